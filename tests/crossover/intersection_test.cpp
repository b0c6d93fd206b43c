#include "subtour/crossover/intersection.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("intersection reaches all six children of the published example") {
  const auto all = outcomes([](Rng& rng) {
    return Family{tour_of("2 3 1 4"), tour_of("2 4 1 3"), line(4), rng}.children(Intersection{})[0];
  });
  CHECK(all.size() == 6);
  CHECK(all.contains(tour_of("2 1 4 3")));
}

TEST_CASE("intersection keeps every precedence of both parents") {
  for_each_family(
      [](Family& f) {
        const Cities child = f.children(Intersection{})[1];
        for (int i = 0; i < f.size(); ++i) {
          for (int j = i + 1; j < f.size(); ++j) {
            if (is_subsequence({f.a[i], f.a[j]}, f.b))
              CHECK(is_subsequence({f.a[i], f.a[j]}, child));
          }
        }
        f.b = f.a;
        CHECK(f.children(Intersection{})[0] == f.a);
      },
      16);
}

}  // namespace subtour::test
