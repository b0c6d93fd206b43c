#include "subtour/crossover/coin_toss_greedy.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("the coin-toss greedy leaves the parents' edges only at dead ends") {
  int not_nearest = 0;
  for_each_family([&](Family& f) {
    const Cities fair = f.children(CoinTossGreedy{})[0];
    const Cities forced = f.children(CoinTossGreedy{1})[0];
    for (int placed = 1; placed < f.size(); ++placed) {
      if (const auto choices = f.unvisited_neighbours(fair[placed - 1], fair, placed);
          !choices.empty()) {
        CHECK(choices.contains(fair[placed]));
        not_nearest += static_cast<int>(fair[placed] != f.nearest(fair[placed - 1], choices));
      }
      if (const auto choices = f.unvisited_neighbours(forced[placed - 1], forced, placed);
          !choices.empty()) {
        CHECK(forced[placed] == f.nearest(forced[placed - 1], choices));
      }
    }
  });
  CHECK(not_nearest > 100);
  check_keeps_one_cycle(CoinTossGreedy{});
}

}  // namespace subtour::test
