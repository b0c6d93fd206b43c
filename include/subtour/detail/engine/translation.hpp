#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/problem/neighbour_finder.hpp"
#include "subtour/problem/constraints.hpp"

namespace subtour::detail {

/// How the problem that the engine sees stands to the caller's: its cities may be renumbered, its
/// distances scaled, and its tours cycles that stand for constrained routes.
class Translation {
 public:
  explicit Translation(RouteRules rules) : rules_(std::move(rules)) {}

  /// `order` lists the caller's cities in the engine's order.
  void renumber(std::vector<City> order) {
    outer_ = std::move(order);
    outer_.push_back(size_of(outer_));
    inner_.resize(outer_.size());
    fill_positions(view(outer_), inner_);
  }

  City outer(City city) const { return outer_.empty() ? city : outer_[city]; }
  City inner(City city) const { return inner_.empty() ? city : inner_[city]; }
  const RouteRules& rules() const { return rules_; }

  Constraints inner_constraints() const {
    Constraints constraints = rules_.given();
    if (constraints.start) constraints.start = inner(*constraints.start);
    if (constraints.end) constraints.end = inner(*constraints.end);
    for (Edge& edge : constraints.fixed_edges) edge = {inner(edge.a), inner(edge.b)};
    return constraints;
  }

  std::vector<City> to_inner(std::vector<City> cycle) const {
    for (City& city : cycle) city = inner(city);
    return cycle;
  }

  std::vector<City> to_cycle(const std::vector<City>& route) const {
    check_size(route, rules_.cities(), "an initial tour");
    name_the_fault(route, "an initial tour");
    return to_inner(rules_.to_cycle(route));
  }

  std::vector<City> to_route(std::vector<City> cycle) const {
    for (City& city : cycle) city = outer(city);
    return rules_.to_route(std::move(cycle));
  }

  /// The true length of a route. If it is empty, the engine's lengths are the true ones.
  std::function<double(const std::vector<City>&)> route_length;
  /// A hash of the caller's distances, for checkpoints.
  std::function<std::uint64_t()> hash_distances;
  /// The engine's units in one of the caller's.
  double scale = 1;

  std::uint64_t fingerprint() const {
    const Constraints& given = rules_.given();
    std::uint64_t hash = hash_in(hash_distances(), static_cast<std::uint64_t>(given.open));
    if (given.open)
      hash = hash_in(hash_in(hash, given.start.value_or(-1) + 1), given.end.value_or(-1) + 1);
    for (City city = 0; city < rules_.cities() && !given.fixed_edges.empty(); ++city) {
      Links partners = rules_.partners(city);
      partners.sort();
      hash = hash_in(hash_in(hash, partners.to[0] + 1), partners.to[1] + 1);
    }
    return hash;
  }

 private:
  RouteRules rules_;
  std::vector<City> outer_;
  std::vector<City> inner_;
};

/// Hashes points and their metric if there are any, else every distance. Checkpoints hold the
/// result, so it must never change.
template <Problem P>
std::uint64_t hash_distances(const P& problem) {
  const int n = cities_of(problem);
  std::uint64_t hash = n;
  const auto include = [&](auto value) {
    hash = hash_in(hash, std::bit_cast<std::uint64_t>(static_cast<double>(value) + 0.0));
  };
  if constexpr (HasMetric<P>) include(static_cast<int>(P::metric));
  for (City city = 0; city < n; ++city) {
    if constexpr (HasMetric<P>) {
      const Point point = problem.point(city);
      for (const double value : {point.x, point.y, point.z}) include(value);
    } else {
      for (City other = 0; other < city; ++other) include(problem.distance(other, city));
    }
  }
  return hash;
}

}  // namespace subtour::detail
