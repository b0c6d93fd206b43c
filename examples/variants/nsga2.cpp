// NSGA-II on two objectives: the kilometres of a tour and its tolls.
#include <array>
#include <cstdio>
#include <span>

#include "../scatter.hpp"

#include "subtour/core/pareto.hpp"
#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/replacement/nsga2.hpp"

int main() {
  const auto points = scatter(60);
  const auto km = subtour::make_point_problem(std::span(points).first(30));
  const auto tolls = subtour::make_point_problem(std::span(points).last(30));

  const auto ga =
      subtour::ga()
          .objective([&](const auto& tour, const auto& /*problem*/) {
            return std::array{subtour::tour_length(tour, km), subtour::tour_length(tour, tolls)};
          })
          .replacement(subtour::Nsga2{});
  const auto both = ga.run(km, {.population = 30, .evaluations = 5'000});
  for (const auto& member : both.front)
    std::printf("%6.0f km, %6.0f in tolls\n", member.costs[0], member.costs[1]);

  const auto at_random = ga.run(km, {.population = 5'000, .generations = 0});
  const std::array worst{20'000, 20'000};
  return both.front.size() > 20 &&
                 hypervolume(both.front, worst) > 1.5 * hypervolume(at_random.front, worst)
             ? 0
             : 1;
}
