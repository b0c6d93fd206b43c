#include "subtour/crossover/edge3.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("edge3 jumps only when both ends of its piece are dead") {
  CHECK(outcomes([](Rng& rng) {
          return applied(Edge3{}, parent_p(), parent_q(), 0, rng);
        }).contains(tour_of("1 5 6 2 8 7 3 9 4")));
  int jumps = 0;
  for_each_family(
      [&](Family& f) {
        const Cities child = f.children(Edge3{})[0];
        for (int placed = 1, piece = 0; placed < f.size(); ++placed) {
          if (f.neighbours(child[placed - 1]).contains(child[placed])) continue;
          CHECK(f.unvisited_neighbours(child[placed - 1], child, placed).empty());
          CHECK(f.unvisited_neighbours(child[piece], child, placed).empty());
          piece = placed;
          ++jumps;
        }
      },
      100);
  CHECK(jumps > 20);
}

}  // namespace subtour::test
