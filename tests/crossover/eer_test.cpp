#include "subtour/crossover/eer.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("eer has four outcomes on the published example, and cannot give er's child") {
  const auto all =
      outcomes([](Rng& rng) { return applied(Eer{}, parent_p(), parent_q(), 0, rng); });
  CHECK(all.size() == 4);
  CHECK(all.contains(tour_of("1 5 6 2 8 7 3 9 4")));
  for (const Cities& child : all)
    CHECK((edges_of(child).contains({4, 5}) && edges_of(child).contains({6, 7})));
  CHECK_FALSE(outcomes([](Rng& rng) {
                return applied(Eer{}, identity(6), tour_of("2 4 3 1 5 6"), 1, rng);
              }).contains(tour_of("2 3 4 5 1 6")));
}

TEST_CASE("eer follows a shared edge whenever it can") {
  for_each_family([](Family& f) {
    const Cities child = f.children(Eer{})[0];
    for (int placed = 1; placed < f.size(); ++placed) {
      const auto shared = [&](City other) { return f.is_shared(child[placed - 1], other); };
      CHECK(shared(child[placed]) ==
            std::ranges::any_of(f.unvisited_neighbours(child[placed - 1], child, placed), shared));
    }
  });
}

}  // namespace subtour::test
