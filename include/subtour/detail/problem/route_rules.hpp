#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/core/disjoint_sets.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/problem/constraints.hpp"

namespace subtour::detail {

/// Whether constraints change which route is best. The start of a closed tour does not.
inline bool binds(const Constraints& constraints) {
  return constraints.open || !constraints.fixed_edges.empty();
}

/// The same constraints, with `numbers[city]` for each city.
inline Constraints renumbered(Constraints constraints, std::span<const City> numbers) {
  if (constraints.start) constraints.start = numbers[*constraints.start];
  if (constraints.end) constraints.end = numbers[*constraints.end];
  for (Edge& edge : constraints.fixed_edges) edge = {numbers[edge.a], numbers[edge.b]};
  return constraints;
}

enum class Direction : bool { both_ways, one_way };

/// Checked constraints, as the fixed edges of an undirected cycle of nodes.
///
/// A path is a cycle through one more city, the dummy, whose number is n. A fixed start or end is a
/// fixed edge to it. Where edges have a direction, each city is two nodes that a fixed edge joins,
/// its arrival and its departure (Jonker and Volgenant, 1983). Otherwise a node is a city.
class RouteRules {
 public:
  /// Messages add `first_number` to cities, since files count from 1.
  [[gnu::cold]] RouteRules(int n, Constraints constraints, Direction direction,
                           int first_number = 0)
      : n_(n),
        twin_bit_(static_cast<int>(direction)),
        first_number_(first_number),
        given_(std::move(constraints)) {
    check_ends();
    if (!binds(given_) && !is_directed()) return;
    partners_.resize(cycle_size());
    DisjointSets chains;
    chains.reset(cycle_size());
    for (City city = 0; is_directed() && city < stops(); ++city)
      fix(arrival(city), departure(city), chains);
    for (const Edge edge : given_.fixed_edges) {
      check_city(edge.a, "a city of a fixed edge");
      check_city(edge.b, "a city of a fixed edge");
      if (edge.a == edge.b) refuse("a fixed edge joins city ", number(edge.a), " to itself");
      fix(departure(edge.a), arrival(edge.b), chains);
    }
    if (given_.open && given_.start) fix(arrival(*given_.start), departure(n), chains);
    if (given_.end) fix(departure(*given_.end), arrival(n), chains);
  }

  const Constraints& given() const { return given_; }
  Direction direction() const { return static_cast<Direction>(twin_bit_); }
  bool is_directed() const { return twin_bit_ != 0; }
  int cities() const { return n_; }
  /// The cities and the dummy.
  int stops() const { return n_ + static_cast<int>(given_.open); }
  int cycle_size() const { return stops() << twin_bit_; }
  int fixed_count() const { return fixed_count_; }
  bool is_dummy(City city) const { return city == n_; }

  City arrival(City city) const { return city << twin_bit_; }
  City departure(City city) const { return arrival(city) | twin_bit_; }
  City city_of(City node) const { return node >> twin_bit_; }
  bool is_arrival(City node) const { return (node & twin_bit_) == 0; }
  Links partners(City node) const { return partners_.empty() ? Links{} : partners_[node]; }
  bool is_fixed(City from, City to) const { return partners(departure(from)).has(arrival(to)); }

  /// A cycle that has every fixed edge, from any order of the cities.
  std::vector<City> to_cycle(std::vector<City> route) const {
    if (given_.open) {
      if (!is_directed() && is_reversed(route)) std::reverse(route.begin(), route.end());
      route.push_back(n_);
    }
    route.resize(cycle_size());
    for (int position = cycle_size() - 1; position >= 0; --position)
      route[position] = arrival(route[position >> twin_bit_]) | (position & twin_bit_);
    return repaired(std::move(route));
  }

  /// The route that a cycle stands for. It satisfies the constraints, whether or not the cycle did.
  std::vector<City> to_route(std::vector<City> cycle) const {
    cycle = repaired(std::move(cycle));
    const City first = arrival(given_.open ? n_ : given_.start.value_or(0));
    std::rotate(cycle.begin(), std::find(cycle.begin(), cycle.end(), first), cycle.end());
    const int dummies = stops() - n_;
    for (int stop = 0; stop < n_; ++stop) cycle[stop] = city_of(cycle[arrival(stop + dummies)]);
    cycle.resize(n_);
    if (given_.open && !is_directed() && is_reversed(cycle))
      std::reverse(cycle.begin(), cycle.end());
    return cycle;
  }

  /// Whether a cycle has all fixed edges, and no edge between two arrivals or two departures.
  template <class View>
  bool is_route(const View& cycle) const {
    int fixed = 0;
    for (int position = 0; position < cycle_size(); ++position) {
      const City node = cycle[position];
      const City next = cycle[after(position, cycle_size())];
      if (is_directed() && is_arrival(node) == is_arrival(next)) return false;
      fixed += static_cast<int>(partners(node).has(next));
    }
    return fixed >= fixed_count_;
  }

  /// Gathers each chain of fixed edges at the place where the cycle first meets an end by which it
  /// may be entered. A cycle that needs no repair comes back as the same cycle.
  std::vector<City> repaired(std::vector<City> cycle) const {
    if (fixed_count_ == 0) return cycle;
    turn_forwards(cycle);
    const int size = cycle_size();
    int first = 0;
    while (first < size && partners_[cycle[first]].has(cycle[before(first, size)])) ++first;
    if (first == size) return cycle;
    std::vector<City> whole;
    whole.reserve(size);
    Buffer<bool> placed;
    placed.resize(size);
    for (int step = 0; step < size; ++step) {
      City node = cycle[wrapped(first + step, size)];
      const bool is_end = partners_[node].has(no_city);
      if (!is_arrival(node) || (!is_end && fixed_count_ < size)) continue;
      for (City previous = is_end ? no_city : partners_[node].to[1];
           node != no_city && !placed[node];) {
        whole.push_back(node);
        placed[node] = true;
        previous = std::exchange(node, partners_[node].other_than(previous));
      }
    }
    return whole;
  }

  /// Throws unless a permutation of the cities satisfies the constraints as it stands.
  void check(std::span<const City> route) const {
    if (given_.open && given_.start && route.front() != *given_.start) {
      refuse("the path does not start at city ", number(*given_.start));
    }
    if (given_.end && route.back() != *given_.end)
      refuse("the path does not end at city ", number(*given_.end));
    if (given_.fixed_edges.empty()) return;
    std::vector<City> cycle(route.begin(), route.end());
    if (given_.open) cycle.push_back(n_);
    Buffer<Links> links;
    fill_links(view(cycle), links);
    for (const Edge edge : given_.fixed_edges) {
      if (is_directed() ? links[edge.a].to[1] == edge.b : links[edge.a].has(edge.b)) continue;
      refuse("the tour lacks the fixed edge ", is_directed() ? "from " : "", number(edge.a),
             is_directed() ? " to " : "-", number(edge.b));
    }
  }

 private:
  int number(City city) const { return city + first_number_; }

  void check_city(City city, const char* what) const {
    if (city < 0 || city >= n_)
      refuse(what, " is ", number(city), ", outside ", number(0), "..", number(n_ - 1));
  }

  void check_ends() const {
    if (given_.end && !given_.open) refuse("an end city needs an open path");
    if (given_.start) check_city(*given_.start, "the start");
    if (given_.end) check_city(*given_.end, "the end");
    if (given_.end && given_.end == given_.start && n_ > 1)
      refuse("the path starts and ends at city ", number(*given_.end), "; ask for a closed tour");
  }

  bool is_reversed(const std::vector<City>& path) const {
    return path.back() == given_.start || path.front() == given_.end;
  }

  /// Operators see no direction. Forwards is the one in which most arrivals precede their twins.
  void turn_forwards(std::vector<City>& cycle) const {
    int lead = 0;
    for (int position = 0; is_directed() && position < cycle_size(); ++position) {
      const City node = cycle[position];
      if ((node ^ 1) == cycle[after(position, cycle_size())]) lead += is_arrival(node) ? 1 : -1;
    }
    if (lead < 0) std::reverse(cycle.begin(), cycle.end());
  }

  void fix(City one, City other, DisjointSets& chains) {
    if (partners_[one].has(other)) return;
    const bool is_path_end = is_dummy(city_of(other));
    for (const City node : {one, other}) {
      if (!partners_[node].has(no_city)) refuse_full_node(node, is_path_end);
    }
    ++fixed_count_;
    if (!chains.unite(one, other) && fixed_count_ != cycle_size()) {
      refuse("contradictory fixed edges: at city ", number(city_of(one)),
             is_path_end ? " they join the start to the end before all cities are visited"
                         : " they close a loop that is not the whole route");
    }
    partners_[one].replace(no_city, other);
    partners_[other].replace(no_city, one);
  }

  [[noreturn]] void refuse_full_node(City node, bool is_path_end) const {
    const char* fault =
        is_path_end ? " has two, so the path cannot start or end there" : " has more than two";
    if (is_directed() && is_arrival(node))
      fault = is_path_end ? " has one into it, so the path cannot start there" : " has two into it";
    if (!is_arrival(node))
      fault =
          is_path_end ? " has one out of it, so the path cannot end there" : " has two out of it";
    refuse("contradictory fixed edges: city ", number(city_of(node)), fault);
  }

  int n_;
  /// 1 if a city is two nodes, and else 0.
  int twin_bit_;
  int first_number_;
  Constraints given_;
  Buffer<Links> partners_;
  int fixed_count_ = 0;
};

/// A problem whose `directed_rules` are not null if its nodes are arrivals and departures.
template <class P>
concept MayBeDirected = requires(const P& problem) { directed_rules(problem); };

/// Rids a cycle of its forbidden edges, and returns whether that changed it.
using CycleRepair = FunctionRef<bool(std::vector<City>&)>;

/// A problem that knows how has a friend of this name.
template <class P>
CycleRepair repair_of(const P& /*problem*/) {
  return {};
}

}  // namespace subtour::detail
