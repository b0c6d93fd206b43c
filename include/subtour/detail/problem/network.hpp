#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/problem/shortest_ways.hpp"

namespace subtour::detail {

/// The shortest ways between some places of a network, its stops.
class RoadNetwork {
 public:
  using Name = FunctionRef<std::string(int place)>;

  [[gnu::cold]] RoadNetwork(int places, std::span<const Road> roads, std::vector<int> stops,
                            Name name)
      : stops_(std::move(stops)) {
    check(places, roads, name);
    graph_ = {places, roads};
    is_symmetric_ = std::ranges::none_of(roads, &Road::is_one_way);
    fill_table();
    for (City from = 0; from < size_of(stops_); ++from) {
      for (City to = 0; to < from; ++to) {
        // A path may still begin or end at a stop that roads only leave or only enter.
        if (is_forbidden(distance(from, to)) && is_forbidden(distance(to, from)))
          refuse("no road leads from ", name(stops_[to]), " to ", name(stops_[from]), ", or back");
      }
    }
  }

  int stops() const { return size_of(stops_); }
  int place(City stop) const { return stops_[stop]; }
  bool is_symmetric() const { return is_symmetric_; }
  double distance(City from, City to) const { return table_[index(from, to)]; }

  std::vector<int> expand(std::span<const City> route, bool is_open) const {
    for (const City stop : route) check_index(stop, stops(), "a stop of the route");
    if (route.empty()) return {};
    std::vector<int> places{stops_[route[0]]};
    ShortestWays ways(graph_);
    for (int leg = 1; leg < size_of(route) + static_cast<int>(!is_open); ++leg) {
      const City next = route[wrapped(leg, size_of(route))];
      if (is_forbidden(distance(route[leg - 1], next)))
        refuse("no road leads from stop ", route[leg - 1], " to stop ", next);
      ways.search(places.back(), {&stops_[next], 1});
      ways.append_way_to(stops_[next], places);
    }
    return places;
  }

 private:
  std::size_t index(City from, City to) const {
    return static_cast<std::size_t>(from) * stops_.size() + to;
  }

  void check(int places, std::span<const Road> roads, Name name) const {
    checked_city_count(places);
    if (stops() > limits::matrix_cities)
      refuse(stops(), " stops are more than the limit of ", limits::matrix_cities,
             "; say which places must be visited");
    for (const int stop : stops_) check_index(stop, places, "the place of a stop");
    for (const Road& road : roads) {
      for (const int end : {road.from, road.to}) check_index(end, places, "an end of a road");
      if (!is_at_least(road.length, 0))
        refuse("the road from ", name(road.from), " to ", name(road.to), " has the length ",
               road.length, ", but a road that may be used again cannot be shorter than 0");
    }
  }

  /// Without one-way roads a search needs only the stops that have had none. So the outermost goes
  /// first, and the searches shrink.
  void fill_table() {
    table_.resize(stops_.size() * stops_.size());
    ShortestWays ways(graph_);
    std::vector<int> wanted = stops_;
    Buffer<City> open(stops_.size());
    view(open).set_identity();
    for (int turn = 0, next = 0; turn < stops(); ++turn) {
      const City from = is_symmetric_ ? open[next] : turn;
      ways.search(stops_[from], wanted);
      for (const City to : open) {
        table_[index(from, to)] = ways.length(stops_[to]);
        if (is_symmetric_) table_[index(to, from)] = table_[index(from, to)];
      }
      if (!is_symmetric_) continue;
      open[next] = open.back();
      wanted[next] = wanted.back();
      open.pop_back();
      wanted.pop_back();
      next = static_cast<int>(
          std::ranges::max_element(open, {}, [&](City to) { return distance(from, to); }) -
          open.begin());
    }
  }

  std::vector<int> stops_;
  RoadGraph graph_;
  bool is_symmetric_ = true;
  Buffer<double> table_;
};

}  // namespace subtour::detail
