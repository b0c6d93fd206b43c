#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/core/unvisited.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/problem/nearest_allowed.hpp"

namespace subtour {

namespace detail {

/// The cities that a walk has not visited, and the nearest of them.
class UnvisitedCities : public Unvisited {
 public:
  void reserve(int n) {
    Unvisited::reserve(n);
    finder_.reserve(n);
  }

  void reset(int n) {
    Unvisited::reset(n);
    finder_.reset();
  }

  /// `no_city` if the run stops.
  template <class P>
  City nearest(City from, const P& problem) {
    const auto for_each = [&](const auto& offer) {
      for (const City city : all()) offer(city);
    };
    return finder_.find(
        problem, from, count(), [&](City city) { return has(city); }, for_each,
        [](City /*city*/) { return true; });
  }

 private:
  Scratch<NearestAllowed> finder_;
};

}  // namespace detail

/// From a random city, always goes to the nearest unvisited one. Up to 1,024 cities it takes the
/// lower of equals. O(n log n) on points, and else O(n^2) at worst.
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
    reserve(problem);
    unvisited_.reset(n);
    City city = start;
    for (int position = 0; position < n; ++position) {
      if (position > 0) city = unvisited_.nearest(city, problem);
      if (city == detail::no_city)
        return detail::view(tour).copy(position, unvisited_.all(), 0, n - position);
      detail::view(tour).set(position, city);
      unvisited_.take(city);
    }
  }

 private:
  detail::UnvisitedCities unvisited_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
