// When the members have grown too alike, all but one give way to random tours.
#include <cstdio>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"

int main() {
  const auto problem = subtour::make_point_problem(scatter(40));
  auto evolution =
      subtour::ga().crossover(subtour::Spx{subtour::None{}}).start(problem, {.population = 20});
  subtour::Rng rng(1);
  int restarts = 0;
  while (evolution.evaluations() < 6000) {
    evolution.step();
    if (subtour::diversity(evolution.population()) > 0.05) continue;
    auto tour = evolution.best().tour;
    for (std::size_t index = 0; index < evolution.population().size(); ++index) {
      evolution.replace(index, tour);
      subtour::shuffle(tour, rng);
    }
    ++restarts;
  }
  std::printf("length %.0f after %d restarts\n", evolution.best().length, restarts);
  return restarts > 1 ? 0 : 1;
}
