#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "subtour/detail/core/shortlist.hpp"
#include "subtour/detail/problem/neighbour_finder.hpp"
#include "subtour/detail/problem/spanning_tree.hpp"

namespace subtour::detail {

/// Lists for each city the edges that would lengthen a least spanning tree least if it had to have
/// them: the alpha-nearest of Helsgaun (2000). They leave clusters, and under node penalties they
/// are the likely edges of the optimum. O(n^2) time and O(n) memory. Returns false if it is
/// stopped.
template <Problem P>
bool find_alpha_neighbours(NeighbourLists<Length<P>>& lists, const P& problem, int count,
                           const StopSignal* signal) {
  using L = Length<P>;
  const int n = cities_of(problem);
  std::vector<L> row(n);
  const auto tree = spanning_tree<L>(n, [&](City city) -> std::span<const L> {
    if (n > 500 && must_stop(signal)) return {};
    for (City other = after(city, n); other != city; other = after(other, n))
      row[other] = detail::distance(problem, city, other);
    return row;
  });
  if (tree.empty()) return false;
  std::vector<int> place_of_city(n);
  for (int place = 0; place < n; ++place) place_of_city[tree[place].city] = place;
  // The longest edge on the tree's path from the present city.
  std::vector<L> longest(n);
  std::vector<City> marked_for(n, -1);
  Shortlist<L> nearest;
  ListWriter writer(lists, n, count);
  for (City city = 0; city < n; ++city) {
    if (n > 500 && must_stop(signal)) return false;
    longest[city] = std::numeric_limits<L>::lowest();
    marked_for[city] = city;
    for (City below = city; below != tree[0].city; below = tree[place_of_city[below]].parent) {
      const Branch<L>& up = tree[place_of_city[below]];
      longest[up.parent] = std::max(longest[below], up.length);
      marked_for[up.parent] = city;
    }
    for (const auto& [length, other, parent] : tree) {
      if (marked_for[other] != city) longest[other] = std::max(longest[parent], length);
    }
    nearest.reset(writer.width());
    for (City other = after(city, n); other != city; other = after(other, n))
      nearest.offer(detail::distance(problem, city, other) - longest[other], other);
    writer.start(city);
    for (const auto& entry : nearest.entries())
      writer.add(entry.item, detail::distance(problem, city, entry.item));
  }
  return true;
}

}  // namespace subtour::detail
