#pragma once

#include "subtour/detail/host/begin.inc"

#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>

#include "subtour/core/limits.hpp"
#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour {

namespace detail {
template <class T>
concept Number = std::is_arithmetic_v<std::remove_cvref_t<T>>;
}

/// A number of cities and a symmetric distance between them, integer or floating.
template <class P>
concept Problem = requires(const P& problem, City city) {
  { problem.size() } -> std::convertible_to<std::size_t>;
  { problem.distance(city, city) } -> detail::Number;
};

namespace detail {
template <class Distance>
using SumOf =
    std::conditional_t<std::integral<std::remove_cvref_t<Distance>>, std::int64_t, double>;

template <class P>
using DistanceOf = std::remove_cvref_t<decltype(std::declval<const P&>().distance(0, 0))>;
}  // namespace detail

/// The type in which a problem's distances are summed: `std::int64_t` or `double`.
template <Problem P>
using Length = detail::SumOf<detail::DistanceOf<P>>;

namespace detail {

/// The base of a problem from `with_rules`.
struct HoldsRules {};

template <class P>
concept HasRules = std::derived_from<P, HoldsRules>;

/// Whether a problem's tours are cycles that stand for routes.
template <class P>
inline constexpr bool is_constrained = HasRules<P>;

/// The base of a problem whose tours may be paths.
struct MayBeOpen {
  bool is_open = false;
  /// Whether they may also leave cities out.
  bool may_skip = false;
};

/// The base of a problem whose tours are orders, with a beginning and a direction.
struct OfOrders {};

/// The base of a problem whose distances are the library's own, and so never change.
struct HasFixedDistances {};

/// The base of a problem with a quick test for a search. `may_exceed(gain, city, mates, record,
/// end)` is false only if, for each of the mates, `gain` and the edge from `city` to that mate
/// exceed neither `record` nor the distance from that mate to `end`.
struct ScreensMoves {};

template <class P>
concept MayChange = !std::derived_from<P, HasFixedDistances>;

template <class P>
int cities_of(const P& problem) {
  return static_cast<int>(problem.size());
}

/// Whether a problem derives from a `WithPenalty` that has work to do.
template <class P>
concept HasPenalty = requires(const P& problem) { has_used_penalty(problem); };

/// The distance that searches see. It is finite even for a forbidden edge.
template <class P>
[[gnu::always_inline]] inline Length<P> distance(const P& problem, City a, City b) {
  if constexpr (HasPenalty<P>) {
    return searched_length(problem, problem.distance(a, b));
  } else {
    return static_cast<Length<P>>(problem.distance(a, b));
  }
}

template <std::integral Size>
int checked_city_count(Size n) {
  if (std::cmp_less(n, 1)) refuse("a problem needs at least one city, not ", n);
  if (std::cmp_greater(n, limits::cities))
    refuse(n, " cities are more than the limit of ", limits::cities);
  return static_cast<int>(n);
}

/// The largest distance at which sums of n, and the gains formed from them, cannot overflow.
template <class L>
double largest_safe_distance(int n) {
  return (std::integral<L> ? 0x1p62 : 1e307) / (n + 8);
}

/// Whether a type has values that forbid an edge or overflow a sum.
template <class Distance>
inline constexpr bool can_be_oversized = std::floating_point<Distance> || sizeof(Distance) >= 8;

/// Infinity forbids an edge, and so does the largest value of a 64-bit type.
template <class Distance>
bool is_forbidden(Distance value) {
  if constexpr (std::floating_point<Distance>) {
    return value >= std::numeric_limits<double>::max();
  } else {
    return sizeof(Distance) >= 8 &&
           value >= static_cast<Distance>(std::numeric_limits<std::int64_t>::max());
  }
}

template <class Distance>
void check_distance_or_infinity(Distance value, City a, City b, int n) {
  const auto real = static_cast<double>(value);
  const double least = -largest_safe_distance<SumOf<Distance>>(n);
  if (real >= least && !(std::floating_point<Distance> && is_nan(real))) [[likely]]
    return;
  refuse("the distance between cities ", a, " and ", b, " is ", real,
         is_finite(real) ? ", so far below 0 that sums would overflow" : ", not a finite number");
}

/// For a distance that a search is about to use.
template <class Distance>
void check_distance(Distance value, City a, City b, int n) {
  check_distance_or_infinity(value, a, b, n);
  const auto real = static_cast<double>(value);
  if (real <= largest_safe_distance<SumOf<Distance>>(n)) [[likely]]
    return;
  refuse("the distance between cities ", a, " and ", b, " is ", real,
         "; to forbid edges, or to have distances that overflow a sum, use make_problem");
}

/// Whether two reals differ by no more than single precision would make them.
inline bool nearly_equal(double a, double b) {
  return !is_forbidden(std::max(a, b)) &&
         std::abs(a - b) <= 1e-6 * std::max(std::abs(a), std::abs(b));
}

template <class Distance>
void check_symmetry(Distance there, Distance back, City a, City b) {
  if (there == back) [[likely]]
    return;
  const auto real_there = static_cast<double>(there);
  const auto real_back = static_cast<double>(back);
  if (is_forbidden(there) && is_forbidden(back)) return;
  if (std::floating_point<Distance> && nearly_equal(real_there, real_back)) return;
  refuse("the distances are not symmetric: from city ", a, " to ", b, " is ", real_there,
         ", but back is ", real_back, "; for such distances, see subtour::asymmetric");
}

/// Whether a gain is more than the rounding error of terms whose sizes add up to `magnitude`.
template <class L>
bool is_gain(L gain, L magnitude) {
  if constexpr (std::integral<L>) {
    return gain > 0;
  } else {
    return gain > magnitude * 1e-13;
  }
}

/// The sizes of the terms, added up. Integers need no tolerance, so theirs is free.
template <class L, class... More>
L magnitude(L term, More... more) {
  if constexpr (std::integral<L>) {
    return 0;
  } else {
    return (std::abs(term) + ... + std::abs(more));
  }
}

template <class L>
bool is_shorter(L length, L than) {
  return length < than &&
         (than >= std::numeric_limits<L>::max() || is_gain(than - length, magnitude(than)));
}

/// The sum of the edges between consecutive cities, unchecked.
template <class View, class P>
Length<P> open_length(const View& tour, const P& problem) {
  Length<P> length = 0;
  for (int position = 1, n = tour.size(); position < n; ++position) {
    length += detail::distance(problem, tour[position - 1], tour[position]);
  }
  return length;
}

template <class View, class P>
Length<P> closed_length(const View& tour, const P& problem) {
  const int n = tour.size();
  return n < 2 ? 0 : open_length(tour, problem) + detail::distance(problem, tour[n - 1], tour[0]);
}

/// The length by the problem's own distances. With a forbidden edge it is infinite, or the largest
/// integer.
template <class View, class P>
Length<P> true_length(const View& route, const P& problem, bool open) {
  using L = Length<P>;
  const int n = route.size();
  // Unsigned, since the caller's integers may overflow.
  std::conditional_t<std::integral<L>, std::uint64_t, double> length = 0;
  bool is_allowed = true;
  const auto add = [&](City from, City to) {
    const auto value = problem.distance(from, to);
    is_allowed = is_allowed && !is_forbidden(value);
    length += static_cast<decltype(length)>(value);
  };
  for (int position = 1; position < n; ++position) add(route[position - 1], route[position]);
  if (!open && n > 1) add(route[n - 1], route[0]);
  if (is_allowed) return static_cast<L>(length);
  if constexpr (std::integral<L>) {
    return std::numeric_limits<L>::max();
  } else {
    return infinite_value();
  }
}

/// Scratch for both types of length, for an operator that is not tied to one problem.
template <template <class> class Scratch>
class ForEachLength {
 public:
  template <class L>
  Scratch<L>& of() {
    if constexpr (std::integral<L>) {
      return whole_;
    } else {
      return real_;
    }
  }

 private:
  Scratch<std::int64_t> whole_;
  Scratch<double> real_;
};

struct LengthBuffer : ForEachLength<Buffer> {
  void reserve(int count) {
    of<std::int64_t>().reserve(count);
    of<double>().reserve(count);
  }
};

}  // namespace detail

/// The length of the closed tour. Inside the objective of an open path, it is the path's length.
/// With a forbidden edge it is infinite, or the largest `std::int64_t`.
template <Tour T, Problem P>
Length<P> tour_length(const T& tour, const P& problem) {
  if constexpr (detail::HasRules<P>) {
    return length_under_rules(tour, problem);
  } else if constexpr (std::derived_from<P, detail::MayBeOpen>) {
    if (!problem.may_skip) detail::check_input(tour, detail::cities_of(problem), "the tour");
    return detail::true_length(detail::view(tour), problem, problem.is_open);
  } else {
    detail::check_input(tour, detail::cities_of(problem), "the tour");
    return detail::true_length(detail::view(tour), problem, false);
  }
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
