// SPX and 2-opt inside your own code: your containers, distances and generator, and no engine.
#include <array>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

#include "subtour/crossover/spx.hpp"
#include "subtour/problem/function_problem.hpp"

int main() {
  const std::vector<int> kilometre{0, 31, 7, 52, 18, 44, 12, 26};
  const auto road = subtour::make_problem(
      kilometre.size(), [&](int a, int b) { return std::abs(kilometre[a] - kilometre[b]); });

  const std::vector<int> first{0, 1, 2, 3, 4, 5, 6, 7};
  const std::vector<int> second{0, 1, 5, 3, 2, 6, 4, 7};
  std::array<std::vector<int>, 2> children{first, first};
  std::mt19937 rng{std::random_device{}()};

  subtour::Spx spx;
  spx(first, second, children, road, rng);
  for (auto& child : children) {
    const auto gain = subtour::TwoOpt{}(child, road, rng);
    std::printf("length %ld after a gain of %ld\n", long{subtour::tour_length(child, road)},
                long{gain});
  }
}
