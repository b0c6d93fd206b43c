#include <string>

#include "support/rules.hpp"

namespace subtour::test {
namespace {

/// The cost of the route that `solver` returns, or `never` and the error.
template <class Solver>
double cost_found(const Task& task, const Solver& solver, std::string& error) {
  double cost = never;
  try {
    with_problem(task, [&](const auto& problem) {
      const auto result = solver(problem);
      cost = task.cost(result.tour);
      CHECK(result.cost == doctest::Approx(cost));
    });
  } catch (const InputError& refusal) {
    error = refusal.what();
  }
  return cost;
}

int tasks_to_try(int usual) {
  const char* wanted = std::getenv("SUBTOUR_RANDOM_TASKS");
  return wanted != nullptr ? std::stoi(wanted) : usual;
}

}  // namespace

TEST_CASE("on tiny problems solve equals brute force, and proves it where there is no route") {
  int impossible = 0;
  for (int seed = 0; seed < tasks_to_try(1500); ++seed) {
    CAPTURE(seed);
    const RandomTask task(1 + seed % 7, seed);
    std::string error;
    const double cost = cost_found(task, [](const auto& problem) { return solve(problem); }, error);
    CAPTURE(error);
    REQUIRE(cost == task.best_cost());
    if (cost == never) REQUIRE(error.find("no route exists") != std::string::npos);
    impossible += static_cast<int>(cost == never);
  }
  CHECK(impossible > 100);
  CHECK(impossible < tasks_to_try(1500) / 2);
}

TEST_CASE(
    "the search equals brute force under any rules, and never says falsely that no route exists") {
  // A setter makes the preset search, however tiny the problem.
  const auto search = [](const auto& problem) {
    return solve(problem, presets::routing().crossover_rate(1), {.generations = 4});
  };
  for (int seed = 0; seed < tasks_to_try(70); ++seed) {
    CAPTURE(seed);
    const RandomTask task(1 + seed % 7, seed + 1'000'000);
    std::string error;
    const double cost = cost_found(task, search, error);
    CAPTURE(error);
    CHECK(cost == task.best_cost());
  }
}

TEST_CASE("larger problems that have a route get one, whose cost is true") {
  for (int seed = 0; seed < tasks_to_try(12); ++seed) {
    CAPTURE(seed);
    const RandomTask task(10 + 2 * (seed % 12), seed, false);
    std::string error;
    const double cost = cost_found(task, [](const auto& problem) { return solve(problem); }, error);
    CAPTURE(error);
    CHECK(cost < never);
  }
}

TEST_CASE("the check of a route agrees with the plain account on any order of any cities") {
  Rng rng(5);
  int allowed = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const RandomTask task(2 + seed % 3, seed);
    if (task.best_cost() == never) continue;
    with_problem(task, [&](const auto& problem) {
      for (int tries = 0; tries < 10; ++tries) {
        Cities route = shuffled(task.size(), rng);
        if (problem.size() > task.size()) route.resize(1 + random_below(rng, task.size()));
        REQUIRE(problem.breach(route).has_value() == (task.cost(route) == never));
        if (problem.breach(route)) continue;
        CHECK(problem.route_cost(route) == task.cost(route));
        CHECK(problem.to_route(problem.to_cycle(route)) == route);
        ++allowed;
      }
    });
  }
  CHECK(allowed > 500);
}

}  // namespace subtour::test
