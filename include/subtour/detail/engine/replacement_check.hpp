#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "subtour/detail/engine/setup.hpp"

namespace subtour::detail {

/// A user's replacement may change a tour and not its length or cost. To measure every member again
/// would make a steady state slow. So the members take turns, as many in a generation as it had
/// offspring, and the best member is always measured.
template <class T, class L>
void correct_members(std::vector<Individual<T, L>>& population, std::int64_t generation,
                     int offspring, const Setup<T, L>& setup, const Evaluator<T, L>& evaluator) {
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
    correct(population[(generation % size * count + turn) % size]);
  for (int checked = -1; count < size && checked != best_index(population);) {
    checked = best_index(population);
    correct(population[checked]);
  }
}

}  // namespace subtour::detail
