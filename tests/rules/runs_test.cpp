#include <atomic>
#include <string>

#include "support/files.hpp"
#include "support/rules.hpp"

#include "subtour/crossover/ox.hpp"
#include "subtour/lab/compare.hpp"

namespace subtour::test {
namespace {

Task day_out() {
  Task task{RandomTask(24, 3, false).legs, true};
  for (City city = 0; city < 24; ++city) {
    for (double& leg : task.legs[city]) leg = std::min(leg, 31.0);
    task.prizes.push_back(1 + city % 7);
    task.windows.push_back({city % 5 * 10.0, city == 0 ? 200 : city % 5 * 10.0 + 40, 2});
  }
  task.pairs = {{3, 4}, {9, 2}};
  task.budget = 60;
  return task;
}

}  // namespace

TEST_CASE("a seed fixes the route over threads, islands and a resumed checkpoint") {
  const Task task = day_out();
  const auto problem = task.problem();
  const auto whole = solve(problem, {.seed = 4, .threads = 1, .generations = 14});
  CHECK(whole.cost == task.cost(whole.tour));
  CHECK(whole.tour.size() < 24);
  CHECK(solve(problem, {.seed = 4, .threads = 3, .generations = 14}).tour == whole.tour);

  const Scratch folder;
  Options options{.seed = 4, .generations = 5, .checkpoint = folder / "run"};
  static_cast<void>(solve(problem, options));
  options.resume = true;
  options.generations = 14;
  const auto resumed = solve(problem, options);
  CHECK((resumed.tour == whole.tour && resumed.evaluations == whole.evaluations));
  Task other = task;
  other.windows[5].latest += 1;
  CHECK_THROWS_WITH_AS(solve(other.problem(), options), doctest::Contains("another instance"),
                       InputError);

  const auto islands = presets::routing().islands({.count = 2});
  const auto apart = solve(problem, islands, {.threads = 2, .generations = 3});
  CHECK(apart.cost == task.cost(apart.tour));
  CHECK(solve(problem, islands, {.threads = 1, .generations = 3}).tour == apart.tour);
}

TEST_CASE("any GA runs on a problem with rules, and what it shows are routes with their costs") {
  const Task task = day_out();
  const auto problem = task.problem();
  const auto shortener = [](auto& tour, const auto& /*problem*/, auto& /*rng*/) {
    std::sort(tour.begin(), tour.end());
    return 0;
  };
  const auto plain = ga().crossover(Ox{}).local_search(shortener).population(30);
  auto evolution = plain.start(problem, {.initial = {{0}}});
  for (int generation = 0; generation < 20; ++generation) evolution.step();
  evolution.replace(0, Cities{0, 1});
  for (const auto& member : evolution.population()) CHECK(member.cost == task.cost(member.tour));
  CHECK(evolution.best().cost < task.cost({0}));
  CHECK_THROWS_AS(evolution.replace(0, Cities{0, 1, 1}), InputError);
}

TEST_CASE("an objective sees only routes that keep the rules, and decides among them") {
  const Task task = day_out();
  const auto most_stops = [&](const auto& route, const auto& distances) {
    REQUIRE(task.cost(route) < never);
    return tour_length(route, distances) - 100.0 * static_cast<double>(route.size());
  };
  const auto result =
      solve(task.problem(), presets::routing().objective(most_stops), {.generations = 2});
  CHECK(result.cost == result.length - 100.0 * static_cast<double>(result.tour.size()));
}

TEST_CASE("a stop that is set already ends the run at once, and a target ends it when it is met") {
  const std::atomic<bool> stop{true};
  const auto result = solve(with_rules(plane(3000)), {.stop = &stop});
  CHECK((result.stop == Stop::requested && result.evaluations == 0));
  check_tour(result.tour, 3000);
  CHECK(solve(with_rules(line(40)), {.target = 78}).stop == Stop::target);
}

TEST_CASE("many points need no table, and get a good route") {
  // Two members in each group, of which the first lie on a circle.
  std::vector<Point> points;
  std::vector<int> groups;
  for (int city = 0; city < 2600; ++city) {
    const int group = city / 2 * 601 % 1300;
    const double radius = city % 2 == 0 ? 1e5 : 2e5;
    points.push_back({radius * std::cos(group * 2 * std::numbers::pi / 1300),
                      radius * std::sin(group * 2 * std::numbers::pi / 1300)});
    groups.push_back(city / 2);
  }
  const auto problem =
      with_rules(make_point_problem<Metric::rounded_euclidean>(std::move(points)), Groups{groups});
  Cities tour(problem.size());
  Rng rng(1);
  CheapestInsertion{}(tour, problem, rng);
  RouteSearch{}(tour, problem, rng);
  CHECK(static_cast<double>(tour_length(tour, problem)) ==
        doctest::Approx(2e5 * std::numbers::pi).epsilon(0.01));
}

TEST_CASE("under many precedences the first routes are optimal already") {
  Task task{RandomTask(9, 11, false).legs, true};
  for (City city = 1; city + 3 < 9; ++city)
    task.pairs.insert(task.pairs.end(), {{0, city}, {city, city + 3}, {city, city + 2}});
  const auto problem = task.problem();
  Cities tour(9);
  Rng rng(1);
  detail::FirstRoutes(100)(tour, problem, rng);
  CHECK(task.cost(tour) == task.best_cost());
}

TEST_CASE("the lab compares costs under rules, and believes no route that breaks one") {
  const Task task = day_out();
  lab::Comparison comparison("day", task.problem());
  comparison.add("routing", presets::routing());
  const lab::Report report = comparison.run({.runs = 1, .options = {.generations = 1}});
  CHECK(report.rows[0].runs[0].moments.back().cost ==
        solve(task.problem(), {.generations = 1}).cost);
  comparison.add("greedy", [](const auto& /*problem*/, const Options& /*options*/,
                              const auto& /*observer*/) { return Result<double>{identity(24)}; });
  CHECK_THROWS_AS(comparison.run({.runs = 1, .options = {.generations = 1}}), lab::RunError);
}

}  // namespace subtour::test
