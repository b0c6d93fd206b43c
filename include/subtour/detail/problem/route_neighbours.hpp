#pragma once

#include <algorithm>

#include "subtour/detail/problem/neighbour_finder.hpp"
#include "subtour/detail/problem/route_rules.hpp"

namespace subtour::detail {

/// The lists of an undirected `cycle`: those of its `base` problem, led by each city's fixed
/// partners and the dummy. Returns false if it is stopped.
template <class Cycle, class Base>
bool find_route_neighbours(NeighbourLists<Length<Base>>& lists, const Cycle& cycle,
                           const Base& base, const RouteRules& rules, Neighbourhood neighbourhood,
                           const StopSignal* signal) {
  if (!binds(rules.given())) return NeighbourFinder{}.find(lists, base, neighbourhood, signal);
  const int n = rules.cities();
  NeighbourLists<Length<Base>> plain;
  if (!NeighbourFinder{}.find(plain, base, neighbourhood, signal)) return false;
  const bool has_free_end = rules.given().open && rules.partners(n).has(no_city);
  // A list of exactly the nearest must not pass over a dummy that is nearer.
  const bool lists_dummy = rules.given().open && (has_free_end || !neighbourhood.spread);
  ListWriter writer(lists, rules.cycle_size(), neighbourhood.count);
  for (City city = 0; city < rules.cycle_size(); ++city) {
    const auto list = [&](City other) {
      if (other != no_city && other != city && writer.lacks(other))
        writer.add(other, cycle.distance(city, other));
    };
    writer.start(city);
    for (const City partner : rules.partners(city).to) list(partner);
    if (lists_dummy) list(n);
    if (city < n) std::ranges::for_each(plain.cities(city), list);
    for (City other = 0; !writer.full(); ++other) list(other);
  }
  return true;
}

}  // namespace subtour::detail
