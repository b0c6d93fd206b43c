#include "subtour/crossover/subtours.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("subtours are the maximal shared paths") {
  const Subtours subtours(tour_of("5 3 9 1 2 8 0 6 7 4", 0), tour_of("1 2 5 3 9 4 8 6 0 7", 0));
  std::vector<Cities> found(subtours.size());
  for (int index = 0; index < subtours.size(); ++index)
    found[index].assign(subtours[index].begin(), subtours[index].end());
  CHECK(found == std::vector<Cities>{{5, 3, 9}, {1, 2}, {8}, {0, 6}, {7}, {4}});
}

TEST_CASE("there are as many subtours as edges that only one parent has") {
  for_each_family([](Family& f) {
    const Subtours subtours(f.a, f.b);
    CHECK(subtours.size() == std::ranges::count_if(edges_of(f.a), [&](auto e) {
            return !f.is_shared(e.first, e.second);
          }));
    CHECK(f.a[subtours.position(1)] == subtours[1][0]);
    CHECK(Subtours(f.a, mirrored(rotated(f.a, 2))).size() == 1);
  });
}

}  // namespace subtour::test
