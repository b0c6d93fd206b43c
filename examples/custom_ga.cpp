// A GA of your own: any slot takes a function object or a lambda.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <vector>

#include "scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/local_search/or_opt.hpp"
#include "subtour/problem/point_problem.hpp"

int main() {
  const auto problem = subtour::make_point_problem(scatter(100));
  const auto swap_neighbours = [](auto& tour, const auto& /*problem*/, auto& rng) {
    const auto place = subtour::random_below(rng, tour.size() - 1);
    std::swap(tour[place], tour[place + 1]);
  };
  const auto ga = subtour::ga()
                      .tour<std::vector<std::uint16_t>>()
                      .selection(subtour::Tournament{3})
                      .crossover(subtour::Spx{}, 0.8)
                      .mutation(swap_neighbours, 0.2)
                      .local_search(subtour::OrOpt{});
  const auto result = ga.run(problem, {.population = 30, .seed = 7, .stall = 10});
  std::printf("length %.1f after %ld generations\n", result.length, long{result.generations});
}
