#include "subtour/crossover/rox.hpp"
#include "subtour/crossover/pbx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("rox is pbx with a segment for its mask") {
  CHECK(applied(Rox{}, parent_p(), parent_q(), Segment{3, 6}) == tour_of("9 3 8 4 5 6 7 2 1"));
  for_each_family([](Family& f) {
    const Segment cuts = f.segment();
    std::vector<bool> mask(f.size());
    std::fill(mask.begin() + cuts.first, mask.begin() + cuts.last + 1, true);
    CHECK(applied(Rox{}, f.a, f.b, cuts) == applied(Pbx{}, f.a, f.b, mask));
  });
}

}  // namespace subtour::test
