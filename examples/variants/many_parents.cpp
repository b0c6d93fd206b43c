// A crossover of five parents: the child goes on to the nearest new city that follows its last one
// in any of them.
#include <algorithm>
#include <cstdio>
#include <vector>

#include "../scatter.hpp"

#include "subtour/crossover/many_parents.hpp"
#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"

int main() {
  const auto scan = [](const auto& parents, auto children, const auto& problem, auto& rng) {
    const int n = problem.size();
    std::vector<std::vector<int>> successors(n);
    for (const auto& parent : parents) {
      for (int place = 0; place < n; ++place)
        successors[parent[place]].push_back(parent[(place + 1) % n]);
    }
    auto& child = children[0];
    subtour::shuffle(child, rng);
    for (auto last = child.begin(); last + 1 != child.end(); ++last) {
      for (const int city : successors[*last]) {
        const auto unvisited = std::find(last + 1, child.end(), city);
        if (unvisited != child.end() &&
            problem.distance(*last, city) < problem.distance(*last, last[1]))
          std::iter_swap(last + 1, unvisited);
      }
    }
  };
  const auto problem = subtour::make_point_problem(scatter(60));
  const auto length_with = [&](int parents) {
    const auto ga = subtour::ga().crossover(subtour::ManyParents(parents, scan), 1).children(1);
    return ga.run(problem, {.population = 40, .generations = 10}).length;
  };
  const double two = length_with(2);
  const double five = length_with(5);
  std::printf("%.0f with two parents, %.0f with five\n", two, five);
  return five < two ? 0 : 1;
}
