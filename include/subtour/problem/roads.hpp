#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <memory>
#include <numeric>
#include <span>
#include <vector>

#include "subtour/detail/problem/network.hpp"
#include "subtour/detail/problem/penalty.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour {

/// Stops on a network whose roads may be used any number of times. City i is the place `stops[i]`,
/// and a distance is that of the shortest way. Only the stops have a table. If some roads are
/// one-way, pass the problem to `asymmetric`. Copies share their data.
class Roads : public detail::WithNeighbours<Roads, double>,
              public detail::WithPenalty<Roads, double>,
              public detail::HasFixedDistances {
 public:
  /// The places are numbered from 0, and without `stops` all are stops. Throws if some stop cannot
  /// be reached. It searches the network once from each stop.
  Roads(int places, std::span<const Road> roads, std::vector<int> stops = {})
      : WithPenalty(detail::checked_city_count(stops.empty() ? places : detail::size_of(stops))) {
    if (stops.empty()) detail::view(stops = std::vector<int>(places)).set_identity();
    network_ = std::make_shared<const detail::RoadNetwork>(
        places, roads, std::move(stops), [](int place) { return detail::text("place ", place); });
  }

  /// The number of stops.
  int size() const { return network_->stops(); }
  /// The length of the shortest way from one stop to another.
  double distance(City from, City to) const { return network_->distance(from, to); }

  /// Every place that a route passes, in order. A closed route ends with its first place again.
  template <Tour T>
  std::vector<int> expand(const T& route, bool is_open = false) const {
    return network_->expand(detail::to_cities(route), is_open);
  }

 private:
  std::shared_ptr<const detail::RoadNetwork> network_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
