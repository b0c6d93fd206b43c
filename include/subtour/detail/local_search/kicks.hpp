#pragma once

#include <array>

#include "subtour/detail/core/sort.hpp"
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

/// Makes the double bridge that cuts after four cities. Returns the ends of the four edges that it
/// removed, in the tour's order.
[[gnu::noinline]] inline std::array<City, 8> cut_and_bridge(Workspace& workspace,
                                                            std::array<City, 4> cities) {
  const WorkingTour& tour = workspace.tour();
  sort_by_insertion(cities.data(), cities.data() + 4,
                    [&](City x, City y) { return tour.position(x) < tour.position(y); });
  const auto [a, b, c, d] = cities;
  const auto [a2, b2, c2, d2] = std::array{tour.next(a), tour.next(b), tour.next(c), tour.next(d)};
  for (const Exchange& exchange :
       {Exchange{a, a2, d, d2}, {a, d, c2, c}, {d, c, b2, b}, {c, b, a2, d2}})
    workspace.apply(exchange);
  for (const City city : {a, b, c, d, a2, b2, c2, d2}) enqueue_round(workspace, city);
  return {a, a2, b, b2, c, c2, d, d2};
}

/// The same, and returns its gain, which is seldom above 0.
template <class P>
Length<P> make_bridge(Workspace& workspace, std::array<City, 4> cities, const P& problem) {
  const auto [a, a2, b, b2, c, c2, d, d2] = cut_and_bridge(workspace, cities);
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
