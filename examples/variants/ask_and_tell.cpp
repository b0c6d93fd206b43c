// Costs from outside the GA: ask for tours, measure them in any way and at any time, and tell.
#include <cstdio>
#include <vector>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"

int main() {
  const auto problem = subtour::make_point_problem(scatter(30));
  // It stands for a simulator or a laboratory: the mean time that a stop waits for the vehicle.
  const auto mean_wait = [&](const std::vector<int>& tour) {
    double clock = 0;
    double waits = 0;
    for (std::size_t stop = 1; stop < tour.size(); ++stop)
      waits += clock += problem.distance(tour[stop - 1], tour[stop]);
    return waits / problem.size();
  };
  auto evolution = subtour::ga()
                       .objective(subtour::AskAndTell{})
                       .start(problem, {.population = 30, .evaluations = 3000});
  while (!evolution.stop()) {
    std::vector<double> costs;
    for (const auto& tour : evolution.ask()) costs.push_back(mean_wait(tour));
    evolution.tell(costs);
  }
  std::printf("mean wait %.0f, length %.0f\n", evolution.best().cost, evolution.best().length);
  return evolution.best().cost == mean_wait(evolution.best().tour) ? 0 : 1;
}
