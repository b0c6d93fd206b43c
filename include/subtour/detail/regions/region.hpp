#pragma once

#include <optional>
#include <span>
#include <vector>

#include "subtour/detail/core/deadline.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/detail/regions/division.hpp"

namespace subtour::detail {

/// One region as a problem of its own. Its edges form paths, whose ends are its ports, and the rest
/// of the tour joins the ports in pairs by fixed edges. Ports have the last numbers, so that the
/// two of a pair always add up to the same.
class Region {
 public:
  Region(std::span<const City> whole, const Division& division, int index) {
    const int n = size_of(whole);
    const std::span<const int> edges = division.edges(index);
    const auto begins_path = [&](int edge) { return !division.is_free(before(edge, n)); };
    for (const int edge : edges) pairs_ += static_cast<int>(begins_path(edge));
    cities_.resize(edges.size() + pairs_);
    tour_.reserve(cities_.size());
    const auto add = [&](int position, City number) {
      cities_[number] = whole[position];
      tour_.push_back(number);
    };
    City inner = 0;
    int pair = 0;
    for (const int edge : edges) {
      add(edge, begins_path(edge) ? size() - 1 - before(pair, pairs_) : inner++);
      if (!division.is_free(after(edge, n))) add(after(edge, n), first_port() + pair++);
    }
  }

  int size() const { return size_of(cities_); }
  int pairs() const { return pairs_; }
  City first_port() const { return size() - 2 * pairs_; }
  bool is_fixed(City a, City b) const { return a + b == first_port() + size() - 1; }
  /// The whole problem's number for each city.
  std::span<const City> cities() const { return cities_; }
  /// The present tour.
  const std::vector<City>& tour() const { return tour_; }

  RouteRules rules() const {
    Constraints constraints;
    for (int pair = 0; pair < pairs_; ++pair)
      constraints.fixed_edges.push_back({first_port() + pair, size() - 1 - pair});
    return {size(), std::move(constraints), Direction::both_ways};
  }

  bool has_fixed_edges(std::span<const City> tour) const {
    int found = 0;
    for (int position = 0; position < size(); ++position)
      found += static_cast<int>(is_fixed(tour[position], tour[after(position, size())]));
    return found == pairs_;
  }

 private:
  std::vector<City> cities_;
  std::vector<City> tour_;
  int pairs_ = 0;
};

/// What the solver of one region may use. It has several threads if there are fewer regions than
/// threads.
struct Allowance {
  std::optional<Seconds> time_limit;
  int threads = 1;
};

}  // namespace subtour::detail
