#pragma once

#include "subtour/detail/core/links.hpp"
#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour::detail {

/// The nearest of some cities to a city, the lower of equals. The problem's lists are tried
/// first; `for_each_allowed` must offer exactly the cities that `allowed` accepts. The answer is
/// `no_city` if there is none, or if the run stops before a long scan.
template <class P, class Allowed, class ForEach>
City nearest_allowed(const P& problem, City from, int choices, const Allowed& allowed,
                     const ForEach& for_each_allowed) {
  constexpr Neighbourhood nearest{.count = 12, .spread = false};
  if constexpr (KeepsNeighbours<P>) {
    if (choices > nearest.count) {
      const auto* lists = problem.neighbours(nearest, current_signal());
      if (lists == nullptr) return no_city;
      const auto distances = lists->distances(from);
      // A city that ties with the last one listed may have a lower twin outside the list.
      for (int k = 0; distances[k] < distances.back(); ++k) {
        if (allowed(lists->cities(from)[k])) return lists->cities(from)[k];
      }
    }
  }
  if (choices > 1024 && must_stop(current_signal())) return no_city;
  City best = no_city;
  Length<P> least{};
  for_each_allowed([&](City city) {
    const auto length = detail::distance(problem, from, city);
    if (best < 0 || length < least || (length == least && city < best)) {
      best = city;
      least = length;
    }
  });
  return best;
}

}  // namespace subtour::detail
