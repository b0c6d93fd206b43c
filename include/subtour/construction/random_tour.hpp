#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

/// A uniformly random tour. O(n).
struct RandomTour : detail::Own<RandomTour> {
  /// Its name in checkpoints.
  static constexpr std::string_view name = "random";

  /// Fills a tour that has the problem's size.
  template <MutableTour T, Problem P, Generator G>
  void operator()(T&& tour, const P& problem, G& rng) const {
    detail::check_size(tour, detail::cities_of(problem), "the tour");
    const auto cities = detail::view(tour);
    cities.set_identity();
    subtour::shuffle(cities, rng);
  }
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
