#include "subtour/replacement/nsga2.hpp"

#include <cmath>
#include <limits>
#include <map>

#include "support/fixtures.hpp"

#include "subtour/core/pareto.hpp"

namespace subtour::test {

namespace {

using CostVectors = std::vector<std::vector<int>>;

CostVectors random_costs(int count, int objectives, int values, Rng& rng) {
  CostVectors all(count, std::vector<int>(objectives));
  for (auto& costs : all) std::ranges::generate(costs, [&] { return random_below(rng, values); });
  return all;
}

bool is_nowhere_higher(const std::vector<int>& a, const std::vector<int>& b) {
  return std::ranges::equal(a, b, std::less_equal{});
}

/// A point's front is one more than that of the worst that dominates it.
int front_by_definition(const CostVectors& all, const std::vector<int>& point,
                        std::map<std::vector<int>, int>& known) {
  if (known.contains(point)) return known[point];
  int front = 0;
  for (const auto& other : all) {
    if (other != point && is_nowhere_higher(other, point))
      front = std::max(front, 1 + front_by_definition(all, other, known));
  }
  return known[point] = front;
}

}  // namespace

TEST_CASE("the fronts are those of the definition, with ties and copies") {
  Rng rng(1);
  for (int objectives = 1; objectives <= 4; ++objectives) {
    const CostVectors all = random_costs(60, objectives, 7, rng);
    Nsga2 nsga2;
    const std::span<const double> standings = nsga2.standings(all);
    std::map<std::vector<int>, int> known;
    std::set<std::vector<int>> first;
    for (int index = 0; index < 60; ++index) {
      CHECK(static_cast<int>(standings[index]) == front_by_definition(all, all[index], known));
      if (known[all[index]] == 0) first.insert(all[index]);
    }
    CHECK(pareto_front(all) == CostVectors(first.begin(), first.end()));
  }
  CHECK_REFUSED("the same number of costs", pareto_front(CostVectors{{1, 2}, {1}}));
}

TEST_CASE("NSGA-II keeps whole fronts, and of the last one the ends and the least crowded") {
  const auto members = [](const std::vector<std::vector<double>>& all) {
    std::vector<Individual<Cities, std::int64_t>> made;
    for (const auto& costs : all) made.push_back({.cost = costs[0], .costs = costs});
    return made;
  };
  // The second front has the crowding distances 0.6, 1.2 and 1.4 between its ends.
  auto population = members({{20, 20}, {2, 10}, {4, 8}, {1, 11}, {11, 1}});
  auto offspring = members({{8, 4}, {0, 0}, {30, 2}});
  offspring.push_back({.cost = std::numeric_limits<double>::infinity()});
  Rng rng(1);
  Nsga2{}(std::span(population), std::span(offspring), line(3), rng);
  std::set<double> kept;
  for (const auto& member : population) kept.insert(member.cost);
  CHECK(kept == std::set<double>{0, 1, 4, 8, 11});
}

TEST_CASE("the hypervolume is the number of unit cells that are dominated") {
  Rng rng(2);
  for (int objectives = 1; objectives <= 4; ++objectives) {
    const CostVectors all = random_costs(12, objectives, 7, rng);
    int cells = 0;
    for (int cell = 0; cell < std::pow(6, objectives); ++cell) {
      std::vector<int> corner;
      for (int rest = cell; detail::size_of(corner) < objectives; rest /= 6)
        corner.push_back(rest % 6);
      cells += std::ranges::any_of(
                   all, [&](const auto& point) { return is_nowhere_higher(point, corner); })
                   ? 1
                   : 0;
    }
    CHECK(hypervolume(all, std::vector(objectives, 6)) == cells);
  }
  CHECK(hypervolume(CostVectors{}, {1, 1}) == 0);
  CHECK_REFUSED("the reference point has 1 costs", hypervolume(CostVectors{{1, 2}}, {3}));
}

}  // namespace subtour::test
