#include "subtour/selection/rank.hpp"
#include "subtour/selection/ring.hpp"
#include "subtour/selection/roulette.hpp"
#include "subtour/selection/stochastic_universal.hpp"
#include "subtour/selection/tournament.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

namespace {

template <class Op>
void check_shares(Op select, const std::vector<double>& expected, double tolerance) {
  const std::vector costs{30, -10, 10, 0};
  std::vector<std::size_t> chosen(18'000);
  Rng rng(1);
  select(costs, chosen, rng);
  for (std::size_t member = 0; member < costs.size(); ++member) {
    CHECK(std::abs(static_cast<double>(std::ranges::count(chosen, member)) / 18'000 -
                   expected[member]) <= tolerance);
  }
}

}  // namespace

TEST_CASE("each selection chooses members as often as its rule says") {
  check_shares(Tournament{2}, {1 / 16., 7 / 16., 3 / 16., 5 / 16.}, 0.015);
  check_shares(Roulette{}, {0, 4 / 9., 2 / 9., 3 / 9.}, 0.015);
  check_shares(StochasticUniversal{}, {0, 4 / 9., 2 / 9., 3 / 9.}, 1e-4);
  check_shares(Rank{2}, {0, 3 / 6., 1 / 6., 2 / 6.}, 0.015);
  check_shares(Rank{1}, {0.25, 0.25, 0.25, 0.25}, 0.015);
  CHECK_REFUSED("a tournament's size must be at least 1", Tournament{0});
  CHECK_REFUSED("between 1 and 2", Rank{3});
}

TEST_CASE("a ring mates each member with its successor, or pairs all off") {
  const std::vector<double> costs(10);
  Rng rng(1);
  Cities chosen(20);
  Ring{}(costs, chosen, rng);
  std::set<City> first_parents;
  for (std::size_t place = 0; place < 20; place += 2) {
    first_parents.insert(chosen[place]);
    CHECK(chosen[place + 1] == chosen[(place + 2) % 20]);
  }
  CHECK(first_parents.size() == 10);
  chosen.resize(10);
  Ring{}(costs, chosen, rng);
  CHECK(std::ranges::is_permutation(chosen, identity(10)));
}

TEST_CASE("the wheels never choose a member with the largest possible penalty") {
  const std::vector costs{1.0, 2.0, 3.0, std::numeric_limits<double>::max(),
                          std::numeric_limits<double>::max()};
  Rng rng;
  Cities chosen(60);
  Roulette{}(costs, chosen, rng);
  CHECK(std::set(chosen.begin(), chosen.end()) == std::set{0, 1, 2});
  StochasticUniversal{}(costs, chosen, rng);
  CHECK(std::set(chosen.begin(), chosen.end()) == std::set{0, 1, 2});
}

}  // namespace subtour::test
