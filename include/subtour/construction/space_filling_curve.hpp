#pragma once

#include "subtour/detail/host/begin.inc"

#include <concepts>
#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/problem/curve_order.hpp"

namespace subtour {

/// Visits the cities in their order along a Hilbert curve (after Platzman and Bartholdi, 1989).
/// It needs a problem with `point(city)`. O(n). It draws no random numbers.
class SpaceFillingCurve : public detail::Own<SpaceFillingCurve> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "space-filling-curve";

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    order_.reserve(detail::cities_of(problem));
  }

  /// Fills a tour that has the problem's size.
  template <MutableTour T, Problem P, Generator G>
    requires requires(const P& problem) {
      { problem.point(0) } -> std::convertible_to<Point>;
    }
  void operator()(T&& tour, const P& problem, G& /*rng*/) {
    detail::check_size(tour, detail::cities_of(problem), "the tour");
    order_.fill(detail::view(tour), [&](City city) -> Point { return problem.point(city); });
  }

 private:
  detail::CurveOrder order_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
