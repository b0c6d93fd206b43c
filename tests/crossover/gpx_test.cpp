#include "subtour/crossover/gpx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("gpx takes the shorter parent in each component") {
  Family f{{0, 2, 1, 3, 4, 5, 6, 7, 8, 9}, {0, 1, 2, 3, 4, 5, 7, 6, 8, 9}, line(10), Rng()};
  CHECK(same_cycle(f.children(Gpx{})[0], identity(10)));
}

TEST_CASE("a child of gpx has no foreign edge and is no longer than either parent") {
  int shorter = 0;
  for_each_family(
      [&](Family& f) {
        if (f.size() > 20) {
          f.b = f.a;
          for (int i = 0; i < 5; ++i)
            detail::view(f.b).reverse(random_below(f.rng, f.size()), 2 + i % 3);
        }
        const auto least = std::min(tour_length(f.a, f.problem), tour_length(f.b, f.problem));
        for (const Cities& child : f.children(Gpx{})) {
          CHECK(f.foreign_edges(child) == 0);
          CHECK(f.keeps_shared_edges(child));
          CHECK(tour_length(child, f.problem) <= least);
          shorter += static_cast<int>(tour_length(child, f.problem) < least);
        }
      },
      40, 300);
  CHECK(shorter > 50);
}

}  // namespace subtour::test
