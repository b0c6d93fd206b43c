#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/problem/held.hpp"
#include "subtour/detail/problem/penalty.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour {

namespace detail {

/// Passes on the metric of a problem that has one.
template <class P>
struct MetricOf {};
template <HasMetric P>
struct MetricOf<P> {
  static constexpr Metric metric = P::metric;
};

/// Distances between points never forbid an edge.
template <class Derived, class P>
using PenaltyOf =
    WithPenalty<Derived, DistanceOf<P>, can_be_oversized<DistanceOf<P>> && !HasMetric<P>>;

}  // namespace detail

/// Some cities of another problem, numbered from 0 in the order given.
template <Problem P>
class Subproblem : public detail::WithNeighbours<Subproblem<P>, Length<P>>,
                   public detail::PenaltyOf<Subproblem<P>, P>,
                   public detail::MetricOf<P> {
  static_assert(!detail::is_constrained<P>,
                "subtour: the problem is constrained already; take the subproblem first");

 public:
  /// For the library.
  Subproblem(std::shared_ptr<const P> whole, std::vector<City> cities)
      : detail::PenaltyOf<Subproblem, P>(detail::checked_city_count(cities.size())),
        whole_(std::move(whole)),
        cities_(std::move(cities)) {
    std::vector<City> sorted = cities_;
    detail::sort(sorted);
    detail::check_index(sorted.front(), detail::cities_of(*whole_), "a city of the subproblem");
    detail::check_index(sorted.back(), detail::cities_of(*whole_), "a city of the subproblem");
    const auto twin = std::adjacent_find(sorted.begin(), sorted.end());
    if (twin != sorted.end()) detail::refuse("the subproblem has city ", *twin, " twice");
  }

  /// The number of cities.
  int size() const { return detail::size_of(cities_); }
  /// The distance between two different cities.
  auto distance(City a, City b) const { return whole_->distance(cities_[a], cities_[b]); }
  /// Where a city lies.
  Point point(City city) const
    requires detail::HasMetric<P>
  {
    return whole_->point(cities_[city]);
  }

  /// A city's number in the whole problem.
  City original(City city) const { return cities_[city]; }

  /// Writes a closed tour of this problem into `route` in the whole problem's numbers. The route
  /// may be the range that the subproblem was made from; it then keeps its first city, such as a
  /// depot.
  template <Tour T, MutableTour Route>
  void write_route(const T& tour, Route&& route) const {
    write(tour, route, true);
  }

  /// The same for an open path, which keeps its own first and last city.
  template <Tour T, MutableTour Route>
  void write_path(const T& path, Route&& route) const {
    write(path, route, false);
  }

 private:
  template <class T, class Route>
  void write(const T& tour, Route& route, bool is_turned) const {
    check_tour(tour, size());
    if (detail::size_of(route) != size()) {
      detail::refuse("the route has ", detail::size_of(route), " cities, but the subproblem has ",
                     size());
    }
    // The two may be one range.
    const std::vector<City> order = detail::to_cities(tour);
    const int first = is_turned ? detail::view(order).position_of(0) : 0;
    for (int step = 0; step < size(); ++step)
      detail::view(route).set(step, original(order[detail::wrapped(first + step, size())]));
  }

  std::shared_ptr<const P> whole_;
  std::vector<City> cities_;
};

/// The problem of visiting only `cities`, which are copied. `problem` must outlive the result
/// unless it is a temporary. Of an `asymmetric` problem the result is asymmetric too.
template <class P, Tour Cities>
  requires Problem<std::remove_cvref_t<P>>
auto subproblem(P&& problem, const Cities& cities) {
  const auto part_of = [&]<class Whole>(std::shared_ptr<const Whole> whole) {
    return Subproblem<Whole>(std::move(whole), detail::to_cities(cities));
  };
  if constexpr (requires { with_part(problem, part_of); }) {
    return with_part(problem, part_of);
  } else {
    return part_of(detail::hold(std::forward<P>(problem)));
  }
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
