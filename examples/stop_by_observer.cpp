// An observer that reports, and stops the run once it has cut its first length to a third.
#include <cstdio>

#include "scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"

int main() {
  double first = 0;
  const auto watch = [&](const subtour::Statistics& now) {
    std::printf("generation %ld: best %.1f, mean %.1f\n", long{now.generation}, now.best_length,
                now.mean_length);
    if (now.generation == 0) first = now.best_length;
    return now.best_length < first / 3 ? subtour::Next::stop : subtour::Next::proceed;
  };
  const auto result =
      subtour::ga().on_generation(watch).run(subtour::make_point_problem(scatter(80)));
  return result.stop == subtour::Stop::requested ? 0 : 1;
}
