#include <array>
#include <cstdint>

#include "support/rules.hpp"

#include "subtour/crossover/ox.hpp"
#include "subtour/local_search/iterated.hpp"

namespace subtour::test {
namespace {

template <class P>
Cities built(const P& problem, Rng& rng) {
  Cities tour(problem.size());
  CheapestInsertion{}(tour, problem, rng);
  return tour;
}

/// The rules that operators keep whatever else they do.
template <class P>
void check_shape(const Cities& tour, const P& problem) {
  check_tour(tour, problem.size());
  REQUIRE(problem.to_cycle(problem.to_route(tour)) == tour);
}

}  // namespace

TEST_CASE("each operator for rules makes tours of the right shape, and the search never loses") {
  Rng rng(1);
  RuinAndRecreate ruin;
  DirectedSpx spx;
  RouteSearch descent;
  RouteSearch annealing({.effort = 0.2});
  for (int seed = 0; seed < 75; ++seed) {
    CAPTURE(seed);
    RandomTask task(1 + seed % 25, seed, false);
    if (seed % 3 == 0 && task.constraints.fixed_edges.empty() && task.prizes.empty() &&
        !task.constraints.end) {
      for (City city = 0; city < task.size(); ++city) task.groups.push_back(city / 3);
    }
    with_problem(task, [&](const auto& problem) {
      const Cities a = built(problem, rng);
      Cities b = shuffled(problem.size(), rng);
      ruin(b, problem, rng);
      std::array children{a, a};
      spx(a, b, children, problem, rng);
      for (Cities tour : {a, b, children[0], children[1]}) {
        check_shape(tour, problem);
        const double before = task.cost(problem.to_route(tour));
        const double gain = (seed % 2 == 0 ? descent : annealing)(tour, problem, rng);
        check_shape(tour, problem);
        if (before == never) continue;
        CHECK(gain >= 0);
        CHECK(task.cost(problem.to_route(tour)) == doctest::Approx(before - gain));
      }
    });
  }
}

TEST_CASE("a child of DirectedSpx has every edge that both parents travel in one direction") {
  Rng rng(2);
  int differing = 0;
  for (int seed = 0; seed < 100; ++seed) {
    Task task{RandomTask(30, seed, false).legs, true};
    const auto problem = task.problem();
    const Cities a = problem.to_route(shuffled(30, rng));
    Cities b = a;
    for (int moves = 0; moves < 4; ++moves)
      std::rotate(b.begin() + 1 + random_below(rng, 10), b.begin() + 12 + random_below(rng, 6),
                  b.end() - random_below(rng, 10));
    std::array children{a, a};
    DirectedSpx{}(a, b, children, problem, rng);
    const auto next = [](const Cities& tour, City city) {
      return tour[(position_in(tour, city) + 1) % 30];
    };
    for (const Cities& child : children) {
      differing += static_cast<int>(child != a && child != b);
      for (City city = 0; city < 30; ++city) {
        if (next(a, city) == next(b, city)) REQUIRE(next(child, city) == next(a, city));
      }
    }
  }
  CHECK(differing > 50);
}

TEST_CASE("kicks leave alone a chain of fixed edges at the route's start") {
  Task task{RandomTask(12, 4, false).legs,
            true,
            {.open = true, .start = 4, .fixed_edges = {{4, 6}, {6, 0}}}};
  const auto problem = task.problem();
  Rng rng(1);
  Cities tour = built(problem, rng);
  for (int kick = 0; kick < 200; ++kick) {
    RuinAndRecreate{3}(tour, problem, rng);
    REQUIRE(Cities(tour.begin(), tour.begin() + 3) == Cities{4, 6, 0});
  }
}

TEST_CASE("the search looks only where it is told to start") {
  const auto problem = with_rules(line(200));
  Cities tour = identity(200);
  std::swap(tour[20], tour[21]);
  std::swap(tour[150], tour[151]);
  Rng rng(1);
  const std::array near{20, 21};
  CHECK(RouteSearch{}(tour, near, problem, rng) == 2);
  CHECK(position_in(tour, 151) == 150);
}

TEST_CASE("the search chooses members that gain only together") {
  // Each group has a member on the axis and one far above it. The ends are on the axis.
  std::vector<Point> points{{0, 0}};
  std::vector<int> groups{0};
  for (int group = 1; group <= 12; ++group) {
    points.insert(points.end(), {{10.0 * group, 40}, {10.0 * group, 0}});
    groups.insert(groups.end(), 2, group);
  }
  points.push_back({130, 0});
  groups.push_back(13);
  const auto problem =
      with_rules(constrained(make_point_problem<Metric::rounded_euclidean>(std::move(points)),
                             {.open = true, .start = 0, .end = 25}),
                 Groups{groups});
  auto tour = problem.to_cycle(Cities{0, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25});
  Rng rng(1);
  RouteSearch{}(tour, problem, rng);
  CHECK(tour_length(tour, problem) == 130);
}

TEST_CASE("a search that sees only distances never makes a route worse") {
  Rng rng(3);
  int gains = 0;
  for (int seed = 0; seed < 30; ++seed) {
    RandomTask task(20, seed, false);
    const auto problem = (task.counts_waiting = false, task.problem());
    Cities tour = built(problem, rng);
    const double before = task.cost(problem.to_route(tour));
    if (before == never) continue;
    const double gain = seed % 2 == 0
                            ? TwoOpt{}(tour, problem, rng)
                            : Iterated{RuinAndRecreate{}, TwoOpt{}, 5}(tour, problem, rng);
    CHECK(task.cost(problem.to_route(tour)) == before - gain);
    CHECK(gain >= 0);
    gains += static_cast<int>(gain > 0);
  }
  CHECK(gains > 1);
}

TEST_CASE("operators for rules take any type of tour, and refuse bad settings") {
  const auto problem = with_rules(line(9));
  std::array<std::uint8_t, 9> tour{0, 5, 2, 7, 4, 1, 6, 3, 8};
  Rng rng(1);
  RouteSearch{}(tour, problem, rng);
  CHECK(tour_length(tour, problem) == 16);
  CHECK_THROWS_AS(RouteSearch({.effort = -1}), InputError);
  CHECK_THROWS_AS(RouteSearch({.heat = never}), InputError);
  CHECK_THROWS_AS(RuinAndRecreate(0), InputError);
  CHECK_THROWS_AS(RouteSearch{}(identity(8), problem, rng), InputError);
}

}  // namespace subtour::test
