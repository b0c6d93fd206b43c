// A mutation rate that rises as the diversity falls. The GA calls the mutation for every child, and
// the mutation throws its own dice at a rate that changes between steps.
#include <algorithm>
#include <cstdio>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"

int main() {
  double rate = 0;
  const auto at_rate = [&rate](auto& tour, const auto& problem, auto& rng) {
    if (subtour::random_unit(rng) < rate) subtour::Inversion{}(tour, problem, rng);
  };
  auto evolution = subtour::ga()
                       .mutation(at_rate, 1)
                       .start(subtour::make_point_problem(scatter(60)), {.population = 30});
  while (evolution.generation() < 60) {
    const double diversity = subtour::diversity(evolution.population());
    rate = std::clamp(1 - 2 * diversity, 0.01, 0.8);
    if (evolution.generation() % 10 == 0)
      std::printf("diversity %.2f, rate %.2f, best %.0f\n", diversity, rate,
                  evolution.best().length);
    evolution.step();
  }
  return rate > 0.01 ? 0 : 1;
}
