// A population-based ant colony (Guntsch and Middendorf, 2002). The pheromone on an edge is the
// number of members that have it. Each child is one ant's walk, and the best ants become the
// members.
#include <cmath>
#include <cstdio>
#include <utility>
#include <vector>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/replacement/best_distinct.hpp"

int main() {
  const auto ant = [](const auto& /*a*/, const auto& /*b*/, const auto& population, auto children,
                      const auto& problem, auto& rng) {
    const int n = problem.size();
    std::vector pheromone(n, std::vector(n, 0.05));
    for (const auto& tour : population) {
      for (int from = tour.back(); const int to : tour) {
        pheromone[to][from] = ++pheromone[from][to];
        from = to;
      }
    }
    auto& walk = children[0];
    subtour::shuffle(walk, rng);
    for (int step = 1; step < n; ++step) {
      // Each city in turn takes the step with its share of the weights so far.
      double sum = 0;
      for (int place = step, from = walk[step - 1]; place < n; ++place) {
        const double weight =
            pheromone[from][walk[place]] / std::pow(problem.distance(from, walk[place]), 4);
        sum += weight;
        if (subtour::random_unit(rng) * sum < weight) std::swap(walk[step], walk[place]);
      }
    }
  };
  const auto colony = subtour::ga()
                          .population(4)
                          .offspring(10)
                          .children(1)
                          .crossover(ant, 1)
                          .mutation_rate(0)
                          .replacement(subtour::BestDistinct{});
  auto evolution = colony.start(subtour::make_point_problem(scatter(40)));
  evolution.step();
  const double first = evolution.best().length;
  while (evolution.generation() < 60) evolution.step();
  std::printf("the first ants found %.0f, and later ones %.0f\n", first, evolution.best().length);
  return evolution.best().length < 0.9 * first ? 0 : 1;
}
