// MAP-Elites (Mouret and Clune, 2015). The behaviour of a tour is the number of steps between
// cities 0 and 1, and member k is the shortest tour so far in which they are k + 1 steps apart.
#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/selection/ring.hpp"

constexpr int cities = 24;

int cell_of(const auto& tour) {
  const int apart =
      static_cast<int>(std::abs(std::ranges::find(tour, 0) - std::ranges::find(tour, 1)));
  return std::min(apart, cities - apart) - 1;
}

int main() {
  const auto into_cells = [](auto cells, auto offspring, const auto& /*problem*/, auto& /*rng*/) {
    for (auto& child : offspring) {
      const int cell = cell_of(child.tour);
      // A member of the first population may stand in another's cell.
      if (cell_of(cells[cell].tour) != cell || child.length < cells[cell].length)
        std::swap(cells[cell], child);
    }
  };
  const auto ga =
      subtour::ga().selection(subtour::Ring{}).mutation_rate(0.5).replacement(into_cells);
  const auto result =
      ga.run(subtour::make_point_problem(scatter(cities)),
             {.population = cities / 2, .generations = 400, .keep_population = true});
  for (int cell = 0; cell < cities / 2; ++cell) {
    const auto& elite = result.population[cell];
    std::printf("%2d steps apart: %.0f\n", cell + 1, elite.length);
    if (cell_of(elite.tour) != cell || elite.length > 1.4 * result.length) return 1;
  }
  return 0;
}
