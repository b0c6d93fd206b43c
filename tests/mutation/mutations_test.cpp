#include "subtour/mutation/double_bridge.hpp"
#include "subtour/mutation/insertion.hpp"
#include "subtour/mutation/inversion.hpp"
#include "subtour/mutation/local_double_bridge.hpp"
#include "subtour/mutation/nearby_double_bridge.hpp"
#include "subtour/mutation/swap.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("each mutation does what its name says at chosen positions") {
  Cities tour = identity(8);
  Swap::apply(tour, 6, 1);
  CHECK(tour == Cities{0, 6, 2, 3, 4, 5, 1, 7});
  Inversion::apply(tour = identity(8), 5, 2);
  CHECK(tour == Cities{0, 1, 5, 4, 3, 2, 6, 7});
  Insertion::apply(tour = identity(8), 1, 4);
  CHECK(tour == Cities{0, 2, 3, 4, 1, 5, 6, 7});
  Insertion::apply(tour, 4, 1);
  CHECK(tour == identity(8));
  DoubleBridge::apply(tour, {5, 1, 7, 3});
  CHECK(tour == Cities{0, 1, 6, 7, 4, 5, 2, 3});
  CHECK_REFUSED("a position is 8, outside 0..7", Swap::apply(tour, 0, 8));
  CHECK_REFUSED("given twice", DoubleBridge::apply(tour, {1, 1, 2, 3}));
}

TEST_CASE("double bridges change up to four edges, and mostly four") {
  const auto changed_edges = [](auto bridge) {
    int total = 0;
    Family f{identity(300), identity(300), plane(300), Rng(1)};
    for (int round = 0; round < 20; ++round) {
      Cities tour = f.a;
      bridge(tour, f.problem, f.rng);
      CHECK(f.foreign_edges(tour) <= 4);
      total += f.foreign_edges(tour);
    }
    return total;
  };
  CHECK(changed_edges(DoubleBridge{}) > 70);
  CHECK(changed_edges(LocalDoubleBridge{}) > 70);
  CHECK(changed_edges(NearbyDoubleBridge{}) > 70);
}

TEST_CASE("a local double bridge moves only cities within its reach") {
  const Plane problem = plane(500);
  for (const Cities& tour : outcomes([&](Rng& rng) {
         Cities kicked = identity(500);
         LocalDoubleBridge{5}(kicked, problem, rng);
         return kicked;
       })) {
    CHECK(std::ranges::count_if(identity(500),
                                [&](int position) { return tour[position] != position; }) <= 15);
  }
}

}  // namespace subtour::test
