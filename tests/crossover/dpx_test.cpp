#include "subtour/crossover/dpx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("dpx gives the worked example") {
  Family f{tour_of("5 3 9 1 2 8 0 6 7 4", 0), tour_of("1 2 5 3 9 4 8 6 0 7", 0), line(10), Rng()};
  CHECK(applied(Dpx{}, f.a, f.b, 6, f.problem, f.rng) == tour_of("6 0 1 2 4 5 3 9 8 7", 0));
}

TEST_CASE("dpx keeps the shared edges and joins to the nearest allowed end") {
  for_each_family(
      [](Family& f) {
        for (const Dpx::Joins joins : {Dpx::Joins::any_edge, Dpx::Joins::foreign_edges}) {
          const Cities child = f.children(Dpx{joins})[1];
          CHECK(f.keeps_shared_edges(child));
          for (int placed = 1; placed < f.size(); ++placed) {
            const City city = child[placed - 1];
            if (f.is_shared(city, child[placed])) continue;
            std::set<City> ends(child.begin() + placed, child.end());
            std::erase_if(ends, [&](City other) { return f.neighbours(other).size() == 2; });
            std::set<City> allowed = ends;
            if (joins == Dpx::Joins::foreign_edges)
              std::erase_if(allowed,
                            [&](City other) { return f.neighbours(city).contains(other); });
            CHECK(child[placed] == f.nearest(city, allowed.empty() ? ends : allowed));
          }
        }
      },
      50, 60);
  check_keeps_one_cycle(Dpx{});
}

TEST_CASE("dpx finds the nearest end among many, when neighbour lists never do") {
  constexpr int n = 1200;
  std::vector<Point> points = random_points(n / 15, 1, 1000);
  for (int city = n / 15; city < n; ++city) points.push_back(points[city - n / 15]);
  Rng rng(2);
  Family f{identity(n), {}, make_point_problem<Metric::rounded_euclidean>(points), rng};
  for (int position = 0; position < n; ++position) f.b.push_back(7 * position % n);
  const Cities child = f.children(Dpx{})[1];
  for (int placed = 1; placed < n; ++placed) {
    const auto from_last = [&](City city) { return f.problem.distance(child[placed - 1], city); };
    REQUIRE(from_last(child[placed]) == from_last(*std::ranges::min_element(
                                            child.begin() + placed, child.end(), {}, from_last)));
  }
}

}  // namespace subtour::test
