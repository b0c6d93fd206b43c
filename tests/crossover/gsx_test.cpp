#include "subtour/crossover/gsx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("gsx takes the nearest neighbour, or else the nearest city") {
  Rng rng;
  CHECK(applied(Gsx{}, parent_v(), parent_w(), 4, line(8), rng) == tour_of("5 3 4 2 1 6 8 7"));
  for_each_family(
      [](Family& f) {
        const Cities child = f.children(Gsx{})[0];
        for (int placed = 1; placed < f.size(); ++placed) {
          std::set<City> choices = f.unvisited_neighbours(child[placed - 1], child, placed);
          if (choices.empty()) choices.insert(child.begin() + placed, child.end());
          CHECK(child[placed] == f.nearest(child[placed - 1], choices));
        }
      },
      60);
  check_keeps_one_cycle(Gsx{});
}

}  // namespace subtour::test
