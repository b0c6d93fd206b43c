#include "subtour/subtour.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {
namespace {

/// Makes passes from a poor tour, and holds each to its promise. Returns the last length.
template <class Op, class P>
Length<P> after_passes(Op op, const P& problem, Cities& tour, int passes) {
  Rng rng(3);
  for (int pass = 0; pass < passes; ++pass) {
    const auto before = tour_length(tour, problem);
    const auto gain = op(tour, problem, rng);
    CHECK(gain >= 0);
    CHECK(static_cast<double>(before - tour_length(tour, problem)) ==
          doctest::Approx(static_cast<double>(gain)).epsilon(1e-6));
  }
  return tour_length(tour, problem);
}

template <class P>
Cities along_curve(const P& problem) {
  Cities tour(problem.size());
  Rng rng;
  SpaceFillingCurve{}(tour, problem, rng);
  return tour;
}

template <class P>
double local_optimum(const P& problem) {
  Cities tour(problem.size());
  Rng rng;
  Improved{GreedyEdge{}, OrOpt{}}(tour, problem, rng);
  return static_cast<double>(tour_length(tour, problem));
}

/// Towns of 25 cities, far apart.
Plane towns(int count) {
  const std::vector<Point> centres = random_points(count, 8, 1e5);
  std::vector<Point> points = random_points(25 * count, 9, 500);
  for (int city = 0; city < 25 * count; ++city)
    points[city] = {points[city].x + centres[city / 25].x, points[city].y + centres[city / 25].y};
  return make_point_problem<Metric::rounded_euclidean>(std::move(points));
}

}  // namespace

TEST_CASE("passes of a search in regions gain most of what it gains on the whole tour") {
  const Plane problem = plane(600);
  const auto as_function =
      make_problem(600, [&](City a, City b) { return problem.distance(a, b); });
  const Regions regions(OrOpt{}, {.cities = 100});
  Cities tour = along_curve(problem);
  Cities without_points = tour;
  Cities whole = tour;
  const auto first = tour_length(tour, problem);
  const auto gain = first - after_passes(OrOpt{}, problem, whole, 1);
  CHECK(10 * gain > first);
  // The rest is in the curve's closing edge, which is longer than any region.
  CHECK(10 * (first - after_passes(regions, problem, tour, 6)) > 7 * gain);
  CHECK(10 * (first - after_passes(regions, as_function, without_points, 6)) > 7 * gain);
}

TEST_CASE("regions that change the tour at once leave one tour") {
  // New tours of tiny regions pair their ports anew, so most changes meet loops.
  const Regions regions(Improved{RandomTour{}, OrOpt{}}, {.cities = 25});
  for (int seed = 0; seed < 8; ++seed) {
    const Plane problem = plane(150, seed);
    Cities tour = along_curve(problem);
    const auto first = tour_length(tour, problem);
    CHECK(after_passes(regions, problem, tour, 4) < first);
  }
}

TEST_CASE("a change that would split the tour is patched, or else left out") {
  // The tour passes the regions 0, 1, 0, 1. A reversal between the two edges of either is valid.
  const Cities order = identity(12);
  detail::Buffer<int> regions(12, detail::no_region);
  regions[0] = regions[6] = 0;
  regions[3] = regions[9] = 1;
  const detail::Division division(regions, 2);
  const detail::Change first{{{0, 1}, {6, 7}}, {{0, 6}, {1, 7}}};
  detail::Change second{{{3, 4}, {9, 10}}, {{3, 9}, {4, 10}}};
  const auto problem = make_problem(12, [](City a, City b) {
    return (a - b) % 6 == 0 ? 1 : std::abs(a - b) == 1 ? 10 : 4;
  });
  for (const bool has_patch : {false, true}) {
    if (has_patch) second.patches = {{3, 9, 10, 4}};
    detail::Splicer splicer(order, division);
    CHECK(splicer.splice(0, first, problem) == 18);
    CHECK(splicer.splice(1, second, problem) == (has_patch ? 12 : 0));
    Cities tour(12);
    splicer.finish(detail::view(tour));
    CHECK(tour_length(order, problem) - tour_length(tour, problem) == (has_patch ? 30 : 18));
  }
}

TEST_CASE("regions keep fixed edges, a path's ends and directions") {
  const Plane base = plane(200);
  const Regions regions(OrOpt{}, {.cities = 50});
  const auto path =
      constrained(base, {.open = true, .start = 5, .fixed_edges = {{1, 2}, {2, 150}}});
  const auto one_way = asymmetric(
      make_problem(200, [&](City a, City b) { return base.distance(a, b) + (a < b ? 9 : 0); }));
  const auto check = [&](const auto& problem) {
    Cities cycle = problem.to_cycle(along_curve(base));
    const auto first = problem.route_length(problem.to_route(cycle));
    after_passes(regions, problem, cycle, 3);
    CHECK(rules_of(problem).is_route(detail::view(cycle)));
    CHECK(problem.route_length(problem.to_route(cycle)) < first);
  };
  check(path);
  check(one_way);
}

TEST_CASE("a GA in regions, under node penalties, beats a local optimum on any number of threads") {
  const auto inner = presets::eax().population(6).stall(3).node_penalties();
  const auto outer = ga().population(1)
                         .initialization(Improved{GreedyEdge{}, OrOpt{}})
                         .crossover(None{})
                         .mutation(Regions(inner, {.cities = 100}), 1)
                         .replacement(OwnParent{});
  const Plane problem = plane(400);
  const auto result = outer.run(problem, {.generations = 3});
  CHECK(static_cast<double>(result.length) < 0.99 * local_optimum(problem));
  // With nine, the GA of each of the four regions has two.
  for (const int threads : {3, 9})
    CHECK(outer.run(problem, {.threads = threads, .generations = 3}).tour == result.tour);
}

TEST_CASE("a region's present tour joins the stages of its GA that keep the best") {
  const Plane problem = plane(120);
  Cities tour = along_curve(problem);
  const auto present = tour_length(tour, problem);
  std::vector<std::int64_t> seen;
  const auto look = [&](auto& own, const auto& region, auto& /*rng*/) {
    seen.push_back(tour_length(own, region));
    return 0;
  };
  const auto solver = ga().crossover(None{}).local_search(look).population(1).generations(0);
  after_passes(Regions{solver.keep_best()}, problem, tour, 1);
  after_passes(Regions{solver}, problem, tour, 1);
  REQUIRE(seen.size() == 2);
  CHECK(seen[0] == present);
  CHECK(seen[1] > 2 * present);
}

TEST_CASE("a pass ends with the region that meets the target, on any number of threads") {
  const Plane problem = plane(2000);
  const Cities start = along_curve(problem);
  const auto first = static_cast<double>(tour_length(start, problem));
  const auto passes = ga().population(1)
                          .selection(Ring{})
                          .crossover_rate(0)
                          .local_search(None{})
                          .mutation(Regions{OrOpt{}, {.cities = 100}}, 1)
                          .replacement(OwnParent{});
  const double whole_gain =
      first -
      static_cast<double>(passes.run(problem, {.generations = 1, .initial = {start}}).length);
  const double target = first - whole_gain / 4;
  const auto alone = passes.run(problem, {.target = target, .initial = {start}});
  CHECK((alone.stop == Stop::target && alone.generations == 1));
  CHECK(static_cast<double>(alone.length) > target - whole_gain / 8);
  CHECK(passes.run(problem, {.threads = 3, .target = target, .initial = {start}}).tour ==
        alone.tour);
  const auto scaled = solve(make_point_problem(random_points(2000, 1, 1)), passes,
                            {.generations = 0, .initial = {start}});
  const double real_target = 0.9 * scaled.length;
  const double found = solve(make_point_problem(random_points(2000, 1, 1)), passes,
                             {.target = real_target, .initial = {start}})
                           .length;
  CHECK((found <= real_target && found > 0.9 * real_target));
}

TEST_CASE("regions of the long edges reorder towns that cells cannot") {
  const Plane problem = towns(40);
  Cities by_cells = identity(1000);
  Cities by_long_edges = by_cells;
  const auto cells = after_passes(Regions(OrOpt{}, {.cities = 100}), problem, by_cells, 2);
  CHECK(
      2 * after_passes(Regions(OrOpt{}, {.cities = 300, .share = 0.1}), problem, by_long_edges, 2) <
      cells);
}

TEST_CASE("regions end on time, take coincident points, and refuse bad options") {
  const Plane problem = plane(200);
  Cities tour = along_curve(problem);
  const Iterated endless{NearbyDoubleBridge{}, OrOpt{}, std::numeric_limits<int>::max()};
  after_passes(Regions(endless, {.cities = 50, .time_limit = std::chrono::milliseconds(20)}),
               problem, tour, 1);
  const Plane one_spot = make_point_problem<Metric::rounded_euclidean>(std::vector<Point>(200));
  CHECK(after_passes(Regions(OrOpt{}, {.cities = 20}), one_spot, tour, 1) == 0);

  CHECK_REFUSED("cities in a region must be at least 8", Regions(OrOpt{}, {.cities = 7}));
  CHECK_REFUSED("share of the edges", Regions(OrOpt{}, {.share = 0}));
  CHECK_REFUSED("belong to the whole run", Regions(presets::eax().islands({.count = 2})));
}

TEST_CASE("long-edges removes the edges that greedy edge leaves for last") {
  const Plane problem = plane(1500);
  Cities tour(1500);
  Rng rng(1);
  GreedyEdge{}(tour, problem, rng);
  const auto longest = [&] {
    std::int64_t most = 0;
    for (const auto& [a, b] : edges_of(tour))
      most = std::max<std::int64_t>(most, problem.distance(a, b));
    return most;
  };
  CHECK(longest() > 300);
  after_passes(LongEdges{}, problem, tour, 1);
  CHECK(longest() < 120);
}

TEST_CASE("local penalties keep the order of tours, and shorten the greedy tour") {
  std::vector<Point> points = random_points(2000, 4, 1e4);
  const detail::Formula formula(points, Metric::rounded_euclidean);
  const detail::PlanarProblem plain = formula.in_plane(points);
  detail::PlanarProblem guided = formula.in_plane(points);
  guided.apply_node_penalties(nullptr);
  std::array tours{identity(2000), identity(2000)};
  Rng rng(1);
  Improved{GreedyEdge{}, LongEdges{}}(tours[0], plain, rng);
  Improved{GreedyEdge{}, LongEdges{}}(tours[1], guided, rng);
  const auto lead = [&](const auto& problem) {
    return tour_length(tours[0], problem) - tour_length(tours[1], problem);
  };
  CHECK(lead(plain) > 0);
  CHECK(lead(guided) == 1024 * lead(plain));
}

}  // namespace subtour::test
