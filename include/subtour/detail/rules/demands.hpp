#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <ranges>
#include <string>
#include <vector>

#include "subtour/problem/problem.hpp"

// What the library's rules tell the search besides their segments.
namespace subtour::detail {

/// Larger than any time, load or length, and yet safe in sums and under -ffast-math.
inline constexpr double unlimited = 1e100;

/// A sum of reals may pass a limit by this share of it, since it may be only rounding. The search
/// allows half as much, so that the check agrees with it.
inline constexpr double rule_tolerance = 1e-11;

/// How messages speak of the stops.
struct StopNames {
  /// Begins each message.
  std::string prefix{};
  /// Empty if stops have only numbers.
  std::vector<std::string> names{};
  /// Whether times are minutes of a day.
  bool has_clock = false;

  std::string operator()(City city) const {
    return names.empty() ? text("city ", city) : names[city];
  }
};

/// One stop can come before another only if it can be `left` by the time that the other is `due`.
struct Interval {
  double left = 0;
  double due = unlimited;
};

struct Demands {
  int cities = 0;
  StopNames name{};
  /// The first before the second.
  std::vector<Edge> pairs{};
  // Each of these is empty, or has a value for each city.
  std::vector<Interval> intervals{};
  std::vector<int> groups{};
  std::vector<double> prizes{};
  std::optional<double> budget{};
  /// The loads that are too large for any route, with the reason.
  std::vector<std::pair<City, std::string>> impossible{};

  template <class... Parts>
  [[noreturn]] void refuse(const Parts&... parts) const {
    detail::refuse(text(name.prefix, parts...));
  }

  void check_count(std::size_t count, const char* what) const {
    if (std::cmp_not_equal(count, cities))
      refuse("there are ", count, " ", what, " for ", cities, " cities");
  }
};

/// The base of the library's rules. Each has `declare(demands)`, which also checks it.
struct OwnRule {};

struct CarriesLoads : OwnRule {};

/// The base of a rule that says which stops are visited, or in what order. No small segment can sum
/// that up, so the search keeps such a rule itself and never passes through its violations.
struct ShapesRoute : OwnRule {
  /// It holds nothing.
  struct Segment {};
  /// For the library.
  static Segment segment(City /*city*/) { return {}; }
  /// For the library.
  static Segment join(const Segment& /*a*/, const Segment& /*b*/, double /*distance*/) {
    return {};
  }
};

template <class Range>
concept Numbers = std::ranges::input_range<Range> && Number<std::ranges::range_value_t<Range>>;

template <class Range>
std::vector<double> to_reals(Range& numbers) {
  std::vector<double> reals;
  for (const auto number : numbers) reals.push_back(static_cast<double>(number));
  return reals;
}

inline std::uint64_t hash_real(std::uint64_t hash, double value) {
  return hash_in(hash, std::bit_cast<std::uint64_t>(value + unseen_by_fast_math(0.0)));
}

}  // namespace subtour::detail
