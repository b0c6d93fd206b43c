// Biased fitness (Vidal and others, 2012): a member is ranked by its length, and by its distance
// from the nearest other member. The population stays more diverse than under lengths alone.
#include <algorithm>
#include <array>
#include <cstdio>
#include <span>
#include <vector>

#include "../scatter.hpp"

#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/replacement/replace_worst.hpp"

/// The index of a clone, or else of the member whose two ranks are the worst together.
std::size_t least_fit(const auto& members) {
  std::vector<double> nearest(members.size(), 1);
  for (std::size_t a = 0; a < members.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const double distance = subtour::diversity(std::array{members[a].tour, members[b].tour});
      nearest[a] = std::min(nearest[a], distance);
      nearest[b] = std::min(nearest[b], distance);
    }
  }
  std::vector<double> fitness(members.size());
  for (std::size_t a = 0; a < members.size(); ++a) {
    if (nearest[a] == 0) return a;
    for (std::size_t b = 0; b < members.size(); ++b)
      fitness[a] +=
          (members[b].length < members[a].length ? 1 : 0) + (nearest[b] > nearest[a] ? 0.8 : 0);
  }
  return std::ranges::max_element(fitness) - fitness.begin();
}

int main() {
  const auto biased = [](auto population, auto offspring, const auto& /*problem*/, auto& /*rng*/) {
    std::vector all(population.begin(), population.end());
    all.push_back(offspring[0]);
    if (const std::size_t loser = least_fit(all); loser < population.size())
      population[loser] = offspring[0];
  };
  const auto problem = subtour::make_point_problem(scatter(30));
  const subtour::Options options{.population = 10, .generations = 300, .keep_population = true};
  const auto steady = subtour::ga().offspring(1);
  const double plain =
      diversity(steady.replacement(subtour::ReplaceWorst{}).run(problem, options).population);
  const auto result = steady.replacement(biased).run(problem, options);
  std::printf("length %.0f, diversity %.2f against %.2f\n", result.length,
              diversity(result.population), plain);
  return diversity(result.population) > plain + 0.05 ? 0 : 1;
}
