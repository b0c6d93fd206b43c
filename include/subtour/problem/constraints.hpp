#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/disjoint_sets.hpp"
#include "subtour/detail/core/links.hpp"

namespace subtour {

/// What a route must satisfy besides visiting every city once.
struct Constraints {
  /// A path: the route does not return to its first city.
  bool open = false;
  /// The first city, of a path or of a closed tour, which otherwise begins at city 0.
  std::optional<City> start{};
  /// The last city of a path.
  std::optional<City> end{};
  /// Pairs of cities that the route must join directly.
  std::vector<Edge> fixed_edges{};
};

namespace detail {

/// Whether constraints change which route is best. The start of a closed tour does not.
inline bool binds(const Constraints& constraints) {
  return constraints.open || !constraints.fixed_edges.empty();
}

/// Checked constraints, as fixed edges of a cycle. A path is a cycle through one more city, the
/// dummy, whose number is n; a fixed start or end is a fixed edge to it.
class RouteRules {
 public:
  /// Messages add `first_number` to cities, since files count from 1.
  [[gnu::cold]] RouteRules(int n, Constraints constraints, int first_number = 0)
      : n_(n), first_number_(first_number), given_(std::move(constraints)) {
    if (given_.end && !given_.open) refuse("an end city needs an open path");
    if (given_.start) check_city(*given_.start, "the start");
    if (given_.end) check_city(*given_.end, "the end");
    if (given_.end && given_.end == given_.start && n > 1) {
      refuse("the path starts and ends at city ", number(*given_.end), "; ask for a closed tour");
    }
    if (!binds(given_)) return;
    partners_.resize(cycle_size());
    DisjointSets chains;
    chains.reset(cycle_size());
    for (const Edge edge : given_.fixed_edges) {
      check_city(edge.a, "a city of a fixed edge");
      check_city(edge.b, "a city of a fixed edge");
      if (edge.a == edge.b) refuse("a fixed edge joins city ", number(edge.a), " to itself");
      fix(edge, chains);
    }
    if (given_.open && given_.start) fix({*given_.start, n}, chains);
    if (given_.end) fix({*given_.end, n}, chains);
  }

  const Constraints& given() const { return given_; }
  int cities() const { return n_; }
  int cycle_size() const { return n_ + static_cast<int>(given_.open); }
  int fixed_count() const { return fixed_count_; }
  bool is_dummy(City city) const { return city == n_; }
  Links partners(City city) const { return partners_.empty() ? Links{} : partners_[city]; }

  /// A cycle that has every fixed edge, from any order of the cities.
  std::vector<City> to_cycle(std::vector<City> route) const {
    if (given_.open) {
      if (route.back() == given_.start || route.front() == given_.end)
        std::reverse(route.begin(), route.end());
      route.push_back(n_);
    }
    return repaired(std::move(route));
  }

  /// The route that a cycle stands for. It satisfies the constraints, whether or not the cycle did.
  std::vector<City> to_route(std::vector<City> cycle) const {
    cycle = repaired(std::move(cycle));
    const City first = given_.open ? n_ : given_.start.value_or(0);
    std::rotate(cycle.begin(), std::find(cycle.begin(), cycle.end(), first), cycle.end());
    if (given_.open) {
      cycle.erase(cycle.begin());
      if (cycle.back() == given_.start || cycle.front() == given_.end)
        std::reverse(cycle.begin(), cycle.end());
    }
    return cycle;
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
      if (!links[edge.a].has(edge.b))
        refuse("the tour lacks the fixed edge ", number(edge.a), "-", number(edge.b));
    }
  }

 private:
  int number(City city) const { return city + first_number_; }

  void check_city(City city, const char* what) const {
    if (city < 0 || city >= n_)
      refuse(what, " is ", number(city), ", outside ", number(0), "..", number(n_ - 1));
  }

  void fix(Edge edge, DisjointSets& chains) {
    if (partners_[edge.a].has(edge.b)) return;
    for (const City city : {edge.a, edge.b}) {
      if (partners_[city].has(no_city)) continue;
      refuse("contradictory fixed edges: city ", number(city),
             is_dummy(edge.b) ? " has two, so the path cannot start or end there"
                              : " has more than two");
    }
    ++fixed_count_;
    if (!chains.unite(edge.a, edge.b) && fixed_count_ != cycle_size()) {
      refuse("contradictory fixed edges: at city ", number(edge.a),
             is_dummy(edge.b) ? " they join the start to the end before all cities are visited"
                              : " they close a loop that is not the whole route");
    }
    partners_[edge.a].replace(no_city, edge.b);
    partners_[edge.b].replace(no_city, edge.a);
  }

  /// Gathers each chain of fixed edges at the place where the cycle first meets one of its ends.
  /// A cycle that has them all comes back the same, rotated so that no chain is split.
  std::vector<City> repaired(std::vector<City> cycle) const {
    if (fixed_count_ == 0) return cycle;
    const int size = cycle_size();
    int first = 0;
    while (first < size && partners_[cycle[first]].has(cycle[before(first, size)])) ++first;
    if (first == size) return cycle;
    std::vector<City> whole;
    whole.reserve(size);
    Buffer<bool> placed;
    placed.resize(size);
    for (int step = 0; step < size; ++step) {
      City city = cycle[wrapped(first + step, size)];
      const bool is_end = partners_[city].has(no_city);
      if (!is_end && fixed_count_ < size) continue;
      for (City previous = is_end ? no_city : partners_[city].to[0];
           city != no_city && !placed[city];) {
        whole.push_back(city);
        placed[city] = true;
        previous = std::exchange(city, partners_[city].other_than(previous));
      }
    }
    return whole;
  }

  int n_;
  int first_number_;
  Constraints given_;
  Buffer<Links> partners_;
  int fixed_count_ = 0;
};

}  // namespace detail
}  // namespace subtour
