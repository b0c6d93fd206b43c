#include "subtour/core/tour.hpp"
#include "subtour/core/changed.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("check_tour names the fault") {
  CHECK_NOTHROW(check_tour(Cities{2, 0, 1}, 3));
  CHECK_REFUSED("has city 1 twice", check_tour(Cities{1, 0, 1}, 3));
  CHECK_REFUSED("has city -1, outside 0..2", check_tour(Cities{-1, 0, 1}, 3));
  CHECK_REFUSED("has city 4294967296, outside",
                check_tour(std::vector<std::uint64_t>{1ULL << 32, 2, 1}, 3));
  CHECK_REFUSED("has 2 cities, but the problem has 3", check_tour(Cities{0, 1}, 3));
  CHECK_REFUSED("8 bits, too few for 300", check_tour(std::vector<std::uint8_t>(300), 300));
}

TEST_CASE("unknown changes are not passed off as none") {
  const Changed unknown = Changed::unknown();
  CHECK_REFUSED("the changed cities are unknown", unknown.cities());
}

TEST_CASE("same_cycle is equality of the edges") {
  for (int n = 1; n <= 6; ++n) {
    Cities tour = identity(n);
    do {
      CHECK(same_cycle(tour, identity(n)) == (edges_of(tour) == edges_of(identity(n))));
    } while (std::ranges::next_permutation(tour).found);
  }
  CHECK_FALSE(same_cycle(identity(4), identity(5)));
}

TEST_CASE("a report of too many changed cities becomes unknown") {
  Changed changed;
  for (City city = 0; city < 8; ++city) changed.add(city);
  CHECK((changed.known() && changed.cities().size() == 8));
  for (City city = 0; city < 100; ++city) changed.add(city);
  CHECK_FALSE(changed.known());
}

}  // namespace subtour::test
