#include "subtour/subtour.hpp"

#include "support/files.hpp"
#include "support/routes.hpp"

namespace subtour::test {

namespace {

/// One type for all tests, to keep them quick to compile.
struct Entries {
  const Matrix* rows;
  double operator()(City from, City to) const { return (*rows)[from][to]; }
};

auto distances_of(const Matrix& rows) { return make_problem(rows.size(), Entries{&rows}); }

Result<double> solved(const Routing& routing, const Options& options = {}) {
  if (routing.is_directed)
    return solve(asymmetric(distances_of(routing.rows), routing.rules), options);
  return solve(constrained(distances_of(routing.rows), routing.rules), options);
}

double draw_distance(int kind, City a, City b, Rng& rng) {
  const double small = 1 + 99 * random_unit(rng);
  switch (kind) {
    case 0:
      return small;
    case 1:
      return random_below(rng, 9) - 2;
    case 2:  // Thirty orders of magnitude.
      return std::ldexp(small, random_below(rng, 100) - 50);
    case 3:
      return random_below(rng, 4) == 0 ? 1e18 : small;
    case 4:
      return 1e15 + std::floor(small) / 8;
    case 5:  // Three towns that are far apart.
      return a % 3 == b % 3 ? small : 0x1p83 * (1 + a % 3 + b % 3);
    default:
      return random_below(rng, 5) == 0 ? -1e200 : small * 1e-200;
  }
}

/// A hidden cycle of edges of length 1, among longer ones.
Matrix with_hidden_cycle(int n, bool is_directed, const Cities& cycle, double (*other)(Rng&)) {
  Rng rng(n);
  Matrix rows = matrix_of(n, is_directed, [&](City, City) { return other(rng); });
  for (int stop = 0; stop < n; ++stop) {
    rows[cycle[stop]][cycle[(stop + 1) % n]] = 1;
    if (!is_directed) rows[cycle[(stop + 1) % n]][cycle[stop]] = 1;
  }
  return rows;
}

}  // namespace

TEST_CASE(
    "solve is exact with any range of distances, direction, forbidden edges and constraints") {
  Rng rng(12);
  int without_tour = 0;
  int with_tour = 0;
  for (int round = 0; round < 1400; ++round) {
    CAPTURE(round);
    const int n = round % 50 == 0 ? 9 : 1 + random_below(rng, 7);
    const double forbidden_share = random_below(rng, 2) * 0.35;
    Routing routing{.is_directed = random_below(rng, 2) == 0};
    routing.rows = matrix_of(n, routing.is_directed, [&](City a, City b) {
      return random_unit(rng) < forbidden_share ? HUGE_VAL : draw_distance(round % 7, a, b, rng);
    });
    if (random_below(rng, 2) == 0) routing.rules = random_constraints(n, rng);
    routing.rules.fixed_edges.resize(std::min<std::size_t>(routing.rules.fixed_edges.size(), 2));
    const std::optional<Cities> best = routing.best_route();
    if (!best) {
      REQUIRE_THROWS_AS(solved(routing), InputError);
      ++without_tour;
      continue;
    }
    const Result<double> result = solved(routing);
    REQUIRE(result.stop == Stop::optimal);
    REQUIRE(routing.keeps_rules(result.tour));
    REQUIRE(result.length == routing.length(result.tour));
    REQUIRE_FALSE(routing.is_shorter(*best, result.tour));
    ++with_tour;
  }
  CHECK(without_tour > 100);
  CHECK(with_tour > 900);
}

TEST_CASE("integers of any size are exact too, and the largest forbids an edge") {
  using Whole = std::vector<std::vector<std::int64_t>>;
  constexpr std::int64_t none = std::numeric_limits<std::int64_t>::max();
  constexpr std::int64_t big = 2'000'000'000'000'000'000;
  const Whole offset{{0, big + 1, big + 5, big + 2},
                     {big + 1, 0, big + 3, big + 9},
                     {big + 5, big + 3, 0, big + 4},
                     {big + 2, big + 9, big + 4, 0}};
  CHECK(solve(make_matrix_problem(offset)).length == 4 * big + 10);
  const Whole marked{{0, none, 5, 2}, {none, 0, 3, 9}, {5, 3, 0, big}, {2, 9, big, 0}};
  CHECK(solve(make_matrix_problem(marked)).length == 19);
  CHECK(tour_length(identity(4), make_matrix_problem(marked)) == none);
  CHECK_REFUSED("sums would overflow",
                solve(make_matrix_problem(Whole(5, std::vector<std::int64_t>(5, big)))));
}

TEST_CASE("larger problems find a hidden cycle among huge, varied or forbidden distances") {
  using Draw = double (*)(Rng&);
  const std::array<Draw, 3> kinds{
      [](Rng& rng) { return random_below(rng, 9) == 0 ? 1e300 : 2 + 98 * random_unit(rng); },
      [](Rng& rng) { return std::ldexp(2 + random_unit(rng), random_below(rng, 100)); },
      [](Rng& rng) { return random_below(rng, 12) == 0 ? 2 + random_unit(rng) : HUGE_VAL; }};
  Rng rng(3);
  for (const Draw kind : kinds) {
    for (const bool is_directed : {false, true}) {
      const Matrix rows = with_hidden_cycle(60, is_directed, shuffled(60, rng), kind);
      CHECK(solved({rows, {}, is_directed}).length == 60);
    }
  }
  // Too large for a table.
  for (const Draw kind : {kinds[0], kinds[2]}) {
    const Matrix rows = with_hidden_cycle(1010, false, shuffled(1010, rng), kind);
    CHECK(solved({rows}, {.generations = 0}).length == 1010);
  }
}

TEST_CASE("far points do not spoil the tour of the near ones") {
  // A ring of radius 1, with one or two outliers. Its best path leaves out one side for each.
  for (const int n : {12, 100, 400}) {
    for (const std::vector<Point>& far :
         {std::vector<Point>{{-1e17, 3}}, {{1e18, 1e18}, {1e30, 2e30}}}) {
      std::vector<Point> points = far;
      const int ring = n - static_cast<int>(far.size());
      for (int step = 0; step < ring; ++step) {
        const double angle = 2 * std::numbers::pi * (step * 37 % ring) / ring;
        points.push_back({std::cos(angle), std::sin(angle)});
      }
      const auto problem = make_point_problem(points);
      const Cities tour = solve(problem, {.generations = 3}).tour;
      double near = 0;
      for (int stop = 0; stop < n; ++stop) {
        const double leg = problem.distance(tour[stop], tour[(stop + 1) % n]);
        near += leg < 3 ? leg : 0;
      }
      CHECK(near <=
            doctest::Approx((ring - 1) * 2 * std::sin(std::numbers::pi / ring)).epsilon(0.02));
    }
  }
}

TEST_CASE("an error says whether no tour exists or none was found") {
  const auto graph = [](int n, std::initializer_list<Edge> edges, bool is_directed = false) {
    Routing routing{Matrix(n, std::vector<double>(n, HUGE_VAL)), {}, is_directed};
    for (const auto [a, b] : edges)
      routing.rows[a][b] = routing.rows[is_directed ? a : b][is_directed ? b : a] = 1;
    return routing;
  };
  Routing tail = graph(4, {{0, 1}, {1, 2}, {2, 0}, {2, 3}});
  CHECK_REFUSED("no tour exists: city 3 has only one allowed edge", solved(tail));
  tail.rules.open = true;
  CHECK(solved(tail).length == 3);
  tail.rules.fixed_edges = {{0, 3}};
  CHECK_REFUSED("the fixed edge from city 0 to city 3 is forbidden", solved(tail));
  CHECK_REFUSED("no allowed edges lead from city 0 to city 3",
                solved(graph(6, {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}})));
  CHECK_REFUSED("leads through city 3", solved(graph(7, {{0, 1},
                                                         {0, 2},
                                                         {0, 3},
                                                         {1, 2},
                                                         {1, 3},
                                                         {2, 3},
                                                         {3, 4},
                                                         {3, 5},
                                                         {3, 6},
                                                         {4, 5},
                                                         {4, 6},
                                                         {5, 6}})));
  CHECK_REFUSED("no allowed edges lead from city 1 to city 0",
                solved(graph(3, {{0, 1}, {1, 2}, {2, 1}}, true)));
  // Each edge joins the smaller half to the larger, which no simple test shows.
  const auto halves = [](int n) {
    return Routing{
        matrix_of(n, false, [&](City a, City b) { return a % 2 == b % 2 ? HUGE_VAL : 1; })};
  };
  CHECK_REFUSED("no tour exists: every tour has a forbidden edge", solved(halves(9)));
  CHECK(message_of<Error>([&] { solved(halves(21)); }).starts_with("no tour was found"));
}

TEST_CASE("operators and GAs avoid forbidden edges, and show no penalty as a length") {
  Rng rng(5);
  const Matrix rows = with_hidden_cycle(12, false, shuffled(12, rng), [](Rng& own) {
    return random_below(own, 2) == 0 ? 3 : HUGE_VAL;
  });
  const auto problem = distances_of(rows);
  Cities tour = identity(12);
  REQUIRE(tour_length(tour, problem) == HUGE_VAL);
  LinKernighan{}(tour, problem, rng);
  CHECK(tour_length(tour, problem) <= 36);
  CHECK(ga().run(problem, {.population = 40}).length == 12);

  auto evolution = ga().start(problem, {.population = 40});
  evolution.replace(0, identity(12));
  for (const auto& member : evolution.population())
    CHECK(member.length == tour_length(member.tour, problem));
  const Matrix nothing(5, std::vector<double>(5, HUGE_VAL));
  CHECK_REFUSED("no tour exists: city 0 has no allowed edge", ga().run(distances_of(nothing)));
}

TEST_CASE("any GA solves an asymmetric problem, and its operators get routes to work on") {
  Rng rng(6);
  const Routing routing{matrix_of(8, true, [&](City, City) { return 1 + random_below(rng, 99); }),
                        {.open = true, .start = 2, .fixed_edges = {{5, 1}}},
                        true};
  const double optimum = routing.length(routing.best_route().value_or(Cities{}));
  const auto problem = constrained(asymmetric(distances_of(routing.rows)), routing.rules);
  int parents = 0;
  const auto blind = ga().crossover(Pmx{}).on_mating([&](const Cities& a, const Cities&, auto) {
    parents += static_cast<int>(edges_of(problem.to_cycle(problem.to_route(a))) != edges_of(a));
  });
  const auto result = blind.run(problem, {.population = 100, .generations = 60});
  CHECK(parents == 0);
  CHECK(result.length == optimum);
  CHECK(problem.route_length(result.tour) == optimum);
  CHECK(routing.keeps_rules(problem.to_route(shuffled(problem.size(), rng))));
  CHECK_REFUSED("lacks the fixed edge from 5 to 1",
                problem.route_length(Cities{2, 1, 5, 0, 3, 4, 6, 7}));
  CHECK_REFUSED("city 1 has two into it", constrained(problem, {.fixed_edges = {{3, 1}}}));
  CHECK_REFUSED("see subtour::asymmetric", make_matrix_problem(routing.rows));
  CHECK(asymmetric(routing.rows).route_length(identity(8)) ==
        Routing{routing.rows}.length(identity(8)));
}

TEST_CASE(
    "a plan knows of the direction, so that auto does not take the problem for a short route") {
  Rng rng(8);
  const Matrix rows = matrix_of(20, true, [&](City, City) { return random_unit(rng); });
  const auto is_asymmetric = [](const Plan& plan) { return plan.is_asymmetric; };
  const auto algorithm = choose(is_asymmetric, ga().generations(1), ga().generations(2));
  CHECK(algorithm.run(asymmetric(distances_of(rows)), {.population = 4}).generations == 1);
  CHECK(detail::Schedule::is_short({.cities = 20}));
  CHECK_FALSE(detail::Schedule::is_short({.cities = 20, .is_asymmetric = true}));
}

TEST_CASE("an initial tour keeps its direction, and so does a checkpoint") {
  Rng rng(7);
  const Cities cycle = shuffled(40, rng);
  Routing routing{
      with_hidden_cycle(40, true, cycle, [](Rng& own) { return 2 + random_unit(own); }), {}, true};
  const auto at_once = [&](const Cities& initial) {
    return solved(routing, {.time_limit = std::chrono::seconds(0), .initial = {initial}}).length;
  };
  CHECK(at_once(cycle) == 40);
  CHECK(at_once(mirrored(cycle)) > 80);

  const Scratch scratch;
  Options options{.generations = 0, .initial = {cycle}, .checkpoint = scratch / "run"};
  solved(routing, options);
  options.initial.clear();
  options.resume = true;
  CHECK(solved(routing, options).tour == rotated(cycle, position_in(cycle, 0)));
  std::swap(routing.rows[3][4], routing.rows[4][3]);
  CHECK_REFUSED("cannot resume", solved(routing, options));
}

}  // namespace subtour::test
