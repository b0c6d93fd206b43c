#include <map>

#include "subtour/construction/greedy_edge.hpp"
#include "subtour/construction/nearest_neighbour.hpp"
#include "subtour/construction/space_filling_curve.hpp"
#include "subtour/detail/core/disjoint_sets.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("random tours are uniform") {
  std::map<Cities, int> counts;
  Rng rng;
  Cities tour(4);
  for (int round = 0; round < 12'000; ++round) {
    RandomTour{}(tour, line(4), rng);
    ++counts[tour];
  }
  CHECK(counts.size() == 24);
  for (const auto& entry : counts) CHECK(std::abs(entry.second - 500) < 100);
}

TEST_CASE("nearest neighbour always goes to the nearest unvisited city, the lower of equals") {
  const Family f{
      {}, {}, make_point_problem<Metric::rounded_euclidean>(random_points(300, 1, 30)), Rng()};
  Cities tour(300);
  Rng rng;
  NearestNeighbour{}.apply(tour, 17, f.problem, rng);
  CHECK(tour[0] == 17);
  for (int placed = 1; placed < 300; ++placed)
    CHECK(tour[placed] == f.nearest(tour[placed - 1], {tour.begin() + placed, tour.end()}));
}

TEST_CASE("greedy edge equals the greedy choice among all edges while its lists hold all") {
  for (int seed = 0; seed < 30; ++seed) {
    const int n = 4 + seed % 8;
    const auto problem = make_point_problem(random_points(n, seed));
    std::map<double, Edge> by_length;
    for (City a = 0; a < n; ++a) {
      for (City b = 0; b < a; ++b) by_length[problem.distance(a, b)] = {a, b};
    }
    Cities tour(n);
    Rng rng;
    GreedyEdge{}(tour, problem, rng);
    std::vector<int> degree(n);
    detail::DisjointSets paths;
    paths.reset(n);
    for (const auto& [length, e] : by_length) {
      if (degree[e.a] == 2 || degree[e.b] == 2 || !paths.unite(e.a, e.b)) continue;
      ++degree[e.a];
      ++degree[e.b];
      CHECK(edges_of(tour).contains(edge(e.a, e.b)));
    }
  }
}

TEST_CASE("greedy edge is well ahead of the curve on many points") {
  const Plane problem = plane(3000);
  Cities greedy(3000);
  Cities curve(3000);
  Rng rng;
  GreedyEdge{}(greedy, problem, rng);
  SpaceFillingCurve{}(curve, problem, rng);
  CHECK(tour_length(greedy, problem) * 11 < tour_length(curve, problem) * 10);
}

TEST_CASE("the space-filling curve crosses a lattice in unit steps") {
  std::vector<Point> lattice;
  for (int x = 0; x < 16; ++x) {
    for (int y = 0; y < 16; ++y) lattice.push_back({1.0 * x, 1.0 * y});
  }
  const auto problem = make_point_problem(lattice);
  Cities tour(256);
  Rng rng;
  SpaceFillingCurve{}(tour, problem, rng);
  CHECK(tour_length(tour, problem) == 255 + 15);
}

}  // namespace subtour::test
