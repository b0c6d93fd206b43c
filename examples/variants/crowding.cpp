// Deterministic crowding keeps different good tours alive, where replacing the worst loses them.
#include <cstdio>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/replacement/deterministic_crowding.hpp"
#include "subtour/replacement/replace_worst.hpp"
#include "subtour/selection/ring.hpp"

int main() {
  const auto problem = subtour::make_point_problem(scatter(60));
  const auto pairs =
      subtour::ga().selection(subtour::Ring{}).crossover(subtour::Spx{subtour::None{}});
  const subtour::Options options{.population = 30, .generations = 40, .keep_population = true};
  const auto crowded = pairs.replacement(subtour::DeterministicCrowding{}).run(problem, options);
  const auto greedy = pairs.replacement(subtour::ReplaceWorst{}).run(problem, options);

  const double kept = subtour::diversity(crowded.population);
  const double lost = subtour::diversity(greedy.population);
  std::printf("crowding:      length %.0f, diversity %.3f\n", crowded.length, kept);
  std::printf("replace worst: length %.0f, diversity %.3f\n", greedy.length, lost);
  return kept > lost ? 0 : 1;
}
