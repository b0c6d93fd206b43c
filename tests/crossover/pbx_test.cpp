#include "subtour/crossover/pbx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("pbx gives the published child") {
  const std::vector mask{0, 1, 1, 0, 0, 1, 0, 0};
  CHECK(applied(Pbx{}, parent_v(), parent_u(), mask) == tour_of("1 4 6 2 3 5 7 8"));
  CHECK(applied(Pbx{}, parent_u(), parent_v(), mask) == tour_of("4 2 3 8 7 6 5 1"));
  CHECK_REFUSED("the mask has 8 entries", applied(Pbx{}, parent_p(), parent_q(), mask));
}

TEST_CASE("pbx keeps the masked positions, and the rest in the second parent's order") {
  for_each_family(
      [](Family& f) {
        std::vector<int> mask(f.size());
        for (int& bit : mask) bit = random_below(f.rng, 2);
        const Cities child = applied(Pbx{}, f.a, f.b, mask);
        Cities rest;
        for (int position = 0; position < f.size(); ++position) {
          if (mask[position] == 1) CHECK(child[position] == f.a[position]);
          if (mask[position] == 0) rest.push_back(child[position]);
        }
        CHECK(is_subsequence(rest, f.b));
        CHECK(applied(Pbx{}, f.a, f.a, mask) == f.a);
      },
      80);
}

}  // namespace subtour::test
