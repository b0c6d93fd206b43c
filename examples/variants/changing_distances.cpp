// Distances that change while the GA runs: a road of the best tour is jammed now and then. The
// population is measured again, and soon finds a way round.
#include <cstdio>
#include <vector>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/local_search/or_opt.hpp"
#include "subtour/problem/function_problem.hpp"
#include "subtour/problem/point_problem.hpp"

int main() {
  constexpr int n = 40;
  const auto plane = subtour::make_point_problem(scatter(n));
  std::vector delay(n, std::vector(n, 0.0));
  const auto problem =
      subtour::make_problem(n, [&](int a, int b) { return plane.distance(a, b) + delay[a][b]; });
  auto evolution = subtour::ga().local_search(subtour::OrOpt{}).start(problem, {.population = 10});
  for (int jam = 0; jam < 4; ++jam) {
    const double before = evolution.best().length;
    const int a = evolution.best().tour[0];
    const int b = evolution.best().tour[1];
    delay[a][b] = delay[b][a] = 5000;
    problem.distance_changed(a, b);
    evolution.reevaluate();
    if (evolution.best().length != subtour::tour_length(evolution.best().tour, problem)) return 1;

    for (int step = 0; step < 5; ++step) evolution.step();
    std::printf("from %.0f to %.0f\n", before, evolution.best().length);
    if (evolution.best().length > before + 1000) return 1;
  }
  return 0;
}
