#include "subtour/subtour.hpp"

#include "support/files.hpp"
#include "support/routes.hpp"

namespace subtour::test {

namespace {

double bound_of(const Routing& routing) {
  if (routing.is_directed) return lower_bound(asymmetric(routing.rows, routing.rules));
  return lower_bound(constrained(make_matrix_problem(routing.rows), routing.rules));
}

Instance as_instance(const std::vector<Point>& points, Metric metric) {
  std::string file = "x,y,z\n";
  for (const Point& p : points) file += detail::text(p.x, ',', p.y, ',', p.z, '\n');
  return parse_instance(file, {.metric = metric});
}

}  // namespace

TEST_CASE("reals without fractions have a bound without one") {
  const auto road =
      make_problem(8, [](int a, int b) { return a < b ? 1.0 * (b - a) : 2.0 * (a - b); });
  CHECK(lower_bound(asymmetric(road)) == 21);
}

TEST_CASE("a tight bound stays below a tour's length however that sum is rounded") {
  constexpr int n = 200;
  Rng rng(6);
  for (int round = 0; round < 4; ++round) {
    // The ring is a shortest 1-tree, and its edges have more digits than their sum.
    const Matrix rows = matrix_of(n, false, [&](City a, City b) {
      return a - b == 1 || a - b == n - 1 ? 1 + 0x1p-47 * random_below(rng, 1000) : 1.5;
    });
    const auto problem = make_matrix_problem(rows);
    double least = HUGE_VAL;
    for (int by = 0; by < n; ++by)
      least = std::min(least, tour_length(rotated(identity(n), by), problem));
    const double bound = lower_bound(problem);
    CHECK(bound <= least);
    CHECK(bound > least - 1e-9);
  }
}

TEST_CASE("the bound is never above the optimum, and is usually close to it") {
  Rng rng(13);
  int cases = 0;
  int close = 0;
  for (int round = 0; round < 600; ++round) {
    CAPTURE(round);
    const int n = 1 + random_below(rng, 8);
    const auto draw = [&](City /*a*/, City /*b*/) {
      const double small = 1 + 99 * random_unit(rng);
      const std::array kinds{small, std::floor(small / 10) - 2, 1e15 + std::floor(small),
                             std::ldexp(small, random_below(rng, 100) - 50),
                             random_below(rng, 5) == 0 ? HUGE_VAL : small};
      return kinds[round % 5];
    };
    Routing routing{.is_directed = random_below(rng, 2) == 0};
    routing.rows = matrix_of(n, routing.is_directed, draw);
    if (random_below(rng, 2) == 0) routing.rules = random_constraints(n, rng);
    const std::optional<Cities> best = routing.best_route();
    if (!best) continue;
    const double optimum = routing.length(*best);
    const double bound = bound_of(routing);
    REQUIRE(bound <= optimum);
    ++cases;
    close += static_cast<int>(optimum - bound <= 0.01 * std::abs(optimum) + 1e-9);
  }
  CHECK(cases > 400);
  CHECK(close > 0.9 * cases);
}

TEST_CASE("the bound of points holds under every metric, and the tree finds what a matrix does") {
  Rng rng(14);
  for (const auto& entry : metric_names) {
    CAPTURE(entry.name);
    for (int round = 0; round < 4; ++round) {
      std::vector<Point> points = random_points(4 + 2 * round, rng(), 60);
      for (Point& p : points)
        p = {std::floor(2 * p.x) / 2, std::floor(p.y), entry.axes == 3 ? p.x / 3 : 0};
      const Instance instance =
          as_instance(points, entry.metric).with({.open = round % 2 == 1, .fixed_edges = {{0, 2}}});
      const double optimum = solve(instance).length;
      CHECK(lower_bound(instance) <= optimum);
      CHECK(lower_bound(instance) >= 0.95 * optimum);
    }
  }
  // Towns whose nearest neighbours never leave them.
  std::vector<Point> towns = random_points(120, 3);
  for (City city = 0; city < 120; ++city) towns[city].x += 5000 * (city % 3);
  const auto problem = make_point_problem<Metric::rounded_euclidean>(towns);
  const auto bound = static_cast<double>(lower_bound(problem));
  const auto dense = make_problem(120, [&](City a, City b) { return problem.distance(a, b); });
  CHECK(bound == doctest::Approx(lower_bound(dense)).epsilon(0.02));
  CHECK(bound <= solve(problem).length);
  CHECK(bound >= 0.96 * static_cast<double>(solve(problem).length));
}

TEST_CASE("a bound that is stopped is weaker but true, and one without a tour is an error") {
  const Plane problem = plane(300);
  CHECK(lower_bound(problem, {.time_limit = std::chrono::seconds(0)}) == 0);
  CHECK(lower_bound(line(50)) == 98);
  CHECK(lower_bound(problem, {.time_limit = std::chrono::seconds(-1)}) == 0);
  CHECK_REFUSED("no tour exists", bound_of({Matrix(5, std::vector<double>(5, HUGE_VAL))}));
}

TEST_CASE("a run stops at its bound, or within its gap") {
  const Plane problem = line(40);
  CHECK(solve(problem, {.lower_bound = 78}).stop == Stop::optimal);
  CHECK(solve(problem, {.target = 78, .lower_bound = 78}).stop == Stop::target);
  CHECK(solve(problem, {.lower_bound = 77, .gap = 1.3}).stop == Stop::gap);
  CHECK(solve(problem, {.lower_bound = 77, .gap = 1.2}).stop == Stop::stall);
  CHECK(solve(problem, presets::automatic().islands({.count = 2}), {.lower_bound = 77, .gap = 2})
            .stop == Stop::gap);
  CHECK_REFUSED("a gap needs the option lower_bound", solve(problem, {.gap = 1}));
  CHECK_REFUSED("at least 0 percent", solve(problem, {.lower_bound = 1, .gap = -1}));
}

TEST_CASE("on a matrix, auto says optimal only where its own bound proves it") {
  Rng rng(15);
  int proofs = 0;
  for (int round = 0; round < 30; ++round) {
    const bool is_directed = round % 2 == 1;
    const Matrix rows =
        matrix_of(14, is_directed, [&](City, City) { return random_below(rng, 50); });
    const Constraints rules{.open = round % 3 == 0};
    const auto problem = asymmetric(rows, rules);
    const auto result =
        is_directed ? solve(problem) : solve(constrained(make_matrix_problem(rows), rules));
    if (result.stop != Stop::optimal) continue;
    ++proofs;
    Cities exact = problem.to_cycle(result.tour);
    CHECK(HeldKarp{}(exact, problem, rng) == 0);
  }
  CHECK(proofs > 10);
}

TEST_CASE("node penalties keep the length of every tour, and undo a fee at each city") {
  const Plane points = plane(60);
  const auto fee = [](City city) { return city * 7919 % 3000; };
  const auto problem =
      make_problem(60, [&](City a, City b) { return points.distance(a, b) + fee(a) + fee(b); });
  const auto penalised = with_node_penalties(problem);
  Rng rng(16);
  const Cities any = shuffled(60, rng);
  CHECK(tour_length(any, penalised) == doctest::Approx(tour_length(any, problem)).epsilon(1e-12));

  const EdgeSet best = edges_of(solve(points).tour);
  const auto listed = [&](const auto& own) {
    return std::ranges::count_if(best, [&](const auto& pair) {
      return std::ranges::count(own.neighbours({.count = 5}).cities(pair.first), pair.second) > 0;
    });
  };
  CHECK(listed(problem) < 40);
  CHECK(listed(penalised) >= 50);

  const auto path = constrained(problem, {.open = true, .start = 3});
  const auto result = ga().local_search(OrOpt{}).run(with_node_penalties(path),
                                                     {.population = 4, .generations = 2});
  CHECK(result.length == path.route_length(result.tour));
}

TEST_CASE("coincident points are merged where that costs nothing") {
  const std::vector<Point> distinct = random_points(12, 4);
  std::vector<Point> points(60);
  for (City city = 0; city < 60; ++city) points[city] = distinct[city % 12];
  const Instance instance = as_instance(points, Metric::euclidean);
  const auto merged = solve(instance.with({.start = 30}));
  CHECK(merged.stop == Stop::optimal);
  CHECK(merged.tour[0] == 30);
  CHECK(instance.length(merged.tour) ==
        doctest::Approx(solve(as_instance(distinct, Metric::euclidean)).length));

  const Instance path =
      instance.with({.open = true, .start = 13, .end = 25, .fixed_edges = {{14, 39}}});
  const Scratch scratch;
  Options options{.initial = {identity(60)}, .checkpoint = scratch / "run"};
  const auto first = solve(path, options);
  CHECK(path.length(first.tour) == first.length);
  options.resume = true;
  CHECK(solve(path, options).length == first.length);

  // Rounded, each leg of 1.4 counts 1 but the way straight back counts 3.
  std::vector<Point> row{{0, 0}, {2.8, 0}};
  row.resize(20, {1.4, 0});
  CHECK(solve(as_instance(row, Metric::rounded_euclidean)).length == 4);
}

TEST_CASE("repeated points cost the bound nothing") {
  const std::vector<Point> once = random_points(60, 4);
  std::vector<Point> repeated;
  for (int copy = 0; copy < 8; ++copy) repeated.insert(repeated.end(), once.begin(), once.end());
  const Plane few = make_point_problem<Metric::rounded_euclidean>(std::vector(once));
  const Plane many = make_point_problem<Metric::rounded_euclidean>(std::move(repeated));
  for (const Constraints& rules : {Constraints{}, Constraints{.open = true, .start = 70}}) {
    Constraints own = rules;
    if (own.start) *own.start %= 60;
    const auto bound = static_cast<double>(lower_bound(constrained(few, own)));
    const Routing table{
        matrix_of(480, false,
                  [&](City a, City b) { return static_cast<double>(many.distance(a, b)); }),
        rules};
    for (const double found :
         {static_cast<double>(lower_bound(constrained(many, rules))), bound_of(table)}) {
      CHECK(found > 0.998 * bound);
      CHECK(found <= static_cast<double>(solve(constrained(few, own)).length));
    }
  }
}

TEST_CASE("two cities that are close but not alike cost the bound little") {
  Rng rng(2);
  Matrix rows = matrix_of(400, false,
                          [&](City /*a*/, City /*b*/) { return 50 + random_below(rng, 100'000); });
  rows[5][9] = rows[9][5] = 0;
  const auto problem = make_matrix_problem(rows);
  CHECK(lower_bound(problem) > 0.999 * solve(problem).length);
}

TEST_CASE("the bound follows a long line of cities to its end and back") {
  std::vector<Point> points = random_points(200, 5, 1e6);
  for (Point& point : points) point = {std::round(point.x), 0};
  const auto [low, high] = std::ranges::minmax(points, {}, &Point::x);
  const auto bound = static_cast<double>(
      lower_bound(make_point_problem<Metric::rounded_euclidean>(std::move(points))));
  CHECK(bound <= 2 * (high.x - low.x));
  CHECK(bound > 1.98 * (high.x - low.x));
}

TEST_CASE("a bound above 2^53 is never rounded up") {
  constexpr std::int64_t between_reals = 38'000'000'000'022'222;
  CHECK(static_cast<std::int64_t>(detail::rounded_down(between_reals)) == between_reals - 6);
  CHECK(detail::rounded_down(between_reals + 2) == 38'000'000'000'022'224.0);
}

TEST_CASE("a grid whose edges are all alike is proved optimal at once") {
  const Matrix rows = matrix_of(36, false, [](City a, City b) {
    return a - b == 6 || (a - b == 1 && a % 6 > 0) ? 1 : HUGE_VAL;
  });
  const auto result = solve(make_matrix_problem(rows), {.generations = 100'000});
  CHECK(result.length == 36);
  CHECK(result.stop == Stop::optimal);
}

TEST_CASE("solve takes the node penalties of a bound in place of its own") {
  // With a large fee at each city, only penalties show which cities are near.
  const Plane places = plane(150);
  Rng rng(2);
  Cities fees(150);
  for (int& fee : fees) fee = random_below(rng, 100'000);
  const Matrix rows = matrix_of(150, false, [&](City a, City b) {
    return static_cast<double>(places.distance(a, b) + fees[a] + fees[b]);
  });
  const auto problem = make_matrix_problem(rows);
  const auto greedy =
      ga().initialization(GreedyEdge{}).population(1).generations(0).node_penalties();
  Options options;
  const double bound = lower_bound(problem, {.node_penalties = &options.node_penalties});
  CHECK(solve(problem, greedy, options).length < bound + 2000);
  options.node_penalties.assign(150, 0);
  CHECK(solve(problem, greedy, options).length > bound + 20'000);
  options.node_penalties.pop_back();
  CHECK_REFUSED("149 node penalties", solve(problem, greedy, options));
}

}  // namespace subtour::test
