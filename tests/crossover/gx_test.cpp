#include "subtour/crossover/gx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("gx takes a shared edge, or else the nearest neighbour") {
  CHECK(outcomes([](Rng& rng) {
          return applied(Gx{}, parent_v(), parent_w(), 4, line(8), rng);
        }).contains(tour_of("5 7 8 6 4 2 1 3")));
  for_each_family([](Family& f) {
    const Cities child = f.children(Gx{DeadEnd::nearest})[0];
    for (int placed = 1; placed < f.size(); ++placed) {
      const City city = child[placed - 1];
      std::set<City> choices = f.unvisited_neighbours(city, child, placed);
      const auto shared = [&](City other) { return f.is_shared(city, other); };
      if (std::ranges::any_of(choices, shared)) std::erase_if(choices, std::not_fn(shared));
      if (choices.empty()) choices.insert(child.begin() + placed, child.end());
      CHECK(child[placed] == f.nearest(city, choices));
    }
  });
  check_keeps_one_cycle(Gx{});
}

}  // namespace subtour::test
