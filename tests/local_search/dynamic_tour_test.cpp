#include <cmath>

#include "subtour/local_search/dynamic_tour.hpp"

#include "support/fixtures.hpp"

#include "subtour/construction/greedy_edge.hpp"
#include "subtour/construction/improved.hpp"
#include "subtour/local_search/improve_route.hpp"
#include "subtour/local_search/lin_kernighan.hpp"
#include "subtour/problem/asymmetric.hpp"
#include "subtour/problem/constrained.hpp"
#include "subtour/problem/subproblem.hpp"

namespace subtour::test {

namespace {

/// Round a ring, each step forwards costs 1 and each step back 3.
const auto one_way_ring = make_problem(
    40, [](City a, City b) { return std::min((b - a + 40) % 40, 3 * ((a - b + 40) % 40)); });

/// Random changes of the cities from 2 up, after each of which the route has exactly the stops.
template <class P, class Check>
void change_at_random(DynamicTour<P>& tour, int cities, int changes, const Check& check) {
  Rng rng(1);
  const Cities first = tour.route();
  std::set<City> stops(first.begin(), first.end());
  for (int change = 0; change < changes; ++change) {
    const City city = 2 + random_below(rng, cities - 2);
    stops.insert(city).second ? tour.add(city) : (stops.erase(city), tour.remove(city));
    if (cities > 100 && change % 100 != 0) continue;
    Cities route = tour.route();
    check(route);
    std::ranges::sort(route);
    CHECK((std::ranges::equal(route, stops) && tour.size() == detail::size_of(stops)));
  }
}

}  // namespace

TEST_CASE("a dynamic tour of a line is always the shortest, from no stop up and down again") {
  const Plane problem = line(6);
  DynamicTour tour(problem);
  change_at_random(tour, 6, 200, [&](const Cities& route) {
    CHECK(tour.length() ==
          (route.empty() ? 0 : 2 * (std::ranges::max(route) - std::ranges::min(route))));
  });
}

TEST_CASE("a dynamic tour keeps its direction, its first stop and the ends of a path") {
  DynamicTour ring(asymmetric(one_way_ring), Cities{0, 10, 20, 30});
  change_at_random(ring, 40, 200,
                   [&](const Cities& route) { CHECK((route[0] == 0 && ring.length() == 40)); });

  const Constraints ends{.open = true, .start = 1, .end = 0};
  DynamicTour there(asymmetric(one_way_ring, ends), Cities{1, 20, 0});
  change_at_random(there, 40, 100,
                   [&](const Cities& route) { CHECK((route.front() == 1 && route.back() == 0)); });
  CHECK(there.length() == 39);

  DynamicTour path(constrained(line(30), {.open = true, .start = 0}), Cities{0});
  change_at_random(path, 30, 200,
                   [&](const Cities& route) { CHECK(std::ranges::is_sorted(route)); });
  CHECK_REFUSED("is an end of the path", path.remove(0));
  CHECK_REFUSED("is not a stop", path.remove(1));
  CHECK_REFUSED("a stop of the tour already", path.add(0));
  CHECK_REFUSED("the city", path.add(30));
  CHECK_REFUSED("does not start at city 1",
                DynamicTour(asymmetric(one_way_ring, ends), Cities{0, 1}));
}

TEST_CASE("a large dynamic tour stays good, and a change asks for few distances") {
  const Plane points = plane(4400);
  int calls = 0;
  const auto problem =
      make_problem(4400, [&](City a, City b) { return ++calls, points.distance(a, b); });
  const auto good_route = [&](Cities stops) {
    const auto part = subproblem(points, stops);
    Cities order(stops.size());
    Rng rng(1);
    Improved{GreedyEdge{}, LinKernighan{}}(order, part, rng);
    part.write_route(order, stops);
    return stops;
  };
  DynamicTour tour(problem, good_route(identity(2100)));
  calls = 0;
  change_at_random(tour, 4400, 600, [](const Cities& /*route*/) {});
  CHECK(calls < 600 * 4000);
  CHECK(tour.length() <
        1.01 * static_cast<double>(DynamicTour(problem, good_route(tour.route())).length()));
}

TEST_CASE("improve_route gains what it says, and leaves no move of a segment that would gain") {
  Rng rng(2);
  for (int n = 1; n < 25; ++n) {
    std::vector table(30, std::vector<double>(30));
    for (auto& row : table) std::ranges::generate(row, [&] { return random_unit(rng); });
    const auto length_of = [&](const Cities& route) {
      double sum = 0;
      for (int stop = 0; stop < n && n > 1; ++stop)
        sum += table[route[stop]][route[(stop + 1) % n]];
      return sum;
    };
    Cities before = shuffled(30, rng);
    before.resize(n);
    Cities route = before;
    const double gain = improve_route(route, asymmetric(table));
    CHECK(gain == doctest::Approx(length_of(before) - length_of(route)));
    CHECK((route[0] == before[0] && std::ranges::is_permutation(route, before)));
    while (improve_route(route, asymmetric(table)) > 0) continue;
    for (int first = 1; first < n; ++first) {
      for (int middle = first + 1; middle < n; ++middle) {
        for (int end = middle + 1; end <= n; ++end) {
          Cities moved = route;
          std::rotate(moved.begin() + first, moved.begin() + middle, moved.begin() + end);
          if (length_of(moved) < length_of(route) - 1e-9) FAIL("a move is left");
        }
      }
    }
  }
}

TEST_CASE(
    "improve_route keeps the ends of a path, avoids forbidden edges and refuses a wrong route") {
  Cities path{4, 9, 1, 7, 0, 8};
  CHECK(improve_route(path, constrained(line(10), {.open = true, .start = 4, .end = 8})) ==
        34 - 14);
  CHECK((path.front() == 4 && path.back() == 8));
  const auto steps =
      make_problem(6, [](City a, City b) { return (a + b) % 2 == 1 ? 1.5 : HUGE_VAL; });
  Cities tour{0, 2, 1, 3, 4, 5};
  improve_route(tour, steps);
  CHECK(tour_length(tour, steps) == 9);
  CHECK_REFUSED("has city 2 twice", improve_route(Cities{2, 1, 2}, steps));
  CHECK_REFUSED("the city", improve_route(Cities{2, 6}, steps));
}

}  // namespace subtour::test
