#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/crossover/greedy_walk.hpp"

namespace subtour {

/// Greedy selection crossover, a reconstruction after Qu and Sun (1999); not the greedy subtour
/// crossover of the same initials. Goes to the nearest unvisited neighbour in either parent, or
/// else to the nearest unvisited city. O(n log n) on points, and else O(n^2) at worst.
class Gsx : public detail::GreedyWalk<Gsx> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "gsx";

 private:
  friend GreedyWalk;

  template <class P, class G>
  City next_city(City city, const P& problem, G& rng) {
    const Choices choices = unvisited_neighbours(city);
    return choices.count > 0 ? nearest(city, choices, problem)
                             : escape(DeadEnd::nearest, city, problem, rng);
  }
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
