#pragma once

#include <bit>
#include <cstdint>

#include "subtour/detail/problem/neighbour_finder.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"

// By these a checkpoint knows its problem. Stored ones hold the values, so they must never change.
namespace subtour::detail {

/// Hashes points and their metric if there are any, else the distances to candidates, else all.
template <Problem P>
std::uint64_t hash_distances(const P& problem, Direction direction) {
  const int n = cities_of(problem);
  std::uint64_t hash = n;
  const auto include = [&](auto value) {
    hash = hash_in(
        hash, std::bit_cast<std::uint64_t>(static_cast<double>(value) + unseen_by_fast_math(0.0)));
  };
  if constexpr (HasMetric<P>) include(static_cast<int>(P::metric));
  for (City city = 0; city < n; ++city) {
    if constexpr (HasMetric<P>) {
      const Point point = problem.point(city);
      for (const double value : {point.x, point.y, point.z}) include(value);
    } else if (const CandidateLists* candidates = source_of(problem).candidates) {
      for (const City other : (*candidates)[city]) include(problem.distance(city, other));
    } else {
      for (City other = 0; other < city; ++other) {
        include(problem.distance(other, city));
        if (direction == Direction::one_way) include(problem.distance(city, other));
      }
    }
  }
  return hash;
}

[[gnu::cold]] inline std::uint64_t hash_rules(std::uint64_t distances, const RouteRules& rules) {
  const Constraints& given = rules.given();
  std::uint64_t hash = hash_in(distances, static_cast<std::uint64_t>(given.open));
  if (given.open)
    hash = hash_in(hash_in(hash, given.start.value_or(-1) + 1), given.end.value_or(-1) + 1);
  for (City city = 0; city < rules.cities() && !given.fixed_edges.empty(); ++city) {
    Links partners = rules.partners(rules.departure(city));
    partners.sort();
    hash = hash_in(hash_in(hash, partners.to[0] + 1), partners.to[1] + 1);
  }
  return hash;
}

template <Problem P>
[[gnu::cold]] std::uint64_t fingerprint_of(const P& problem) {
  if constexpr (HasRules<P>) {
    const auto& model = model_of(problem);
    const RouteRules& rules = model.shape.rules;
    return model.hash(hash_rules(hash_distances(problem.base(), rules.direction()), rules));
  } else if constexpr (is_constrained<P>) {
    const RouteRules& rules = rules_of(problem);
    return hash_rules(hash_distances(problem.base(), rules.direction()), rules);
  } else {
    return hash_in(hash_distances(problem, Direction::both_ways), 0);
  }
}

}  // namespace subtour::detail
