#pragma once

#include <bit>
#include <cstdint>

#include "subtour/detail/problem/neighbour_finder.hpp"
#include "subtour/problem/constraints.hpp"

// By these a checkpoint knows its problem. Stored ones hold the values, so they must never change.
namespace subtour::detail {

/// Hashes points and their metric if there are any, else every distance.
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

[[gnu::cold]] inline std::uint64_t hash_constraints(std::uint64_t distances, int n,
                                                    const Constraints& given) {
  const RouteRules rules(n, given);
  std::uint64_t hash = hash_in(distances, static_cast<std::uint64_t>(given.open));
  if (given.open)
    hash = hash_in(hash_in(hash, given.start.value_or(-1) + 1), given.end.value_or(-1) + 1);
  for (City city = 0; city < rules.cities() && !given.fixed_edges.empty(); ++city) {
    Links partners = rules.partners(city);
    partners.sort();
    hash = hash_in(hash_in(hash, partners.to[0] + 1), partners.to[1] + 1);
  }
  return hash;
}

template <Problem P>
[[gnu::cold]] std::uint64_t fingerprint_of(const P& problem) {
  if constexpr (is_constrained<P>) {
    return hash_constraints(hash_distances(problem.base()), cities_of(problem.base()),
                            problem.constraints());
  } else {
    return hash_in(hash_distances(problem), 0);
  }
}

}  // namespace subtour::detail
