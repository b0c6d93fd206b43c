// Two evolution strategies without crossover. Under (mu + lambda) the best of parents and offspring
// survive, and under (mu, lambda) the best of the offspring alone.
#include <cstdio>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/replacement/best_offspring.hpp"
#include "subtour/replacement/replace_worst.hpp"

int main() {
  const auto problem = subtour::make_point_problem(scatter(40));
  const auto strategy = subtour::ga()
                            .population(5)
                            .offspring(35)
                            .selection(subtour::Tournament{1})
                            .crossover(subtour::None{})
                            .mutation(subtour::Inversion{}, 1);
  const subtour::Options budget{.evaluations = 10'000};
  const auto plus = strategy.replacement(subtour::ReplaceWorst{}).run(problem, budget);
  const auto comma = strategy.replacement(subtour::BestOffspring{}).run(problem, budget);

  std::printf("(5 + 35): %.0f\n(5, 35):  %.0f\n", plus.length, comma.length);
  return plus.evaluations == 10'000 && plus.length < comma.length ? 0 : 1;
}
