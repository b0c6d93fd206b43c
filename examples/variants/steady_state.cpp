// A steady state: each step makes two offspring, and they replace the worst members.
#include <cstdio>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/replacement/replace_worst.hpp"

int main() {
  const auto problem = subtour::make_point_problem(scatter(60));
  auto evolution = subtour::ga()
                       .offspring(2)
                       .replacement(subtour::ReplaceWorst{})
                       .start(problem, {.population = 30});
  const double first = evolution.best().length;
  while (evolution.evaluations() < 2000) evolution.step();

  std::printf("from %.0f to %.0f in %ld steps\n", first, evolution.best().length,
              long{evolution.generation()});
  return evolution.best().length < first / 2 ? 0 : 1;
}
