#include "subtour/subtour.hpp"

#include "support/routes.hpp"

namespace subtour::test {
namespace {

Matrix one_way_matrix(int n, Rng& rng) {
  return matrix_of(n, true, [&](City /*from*/, City /*to*/) { return 1 + random_below(rng, 99); });
}

/// Each city's edge to the next costs 1, and every other 10.
Matrix one_way_ring(int n) {
  return matrix_of(n, true, [&](City from, City to) { return to == (from + 1) % n ? 1 : 10; });
}

}  // namespace

TEST_CASE("an asymmetric route comes back in its direction of travel") {
  for (const int n : {3, 9, 40}) {
    const Matrix rows = one_way_ring(n);
    const auto result = solve(asymmetric(rows, {.start = 0}));
    CHECK(result.tour == identity(n));
    CHECK(result.length == n);
  }
}

TEST_CASE("constraints that are added to an asymmetric problem keep those that it has") {
  Rng rng(4);
  for (int round = 0; round < 10; ++round) {
    const Routing routing{one_way_matrix(7, rng),
                          {.open = true, .start = 3, .end = 5, .fixed_edges = {{0, 1}, {6, 2}}},
                          true};
    const double optimum = routing.length(*routing.best_route());
    const Constraints with_start{.open = true, .start = 3, .fixed_edges = {{0, 1}}};
    const Constraints with_end{.open = true, .end = 5, .fixed_edges = {{6, 2}}};
    const bool start_is_first = round % 2 == 0;
    Constraints later = start_is_first ? with_end : with_start;
    later.open = false;
    const auto result =
        solve(constrained(asymmetric(routing.rows, start_is_first ? with_start : with_end), later));
    CHECK(routing.keeps_rules(result.tour));
    CHECK(result.length == optimum);
  }
}

TEST_CASE("a later start takes the place of an asymmetric problem's own") {
  const Matrix rows = one_way_ring(6);
  const auto result =
      solve(constrained(asymmetric(rows, {.open = true, .start = 1}), {.start = 4}));
  CHECK(result.tour == Cities{4, 5, 0, 1, 2, 3});
  CHECK(result.length == 5);
}

TEST_CASE("a bottleneck is the longest edge on the best way between two cities") {
  const detail::Bottlenecks longest(5, [] {
    detail::WeightedEdges edges;
    edges.append(std::array<detail::WeightedEdge, 5>{
        {{0, 1, 12}, {2, 1, 10}, {0, 2, 2}, {1, 3, 3}, {3, 2, 13}}});
    return edges;
  }());
  CHECK(longest.between(0, 2) == 2);
  CHECK(longest.between(0, 1) == 10);
  CHECK(longest.between(3, 2) == 10);
  CHECK(longest.between(3, 1) == 3);
  CHECK(longest.between(0, 4) == detail::no_weight);
}

TEST_CASE("a first tour of a large asymmetric problem follows the cheapest assignment") {
  // Fees for entering a city mislead every list of nearest cities, but change no tour's rank.
  constexpr int n = 2010;
  const auto fee = [](City city) { return city * 37 % 101; };
  const auto next = [](City city) { return (city + 7) % n; };
  const auto fares = make_problem(n, [&](City from, City to) {
    const auto dice = static_cast<int>(detail::scramble(std::uint64_t{1} * from * n + to) % 1000);
    return 10 * fee(to) + (to == next(from) ? 300 : 400 + 20 * dice);
  });
  double optimum = 0;
  for (City city = 0; city < n; ++city) optimum += fares.distance(city, next(city));
  const auto unsearched =
      ga().population(1).keep_best().generations(0).mutation(None{}).local_search(None{});
  CHECK(solve(asymmetric(fares), unsearched).length < 1.03 * optimum);
}

TEST_CASE("an initial tour joins the population after a restart") {
  const auto twice = ga().population(4).generations(0).restart().repeat(2);
  const auto result = solve(asymmetric(one_way_ring(40)), twice,
                            {.initial = {identity(40)}, .keep_population = true});
  CHECK(result.population[detail::best_index(result.population)].length == 40);
}

TEST_CASE("the rounds of a preset take several initial tours, but not a lone one again") {
  const auto twice = detail::as_new_round(ga().population(4).generations(0)).repeat(2);
  const auto holds_the_ring = [&](std::size_t copies) {
    const auto result =
        solve(asymmetric(one_way_ring(40)), twice,
              {.initial = std::vector(copies, identity(40)), .keep_population = true});
    CHECK(result.length == 40);
    return result.population[detail::best_index(result.population)].length == 40;
  };
  CHECK(!holds_the_ring(1));
  CHECK(holds_the_ring(2));
}

TEST_CASE("a fixed edge of an asymmetric problem has a direction") {
  const Routing routing{one_way_ring(6), {.fixed_edges = {{3, 2}}}, true};
  const auto result = solve(asymmetric(routing.rows, routing.rules));
  CHECK(routing.keeps_rules(result.tour));
  CHECK(result.length == routing.length(*routing.best_route()));
}

TEST_CASE("a subproblem of an asymmetric problem keeps its directions") {
  const Matrix rows = one_way_ring(9);
  Cities route{5, 2, 4, 3, 6};
  const auto stops = subproblem(asymmetric(rows), route);
  const auto result = solve(stops);
  stops.write_route(result.tour, route);
  CHECK(route == Cities{5, 6, 2, 3, 4});
  CHECK(result.length == 14);
  const auto path = constrained(stops, {.open = true});
  path.write_route(solve(path).tour, route);
  CHECK(route == Cities{2, 3, 4, 5, 6});
  CHECK_REFUSED("constrained(subproblem(", subproblem(asymmetric(rows, {.open = true}), route));
}

TEST_CASE("branching and annealing each find the optimum of one-way distances") {
  Rng rng(8);
  for (int trial = 0; trial < 12; ++trial) {
    constexpr int n = 10;
    const Plane points = plane(n, trial);
    detail::DirectedTable table{n, {}};
    for (int entry = 0; entry < n * n; ++entry)
      table.lengths.push_back((trial % 2) * points.distance(entry / n, entry % n) +
                              random_below(rng, 200));
    const auto problem = asymmetric(n, std::vector(table.lengths.begin(), table.lengths.end()));
    const std::int64_t optimum = solve(problem).length;

    detail::SubtourBranching branching(table);
    detail::Buffer<City> tour(n);
    std::int64_t excess = 1'000'000;
    CHECK_FALSE(branching.search(tour, excess, 0));
    CHECK(branching.search(tour, excess, 100'000'000));
    CHECK(problem.route_length(tour) == optimum);
    std::int64_t annealed = 1'000'000;
    detail::DirectedAnnealing(table).run(tour, annealed, 300, rng);
    CHECK((problem.route_length(tour) == optimum && annealed == excess));
  }
}

TEST_CASE("a short asymmetric route keeps its ends and fixed edges, and is as short as a GA's") {
  Rng rng(9);
  for (const int n : {14, 30}) {
    const Plane points = plane(n);
    std::vector<std::int64_t> table;
    for (int entry = 0; entry < n * n; ++entry)
      table.push_back(points.distance(entry / n, entry % n) + random_below(rng, 150));
    const auto problem = asymmetric(n, std::move(table),
                                    {.open = true, .start = 3, .end = 1, .fixed_edges = {{7, 2}}});
    const auto result = solve(problem);
    CHECK((result.generations == 0 && problem.route_length(result.tour) == result.length));
    CHECK(result.length <= solve(problem, {.population = 30}).length);
  }
}

}  // namespace subtour::test
