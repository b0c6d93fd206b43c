// A flow shop: jobs pass all machines in one order, and the cost is the time at which the last is
// done. There are no distances, and the search calls the objective.
#include <algorithm>
#include <array>
#include <cstdio>
#include <vector>

#include "subtour/crossover/ox.hpp"
#include "subtour/engine/ga.hpp"
#include "subtour/local_search/descent.hpp"
#include "subtour/problem/permutations.hpp"

int main() {
  constexpr int jobs = 8;
  std::array<std::array<int, 5>, jobs> minutes{};
  for (subtour::Rng rng(1); auto& job : minutes)
    std::ranges::generate(job, [&] { return 1 + subtour::random_below(rng, 99); });

  int calls = 0;
  const auto makespan = [&](const auto& order, const auto& /*problem*/) {
    ++calls;
    std::array<int, 5> free{};
    for (const int job : order) {
      for (int machine = 0, done = 0; machine < 5; ++machine)
        done = free[machine] = std::max(done, free[machine]) + minutes[job][machine];
    }
    return free.back();
  };
  const auto shop = subtour::ga()
                        .crossover(subtour::Ox{})
                        .objective(makespan)
                        .local_search(subtour::Descent{subtour::Insertion{}})
                        .run(subtour::permutations(jobs), {.population = 10, .evaluations = 4'000});
  std::printf("a makespan of %.0f after %d calls\n", shop.cost, calls);
  if (calls != 4'000 || shop.evaluations != calls) return 1;

  // None of the 40,320 orders is better.
  for (auto order = std::vector{0, 1, 2, 3, 4, 5, 6, 7};
       std::ranges::next_permutation(order).found;) {
    if (makespan(order, 0) < shop.cost) return 1;
  }
  return 0;
}
