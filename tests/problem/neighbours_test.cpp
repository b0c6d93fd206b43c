#include <cmath>

#include "subtour/detail/problem/neighbour_finder.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

namespace {

template <class P>
void check_lists_are_the_nearest(const P& problem) {
  const auto& lists = problem.neighbours({.count = 7, .spread = false});
  for (City city = 0; city < problem.size(); ++city) {
    std::vector<Length<P>> all;
    for (City other = 0; other < problem.size(); ++other) {
      if (other != city) all.push_back(problem.distance(city, other));
    }
    std::ranges::sort(all);
    std::set<City> distinct{city};
    for (int k = 0; k < lists.width(); ++k) {
      REQUIRE(lists.distances(city)[k] == all[k]);
      REQUIRE(problem.distance(city, lists.cities(city)[k]) == all[k]);
      REQUIRE(distinct.insert(lists.cities(city)[k]).second);
    }
  }
}

}  // namespace

TEST_CASE("lists hold the nearest cities of uniform, clustered, coincident and collinear points") {
  for (int kind = 0; kind < 5; ++kind) {
    CAPTURE(kind);
    std::vector<Point> points = random_points(200, kind, 80);
    for (Point& p : points) {
      if (kind == 1) p = {std::floor(p.x / 30) * 30 + p.y / 1e4, p.x / 1e4};
      if (kind == 2) p = {std::floor(p.x / 30), std::floor(p.y / 30)};
      if (kind == 3) p.y = p.x;
      if (kind == 4) p.z = std::fmod(p.x * p.y, 500);
    }
    check_lists_are_the_nearest(make_point_problem(points));
    check_lists_are_the_nearest(make_point_problem<Metric::rounded_manhattan>(points));
    check_lists_are_the_nearest(make_point_problem<Metric::maximum>(points));
    check_lists_are_the_nearest(make_point_problem<Metric::geo>(points));
    const auto source = make_point_problem(points);
    check_lists_are_the_nearest(
        make_problem(200, [&](int a, int b) { return source.distance(a, b); }));
  }
  check_lists_are_the_nearest(plane(3));
}

TEST_CASE("spread lists leave a cluster, with or without points") {
  std::vector<Point> points = random_points(100, 1);
  for (int city = 50; city < 100; ++city) points[city].x += 1e5;
  const Plane problem = make_point_problem<Metric::rounded_euclidean>(points);
  const auto crosses = [](const auto& lists) {
    return std::ranges::any_of(identity(50),
                               [&](City city) { return lists.cities(city).back() >= 50; });
  };
  CHECK(crosses(problem.neighbours()));
  CHECK(crosses(
      make_problem(100, [&](int a, int b) { return problem.distance(a, b); }).neighbours()));
  CHECK_FALSE(crosses(problem.neighbours({.spread = false})));
}

TEST_CASE("lists are built once, at first use, and shared by copies") {
  int calls = 0;
  const auto problem = make_problem(30, [&](int a, int b) { return a + b + 0 * ++calls; });
  CHECK(calls == 0);
  const auto* lists = &problem.neighbours();
  calls = 0;
  CHECK(&decltype(problem)(problem).neighbours() == lists);
  CHECK(calls == 0);
}

}  // namespace subtour::test
