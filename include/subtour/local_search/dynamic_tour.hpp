#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <limits>
#include <memory>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "subtour/detail/local_search/kicks.hpp"
#include "subtour/detail/local_search/present_stops.hpp"
#include "subtour/detail/local_search/three_edge_chain.hpp"
#include "subtour/detail/problem/held.hpp"

namespace subtour {

/// A tour whose stops come and go. They are some of the cities of a problem, which may be
/// `asymmetric` or open. After each change, Lin-Kernighan repairs the tour round it, and may try a
/// kick there. Where distances are like those in a plane, a change takes O(sqrt n) time and as many
/// distances; otherwise adding a stop asks for its distance from each other one. The distances of
/// the stops must not change.
template <Problem P>
class DynamicTour {
  using Stops = detail::PresentStops<P>;
  static constexpr int twin_bit = Stops::twin_bit;

 public:
  /// Begins with a route as it is, which may be empty. The problem must outlive the tour unless it
  /// is a temporary.
  template <class Given, Tour Route = std::vector<City>>
    requires std::same_as<std::remove_cvref_t<Given>, P>
  explicit DynamicTour(Given&& problem, const Route& route = {})
      : problem_(detail::hold(std::forward<Given>(problem))), stops_(*problem_) {
    std::vector<City> cities = detail::to_cities(route);
    stops_.legs.check(cities);
    if (stops_.legs.given->open) cities.insert(cities.begin(), detail::no_city);
    // In a random order, the lists of the stops so far lead to the nearest of the next.
    std::vector<City> mixed = cities;
    subtour::shuffle(mixed, rng_);
    for (const City city : mixed) enter(city);
    std::vector<City> nodes;
    for (const City city : cities) {
      for (int side = 0; side <= twin_bit; ++side) nodes.push_back(nodes_[city] + side);
    }
    if (!nodes.empty()) begin_with(nodes);
  }

  /// The number of stops.
  int size() const { return detail::size_of(nodes_) - static_cast<int>(stops_.legs.given->open); }

  /// Whether a city is one of them.
  bool contains(City city) const { return city >= 0 && nodes_.contains(city); }

  /// Makes a city a stop, where that costs least, and repairs the tour.
  void add(City city) {
    detail::check_index(city, stops_.legs.cities(), "the city");
    const City node = enter(city);
    if (nodes_.size() == 1)
      return begin_with(twin_bit == 0 ? std::vector{node} : std::vector{node, node + 1});
    const auto [from, to] = cheapest_edge(node);
    const bool is_forward = tour().next(from) == to;
    workspace_.insert(is_forward ? node : node + twin_bit, is_forward ? from : to);
    if (twin_bit != 0)
      workspace_.insert(is_forward ? node + 1 : node, is_forward ? node : node + 1);
    repair({from, node, node + twin_bit, to});
  }

  /// Takes a stop out, and repairs the tour. The start and the end of a path must stay.
  void remove(City city) {
    if (!contains(city)) detail::refuse("city ", city, " is not a stop of the tour");
    const Constraints& given = *stops_.legs.given;
    if (given.open && (city == given.start || city == given.end))
      detail::refuse("city ", city, " is an end of the path, and must stay");
    const City node = nodes_.extract(city).mapped();
    const City last = node + twin_bit;
    const bool is_forward = twin_bit == 0 || tour().next(node) == last;
    const City from = tour().beside(node, !is_forward);
    const City to = tour().beside(last, is_forward);
    if (first_ == node) first_ = to;
    for (int side = 0; side <= twin_bit && !nodes_.empty(); ++side) workspace_.erase(node + side);
    stops_.leave(node);
    nodes_.empty() ? static_cast<void>(stops_ = Stops(*problem_)) : repair({from, to});
  }

  /// The stops in their order, in O(n). A closed tour begins where it did, if that stop is left.
  std::vector<City> route() const {
    std::vector<City> cities;
    if (nodes_.empty()) return cities;
    const Constraints& given = *stops_.legs.given;
    const bool is_forward =
        twin_bit != 0 ? tour().next(first_) == first_ + 1
                      : !given.open || (stops_.city_of(tour().previous(first_)) != given.start &&
                                        stops_.city_of(tour().next(first_)) != given.end);
    City node = first_;
    for (int step = 0; step < tour().size(); ++step, node = tour().beside(node, is_forward)) {
      if (Stops::is_arrival(node) && stops_.city_of(node) != detail::no_city)
        cities.push_back(stops_.city_of(node));
    }
    return cities;
  }

  /// The true length of that route, in O(n).
  Length<P> length() const { return stops_.legs.length_of(route()); }

 private:
  static constexpr int depth = 10;
  static constexpr int depth_after_kick = 4;
  /// Bounds the time of one repair.
  static constexpr int most_looks = 500;

  const detail::WorkingTour& tour() const { return workspace_.tour(); }

  City enter(City city) {
    if (nodes_.contains(city)) detail::refuse("city ", city, " is a stop of the tour already");
    const City node = stops_.enter(city);
    path_.reserve(stops_.size());
    return nodes_[city] = node;
  }

  /// The nodes must be those from 0 up.
  void begin_with(const std::vector<City>& nodes) {
    first_ = nodes[0];
    workspace_.load(detail::view(nodes));
  }

  /// From a departure to an arrival, among the edges at the nodes that are near a new stop.
  Edge cheapest_edge(City node) const {
    Edge best{};
    Length<P> least = std::numeric_limits<Length<P>>::max();
    for (int side = 0; side <= twin_bit; ++side) {
      for (const City near : stops_.near().of(node + side)) {
        for (const City beyond : {tour().next(near), tour().previous(near)}) {
          const Edge edge = Stops::is_arrival(near) ? Edge{beyond, near} : Edge{near, beyond};
          const Length<P> detour = stops_.distance(edge.a, node) +
                                   stops_.distance(node + twin_bit, edge.b) -
                                   (edge.a != edge.b ? stops_.distance(edge.a, edge.b) : 0);
          if (detour < least) best = edge;
          least = std::min(least, detour);
        }
      }
    }
    return best;
  }

  void repair(std::initializer_list<City> changed) {
    if (tour().size() < 4) return;
    for (const City node : changed) workspace_.enqueue(node);
    descend(depth);
    if (const auto cuts = detail::coin(rng_) ? cuts_near(*changed.begin()) : std::nullopt)
      detail::try_kick(
          workspace_, [&] { return detail::make_bridge(workspace_, *cuts, stops_); },
          [&] { return descend(depth_after_kick); });
    workspace_.keep_journal(false);
  }

  Length<P> descend(int steps) {
    Length<P> gain = 0;
    for (int looks = 0; workspace_.has_queued(); ++looks) {
      const City node = workspace_.dequeue();
      if (looks < most_looks)
        gain += detail::ThreeEdgeChain<Stops>(path_, workspace_, stops_.near().lists(), stops_)
                    .improve(node, steps);
    }
    return gain;
  }

  /// Four nodes along a random walk, after each of which the tour may be cut.
  std::optional<std::array<City, 4>> cuts_near(City node) {
    std::array<City, 4> cuts{};
    int count = 0;
    for (int step = 0; step < 12 && count < 4 && !stops_.near().of(node).empty(); ++step) {
      for (int hop = 0; hop < 3 && !stops_.near().of(node).empty(); ++hop)
        node = stops_.near().of(node)[random_below(rng_, stops_.near().of(node).size())] ^ twin_bit;
      const City cut = twin_bit != 0 && tour().next(node) == (node ^ 1) ? node ^ 1 : node;
      const bool is_fixed = stops_.distance(cut, tour().next(cut)) <= -stops_.legs.forbidden;
      if (!is_fixed && std::count(cuts.begin(), cuts.begin() + count, cut) == 0)
        cuts[count++] = cut;
    }
    return count == 4 && size() >= 8 ? std::optional(cuts) : std::nullopt;
  }

  std::shared_ptr<const P> problem_;
  Stops stops_;
  /// The first node of each stop.
  std::unordered_map<City, City> nodes_;
  City first_ = 0;
  detail::Workspace workspace_;
  detail::TrialPath path_;
  Rng rng_;
};

/// The type of the problem follows from the first argument.
template <class Given, class... Route>
DynamicTour(Given&&, const Route&...) -> DynamicTour<std::remove_cvref_t<Given>>;

}  // namespace subtour

#include "subtour/detail/host/end.inc"
