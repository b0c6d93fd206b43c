#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "subtour/detail/bound/complete_graph.hpp"
#include "subtour/detail/problem/route_rules.hpp"

namespace subtour::detail {

/// Gives each departure its own arrival as cheaply as possible, by shortest augmenting paths
/// (Jonker and Volgenant, 1987). The dual values are node penalties under which a 1-tree is at
/// least as long as that assignment. An ascent would need very many steps to get there.
class Assignment {
 public:
  /// Cities that a fixed edge leaves or enters take no part on that side.
  Assignment(CompleteGraph& graph, const RouteRules& rules, Weight longest)
      : graph_(graph),
        longest_(longest),
        penalties_(rules.cycle_size()),
        owner_(rules.cycle_size(), no_city) {
    for (City node = 0; node < rules.cycle_size(); ++node) {
      if (rules.partners(node).has(no_city))
        (rules.is_arrival(node) ? arrivals_ : departures_).push_back(node);
    }
  }

  /// If it is stopped, the penalties are just less good.
  std::vector<Weight> penalties(const StopSignal* signal) {
    for (const City departure : departures_) {
      if (must_stop(signal)) break;
      augment(departure);
    }
    return penalties_;
  }

 private:
  /// An arrival, and the shortest path found to it.
  struct Reach {
    Weight length;
    City arrival;
    /// The place in `settled_` of the arrival before it, or -1.
    int before;
  };

  /// Dijkstra's algorithm from a departure to the nearest free arrival.
  void augment(City first) {
    open_.clear();
    settled_.clear();
    for (const City arrival : arrivals_) open_.push_back({no_weight, arrival, -1});
    Weight length = 0;
    for (City departure = first; departure != no_city;
         departure = owner_[settled_.back().arrival]) {
      Reach& nearest = relax(departure, length);
      length = nearest.length;
      settled_.push_back(nearest);
      nearest = open_.back();
      open_.pop_back();
    }
    penalties_[first] -= length;
    for (const Reach& reach : settled_) {
      penalties_[reach.arrival] += length - reach.length;
      if (owner_[reach.arrival] != no_city)
        penalties_[owner_[reach.arrival]] -= length - reach.length;
    }
    for (int place = size_of(settled_) - 1; place >= 0; place = settled_[place].before) {
      const int before = settled_[place].before;
      owner_[settled_[place].arrival] = before < 0 ? first : owner_[settled_[before].arrival];
    }
  }

  /// Of equally near arrivals, a free one ends the search soonest.
  Reach& relax(City departure, Weight length) {
    const std::span<const Weight> weights = graph_.row(departure);
    const Weight base = length + penalties_[departure];
    const int before = size_of(settled_) - 1;
    Reach* nearest = open_.data();
    Weight least = std::numeric_limits<Weight>::max();
    for (Reach& reach : open_) {
      const Weight weight =
          reach.arrival == (departure ^ 1) ? longest_ : std::min(weights[reach.arrival], longest_);
      const Weight through = base + weight + penalties_[reach.arrival];
      if (through < reach.length) reach = {through, reach.arrival, before};
      if (reach.length > least || (reach.length == least && owner_[reach.arrival] != no_city))
        continue;
      least = reach.length;
      nearest = &reach;
    }
    return *nearest;
  }

  CompleteGraph& graph_;
  Weight longest_;
  std::vector<Weight> penalties_;
  /// For each arrival, its departure.
  std::vector<City> owner_;
  std::vector<City> arrivals_;
  std::vector<City> departures_;
  std::vector<Reach> open_;
  std::vector<Reach> settled_;
};

}  // namespace subtour::detail
