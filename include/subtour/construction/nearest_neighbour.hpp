#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/unvisited.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/problem/nearest_allowed.hpp"

namespace subtour {

namespace detail {

/// `no_city` if the run stops.
template <class P>
City nearest_unvisited(City from, Unvisited& unvisited, const P& problem) {
  return nearest_allowed(
      problem, from, unvisited.count(), [&](City city) { return unvisited.has(city); },
      [&](const auto& offer) {
        for (const City city : unvisited.all()) offer(city);
      });
}

}  // namespace detail

/// From a random city, always goes to the nearest unvisited one, the lower of equals. Neighbour
/// lists answer most steps; the few others scan all unvisited cities, so the worst case is O(n^2).
class NearestNeighbour : public detail::Own<NearestNeighbour> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "nearest-neighbour";

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    unvisited_.reserve(detail::cities_of(problem));
  }

  /// Fills a tour that has the problem's size, from a random city.
  template <MutableTour T, Problem P, Generator G>
  void operator()(T&& tour, const P& problem, G& rng) {
    apply(tour, random_below(rng, detail::cities_of(problem)), problem, rng);
  }

  /// The same from a chosen city.
  template <MutableTour T, Problem P, Generator G>
  void apply(T&& tour, City start, const P& problem, G& /*rng*/) {
    const int n = detail::cities_of(problem);
    detail::check_size(tour, n, "the tour");
    detail::check_index(start, n, "the start");
    unvisited_.reset(n);
    City city = start;
    for (int position = 0; position < n; ++position) {
      if (position > 0) city = detail::nearest_unvisited(city, unvisited_, problem);
      if (city == detail::no_city)
        return detail::view(tour).copy(position, unvisited_.all(), 0, n - position);
      detail::view(tour).set(position, city);
      unvisited_.take(city);
    }
  }

 private:
  detail::Unvisited unvisited_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
