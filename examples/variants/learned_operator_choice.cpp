// A mix that learns which of three crossovers gives good offspring.
#include <cstdio>

#include "../scatter.hpp"

#include "subtour/adaptive_mix.hpp"
#include "subtour/crossover/cx.hpp"
#include "subtour/crossover/pmx.hpp"
#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"

int main() {
  const subtour::AdaptiveMix mix{subtour::Pmx{}, subtour::Cx{}, subtour::Spx{}};
  auto evolution = subtour::ga().crossover(mix).start(subtour::make_point_problem(scatter(100)),
                                                      {.population = 40});
  const auto& shares = evolution.state().learned.crossover;
  while (evolution.generation() < 12) {
    evolution.step();
    std::printf("PMX %.2f  CX %.2f  SPX %.2f  best %.0f\n", shares[0], shares[1], shares[2],
                evolution.best().length);
  }
  return shares[2] > 0.5 ? 0 : 1;
}
