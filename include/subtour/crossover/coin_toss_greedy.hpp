#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/crossover/greedy_walk.hpp"

namespace subtour {

/// Tosses a coin at each city: goes to the nearest of its unvisited neighbours in the parents, or
/// to a random one of them. O(n). It is a guess, from the name alone, at the fifty-fifty greedy
/// crossover of L. Yang and Stacey (2001).
class CoinTossGreedy : public detail::GreedyWalk<CoinTossGreedy> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "coin-toss-greedy";

  CoinTossGreedy() = default;
  /// With this chance of going to the nearest neighbour.
  explicit CoinTossGreedy(double chance_of_nearest)
      : chance_of_nearest_(
            detail::checked_probability(chance_of_nearest, "the chance of the nearest")) {}

  void list_parameters(detail::Parameters& list) const { list.add(chance_of_nearest_); }

 private:
  friend GreedyWalk;

  template <class P, class G>
  City next_city(City city, const P& problem, G& rng) {
    const Choices choices = unvisited_neighbours(city);
    if (choices.count == 0) return unvisited_.random(rng);
    if (choices.count == 1 || detail::chance(rng, chance_of_nearest_))
      return nearest(city, choices, problem);
    return choices.cities[random_below(rng, choices.count)];
  }

  double chance_of_nearest_ = 0.5;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
