#include "subtour/crossover/er.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("er can give the published child, and has twelve outcomes on the other example") {
  CHECK(outcomes([](Rng& rng) {
          return applied(Er{}, identity(6), tour_of("2 4 3 1 5 6"), 1, rng);
        }).contains(tour_of("2 3 4 5 1 6")));
  CHECK(outcomes([](Rng& rng) { return applied(Er{}, parent_p(), parent_q(), 0, rng); }).size() ==
        12);
}

TEST_CASE("er goes to the neighbour with the shortest list") {
  for_each_family([](Family& f) {
    const Cities child = f.children(Er{})[1];
    CHECK(child[0] == f.b[0]);
    for (int placed = 1; placed < f.size(); ++placed) {
      const auto choices = f.unvisited_neighbours(child[placed - 1], child, placed);
      const auto left = [&](City city) {
        return f.unvisited_neighbours(city, child, placed).size();
      };
      CHECK((choices.empty() || choices.contains(child[placed])));
      for (const City other : choices) CHECK(left(child[placed]) <= left(other));
    }
  });
  check_keeps_one_cycle(Er{});
}

}  // namespace subtour::test
