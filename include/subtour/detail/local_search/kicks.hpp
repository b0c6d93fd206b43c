#pragma once

#include <algorithm>
#include <array>

#include "subtour/detail/tour/workspace.hpp"
#include "subtour/problem/problem.hpp"

// One step of an iterated search, on a tour that stays in its workspace.
namespace subtour::detail {

/// Searching from a little way off gives a kick a chance to lead somewhere else than back.
inline void enqueue_round(Workspace& workspace, City city) {
  City ahead = city;
  City behind = city;
  for (int step = 0; step < 3; ++step) {
    workspace.enqueue(ahead = workspace.tour().next(ahead));
    workspace.enqueue(behind = workspace.tour().previous(behind));
  }
}

/// Makes the double bridge that cuts after four cities. Returns its gain, seldom above 0.
template <class P>
Length<P> make_bridge(Workspace& workspace, std::array<City, 4> cities, const P& problem) {
  const WorkingTour& tour = workspace.tour();
  std::ranges::sort(cities, {}, [&](City city) { return tour.position(city); });
  const auto [a, b, c, d] = cities;
  const auto [a2, b2, c2, d2] = std::array{tour.next(a), tour.next(b), tour.next(c), tour.next(d)};
  workspace.apply({a, a2, d, d2});
  workspace.apply({a, d, c2, c});
  workspace.apply({d, c, b2, b});
  workspace.apply({c, b, a2, d2});
  for (const City city : {a, b, c, d, a2, b2, c2, d2}) enqueue_round(workspace, city);
  const auto edge = [&](City from, City to) { return detail::distance(problem, from, to); };
  return (edge(a, a2) + edge(b, b2) + edge(c, c2) + edge(d, d2)) -
         (edge(a, c2) + edge(d, b2) + edge(c, a2) + edge(b, d2));
}

/// Kicks and descends, and undoes both if the tour got longer. An equal tour is kept, to cross
/// plateaus. Each of the three returns its gain.
template <class Kick, class Descend>
auto try_kick(Workspace& workspace, const Kick& kick, const Descend& descend) -> decltype(kick()) {
  workspace.mark();
  auto gain = kick();
  gain += descend();
  if (gain >= 0) return gain;
  workspace.undo();
  return 0;
}

}  // namespace subtour::detail
