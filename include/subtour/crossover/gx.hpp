#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/crossover/greedy_walk.hpp"

namespace subtour {

/// Greedy crossover, a reconstruction after R. Yang (1997). Goes to the nearest unvisited
/// neighbour in either parent, but along a shared edge if there is one. O(n) with random dead ends.
class Gx : public detail::GreedyWalk<Gx> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "gx";

  Gx() = default;
  /// With this way out of a dead end.
  explicit Gx(DeadEnd dead_end) : dead_end_(dead_end) {}

  void list_parameters(detail::Parameters& list) const { list.add(dead_end_); }

 private:
  friend GreedyWalk;

  template <class P, class G>
  City next_city(City city, const P& problem, G& rng) {
    Choices choices;
    for (const City next : first_[city].to)
      choices.add_if(next, second_[city].has(next) && unvisited_.has(next));
    if (choices.count == 0) choices = unvisited_neighbours(city);
    return choices.count > 0 ? nearest(city, choices, problem)
                             : escape(dead_end_, city, problem, rng);
  }

  DeadEnd dead_end_ = DeadEnd::random;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
