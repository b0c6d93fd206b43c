#include "subtour/crossover/schx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("schx splices a run into the other parent in two ways") {
  std::vector<Cities> children(2, parent_p());
  Schx{}.apply(parent_p(), parent_q(), children, 2, 3);
  CHECK(children == std::vector{tour_of("3 4 5 6 2 8 7 1 9"), tour_of("3 4 5 1 9 6 2 8 7")});
  for_each_family([](Family& f) {
    const int first = random_below(f.rng, f.size());
    std::vector<Cities> made(2, f.a);
    Schx{}.apply(f.a, f.b, made, first, 3);
    for (const Cities& child : made) {
      CHECK(slice(child, 0, 3) == slice(rotated(f.a, first), 0, 3));
      CHECK(f.foreign_edges(child) <= 4);
    }
  });
  check_keeps_one_cycle(Schx{});
}

}  // namespace subtour::test
