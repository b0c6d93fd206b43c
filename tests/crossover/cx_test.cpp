#include "subtour/crossover/cx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("cx gives the published children") {
  CHECK(Family{parent_u(), parent_v(), line(8), Rng()}.children(Cx{})[0] ==
        tour_of("1 2 6 4 7 5 3 8"));
  CHECK(Family{parent_p(), parent_q(), line(9), Rng()}.children(Cx{})[0] ==
        tour_of("1 3 7 4 2 6 5 8 9"));
}

TEST_CASE("cx deals each position's two cities to its two children") {
  for_each_family([](Family& f) {
    const auto children = f.children(Cx{});
    for (int position = 0; position < f.size(); ++position) {
      CHECK(edge(children[0][position], children[1][position]) ==
            edge(f.a[position], f.b[position]));
    }
    f.b = rotated(f.a, 1);
    CHECK(f.children(Cx{}) == std::vector{f.a, f.b});
  });
}

}  // namespace subtour::test
