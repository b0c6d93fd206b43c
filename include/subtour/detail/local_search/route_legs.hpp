#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "subtour/detail/problem/erased_problem.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"

namespace subtour::detail {

/// The distances for a route that has only some of a problem's cities. An open route is closed by
/// a dummy, which is `no_city`.
template <class P>
class RouteLegs {
 public:
  using L = Length<P>;
  /// Longer than any distance, and far shorter than an edge that must stay is cheap.
  static constexpr L forbidden = static_cast<L>(std::integral<L> ? 0x1p50 : 0x1p100);
  static constexpr L barred = 64 * forbidden;

  explicit RouteLegs(const P& problem) : base_(&base_of(problem)) {
    if constexpr (is_constrained<P>) given = &problem.constraints();
    if (!given->fixed_edges.empty()) refuse("a route of only some cities cannot have fixed edges");
  }

  static constexpr bool are_directed = MayBeDirected<P>;
  int cities() const { return cities_of(*base_); }

  [[gnu::always_inline]] L operator()(City from, City to) const {
    if (from == no_city) return to == given->start ? -barred : 0;
    if (to == no_city) return from == given->end ? -barred : 0;
    // Reals may differ by rounding from those back, so only one direction counts.
    if (!are_directed && from > to) std::swap(from, to);
    const auto value = base_->distance(from, to);
    check_distance_or_infinity(value, from, to, cities());
    return std::min(as_length(value), forbidden);
  }

  /// Throws unless the cities exist, and an open route has the ends that it must.
  void check(std::span<const City> route) const {
    for (const City city : route) check_index(city, cities(), "the city");
    if (given->open && given->start && (route.empty() || route.front() != *given->start))
      refuse("the path does not start at city ", *given->start);
    if (given->end && (route.empty() || route.back() != *given->end))
      refuse("the path does not end at city ", *given->end);
  }

  L length_of(std::span<const City> route) const {
    return true_length(view(route), *base_, given->open);
  }

  const Constraints* given = &none;

 private:
  static inline const Constraints none{};

  const std::remove_cvref_t<decltype(base_of(std::declval<const P&>()))>* base_;
};

}  // namespace subtour::detail
