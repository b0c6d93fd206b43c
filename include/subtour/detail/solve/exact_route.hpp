#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "subtour/detail/local_search/shortest_cycle.hpp"
#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/problem/problem.hpp"

// A proof of optimality on rounded distances is no proof for the caller's. Where rounding may have
// mattered, `solve` repeats it here without any.
namespace subtour::detail {

inline constexpr int exact_route_stops = 14;

/// An integer in digits of 56 bits. The digits may be negative or overflow their bits, so that a
/// sum of a few needs no carries.
template <int Digits>
struct LongSum {
  static constexpr int bits = 56;

  friend LongSum operator+(LongSum a, const LongSum& b) {
    for (int place = 0; place < Digits; ++place) a.digits[place] += b.digits[place];
    return a;
  }

  friend bool operator<(const LongSum& a, const LongSum& b) {
    std::int64_t carry = 0;
    for (int place = 0; place < Digits; ++place)
      carry = (a.digits[place] - b.digits[place] + carry) >> bits;
    return carry < 0;
  }

  /// `value` in units of 2^`unit`, of which it is a multiple. The top digit stays 0.
  static LongSum of(double value, int unit) {
    LongSum sum;
    for (int place = Digits - 2; place >= 0; --place) {
      const double digit = std::trunc(std::ldexp(value, -unit - bits * place));
      sum.digits[place] = static_cast<std::int64_t>(digit);
      value -= std::ldexp(digit, unit + bits * place);
    }
    return sum;
  }

  static LongSum of(std::int64_t value, int /*unit*/) {
    return {{value & ((std::int64_t{1} << bits) - 1), value >> bits}};
  }

  std::array<std::int64_t, Digits> digits{};
};

template <int Digits, class L>
std::vector<City> exact_route_in(const std::vector<L>& table, int unit, const RouteRules& rules) {
  using Sum = LongSum<Digits>;
  const int n = rules.cities();
  // The top digit outweighs all distances. It puts fixed edges first, and forbidden ones next.
  const auto between = [&](City from, City to) {
    const L value = rules.is_dummy(std::max(from, to)) ? 0 : table[from * n + to];
    Sum sum = is_forbidden(value) ? Sum{} : Sum::of(value, unit);
    sum.digits.back() = (rules.is_fixed(from, to) ? 0 : 1 << 16) + (is_forbidden(value) ? 64 : 0);
    return sum;
  };
  Buffer<Sum> distances;
  Buffer<Sum> paths;
  std::vector<City> cycle;
  ShortestCycle<Sum>(rules.stops(), 0, between, distances, paths).trace_backwards([&](City city) {
    cycle.insert(cycle.begin(), {rules.arrival(city), rules.departure(city)});
  });
  cycle.erase(std::unique(cycle.begin(), cycle.end()), cycle.end());
  return rules.to_route(std::move(cycle));
}

/// The shortest route in exact arithmetic. `table` has the distances by rows, and 0 on its
/// diagonal.
template <class L>
[[gnu::cold]] std::vector<City> exact_route(const std::vector<L>& table, const RouteRules& rules) {
  constexpr int few_digits = 4;
  constexpr int digits_for_any_double = 40;
  int unit = 0;
  if constexpr (std::floating_point<L>) {
    int top = 0;
    for (const L value : table) {
      if (value == 0 || is_forbidden(value)) continue;
      unit = std::min(unit, std::ilogb(value) - 52);
      top = std::max(top, std::ilogb(value) + 1);
    }
    if (top - unit > LongSum<few_digits>::bits * (few_digits - 1))
      return exact_route_in<digits_for_any_double>(table, unit, rules);
  }
  return exact_route_in<few_digits>(table, unit, rules);
}

}  // namespace subtour::detail
