#include <array>
#include <cmath>
#include <functional>

#include "subtour/problem/matrix_problem.hpp"
#include "subtour/problem/subproblem.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

namespace {

template <Metric M>
auto sample_distance(double z) {
  return make_point_problem<M>(std::vector<Point>{{0, 0, 0}, {1.5, -2.8, z}}).distance(0, 1);
}

}  // namespace

TEST_CASE("each metric gives its check value") {
  CHECK(sample_distance<Metric::rounded_euclidean>(0) == 3);
  CHECK(sample_distance<Metric::rounded_euclidean>(6.4) == 7);
  CHECK(sample_distance<Metric::ceiled_euclidean>(0) == 4);
  CHECK(sample_distance<Metric::rounded_manhattan>(0) == 4);
  CHECK(sample_distance<Metric::rounded_manhattan>(6.4) == 11);
  CHECK(sample_distance<Metric::rounded_maximum>(0) == 3);
  CHECK(sample_distance<Metric::rounded_maximum>(6.4) == 6);
  CHECK(sample_distance<Metric::att>(0) == 2);
  CHECK(sample_distance<Metric::geo>(0) == 424);
  CHECK(sample_distance<Metric::manhattan>(0) == doctest::Approx(4.3));
  CHECK(sample_distance<Metric::maximum>(0) == 2.8);
}

TEST_CASE("great circles cross the date line and the poles") {
  const auto globe = make_point_problem<Metric::great_circle>(
      std::vector<Point>{{0, 179.5}, {0, -179.5}, {90, 0}, {-90, 33}, {0, 180.5}});
  constexpr double degree = 6371.0088 * std::numbers::pi / 180;
  CHECK(globe.distance(0, 1) == doctest::Approx(degree).epsilon(1e-12));
  CHECK(globe.distance(2, 3) == doctest::Approx(180 * degree).epsilon(1e-9));
  CHECK(globe.distance(1, 4) == 0);
}

TEST_CASE("points are read in place from the caller's own types") {
  struct Shop {
    float x, y;
  };
  std::vector<Shop> shops{{0, 0}, {3, 4}};
  const auto problem = make_point_problem(shops);
  shops[1] = {6, 8};
  CHECK(problem.distance(0, 1) == 10);
  CHECK(make_point_problem(std::vector<std::pair<int, int>>{{0, 0}, {3, 4}}).distance(1, 0) == 5);
  CHECK(
      make_point_problem(std::vector<std::array<double, 3>>{{0, 0, 0}, {1, 2, 2}}).distance(1, 0) ==
      3);
}

TEST_CASE("bad points, matrices and sizes are refused with their place") {
  using Rows = std::vector<std::vector<double>>;
  CHECK_REFUSED("city 1: a coordinate is not a finite",
                make_point_problem(std::vector<Point>{{0, 0}, {NAN, 1}}));
  CHECK_REFUSED("city 0: latitude 91 is past 90",
                make_point_problem<Metric::great_circle>(std::vector<Point>{{91, 0}}));
  CHECK_REFUSED("would overflow", make_point_problem<Metric::rounded_euclidean>(
                                      std::vector<Point>{{0, 0}, {1e19, 0}}));
  CHECK_REFUSED("from city 0 to 1 is 1, but back is 2", make_matrix_problem(Rows{{0, 1}, {2, 0}}));
  CHECK_REFUSED("row 1 of the matrix has 1 entries", make_matrix_problem(Rows{{0, 1}, {1}}));
  CHECK_REFUSED("cities 0 and 1 is -inf",
                make_matrix_problem(Rows{{0, -HUGE_VAL}, {-HUGE_VAL, 0}}));
  CHECK_REFUSED("is inf, but back is 2", make_matrix_problem(Rows{{0, HUGE_VAL}, {2, 0}}));
  CHECK_REFUSED("at least one city", make_problem(0, std::plus{}));
  CHECK_REFUSED("not symmetric",
                make_problem(9, [](int a, int b) { return a + 2 * b; }).neighbours());
  CHECK_REFUSED("not a finite number",
                make_problem(9, [](int a, int b) { return 0.0 / (a * b); }).neighbours());
  CHECK(make_matrix_problem(Rows{{0, 0.3}, {0.1 + 0.2, 0}}).distance(1, 0) == 0.3);
}

TEST_CASE("narrow distances are summed in 64 bits") {
  CHECK(tour_length(identity(5), make_problem(5, [](int /*a*/, int /*b*/) {
                      return 2'000'000'000;
                    })) == 10'000'000'000);
  CHECK(tour_length(identity(1), make_problem(1, [](int /*a*/, int /*b*/) { return 7; })) == 0);
}

TEST_CASE("a subproblem renumbers its cities and writes a route back from its first") {
  const Plane whole = line(50);
  Cities route{7, 40, 12, 30};
  const auto part = subproblem(whole, route);
  CHECK(part.distance(1, 2) == 28);
  CHECK(part.neighbours().cities(0)[0] == 2);
  part.write_route(Cities{3, 1, 0, 2}, route);
  CHECK(route == Cities{7, 12, 30, 40});
  CHECK_REFUSED("has city 7 twice", subproblem(whole, Cities{7, 1, 7}));
  CHECK_REFUSED("is 50, outside 0..49", subproblem(whole, Cities{7, 50}));
}

}  // namespace subtour::test
