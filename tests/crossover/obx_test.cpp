#include "subtour/crossover/obx.hpp"
#include "subtour/crossover/pbx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("obx gives the published children") {
  const std::vector mask{0, 1, 1, 0, 0, 1, 0, 0};
  CHECK(applied(Obx{}, parent_u(), parent_v(), mask) == tour_of("1 2 3 4 6 5 7 8"));
  CHECK(applied(Obx{}, parent_v(), parent_u(), mask) == tour_of("2 4 3 8 7 5 6 1"));
}

TEST_CASE("obx is pbx on the positions of the unlisted cities") {
  for_each_family([](Family& f) {
    std::vector<int> mask(f.size());
    std::vector<int> unlisted(f.size());
    for (int position = 0; position < f.size(); ++position) {
      mask[position] = random_below(f.rng, 2);
      unlisted[position_in(f.a, f.b[position])] = 1 - mask[position];
    }
    CHECK(applied(Obx{}, f.a, f.b, mask) == applied(Pbx{}, f.a, f.b, unlisted));
  });
}

}  // namespace subtour::test
