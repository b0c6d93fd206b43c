#include "subtour/crossover/exx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("exx gives the worked examples") {
  std::vector<Cities> children(2, parent_p());
  Exx{}.apply(parent_p(), parent_q(), children, 1);
  CHECK(same_cycle(children[0], tour_of("2 6 5 4 3 7 8 9 1")));
  CHECK(same_cycle(children[1], tour_of("2 3 9 4 1 5 6 7 8")));
  Exx{}.apply(parent_p(), parent_q(), children, 0);
  CHECK(same_cycle(children[0], tour_of("1 9 8 7 3 4 5 6 2")));
  CHECK(same_cycle(children[1], tour_of("1 4 9 3 2 8 7 6 5")));
}

TEST_CASE("the two children of exx have exactly the parents' edges") {
  const auto pooled = [](const Cities& one, const Cities& other) {
    std::multiset<std::pair<City, City>> pool;
    pool.merge(edges_of(one));
    pool.merge(edges_of(other));
    return pool;
  };
  for_each_family([&](Family& f) {
    const auto children = f.children(Exx{});
    CHECK(pooled(children[0], children[1]) == pooled(f.a, f.b));
  });
}

}  // namespace subtour::test
