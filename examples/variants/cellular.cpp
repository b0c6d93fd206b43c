// A cellular GA: the members live on a torus. Each mates with the best of its four neighbours, and
// its one child may take its place.
#include <algorithm>
#include <cstdio>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/replacement/own_parent.hpp"

int main() {
  constexpr std::size_t side = 6;
  const auto best_neighbour = [](auto costs, auto chosen, auto& /*rng*/) {
    const auto at = [](std::size_t row, std::size_t column) {
      return row % side * side + column % side;
    };
    for (std::size_t cell = 0; cell < side * side; ++cell) {
      const std::size_t row = side + cell / side;
      const std::size_t column = side + cell % side;
      chosen[2 * cell] = cell;
      chosen[2 * cell + 1] = std::min(
          {at(row - 1, column), at(row + 1, column), at(row, column - 1), at(row, column + 1)},
          [&](auto a, auto b) { return costs[a] < costs[b]; });
    }
  };
  const auto cellular = subtour::ga()
                            .population(side * side)
                            .selection(best_neighbour)
                            .children(1)
                            .replacement(subtour::OwnParent{});
  auto evolution = cellular.start(subtour::make_point_problem(scatter(60)));
  const double first = evolution.best().length;
  while (evolution.generation() < 60) evolution.step();

  std::printf("from %.0f to %.0f\n", first, evolution.best().length);
  return evolution.best().length < first / 2 ? 0 : 1;
}
