#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "subtour/detail/engine/setup.hpp"

namespace subtour::detail {

/// A user's replacement may change a tour and not its length or cost. To measure every member again
/// would make a steady state slow. So the members take turns, as many in a generation as it had
/// offspring, and a member is always measured before it becomes the best.
template <class T, class L>
void correct_members(EvolutionState<L, T>& state, int offspring, const Setup<T, L>& setup,
                     const Evaluator<T, L>& evaluator) {
  auto& population = state.population;
  constexpr const char* what = "a tour that the replacement kept";
  const auto correct = [&](Individual<T, L>& member) {
    check_input(member.tour, setup.cities, what);
    member.length = setup.measure(member.tour);
    evaluator.correct(member);
  };
  for (auto& member : population) {
    check_size(member.tour, setup.cities, what);
    if (setup.costs.are_lengths()) evaluator.correct(member);
  }
  const int size = size_of(population);
  const int count = std::min(offspring, size);
  for (int turn = 0; turn < count; ++turn)
    correct(population[(state.generation % size * count + turn) % size]);
  for (int checked = -1; count < size;) {
    const int leader = best_index(population);
    if (leader == checked || !is_clearly_better(population[leader], state.stage_best)) return;
    correct(population[checked = leader]);
  }
}

}  // namespace subtour::detail
