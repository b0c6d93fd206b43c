#include "subtour/crossover/eox.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("eox reads the second parent from the segment's last city") {
  CHECK(applied(Eox{}, parent_p(), parent_q(), Segment{3, 6}) == tour_of("1 9 3 4 5 6 7 8 2"));
  for_each_family([](Family& f) {
    const Segment cuts = f.segment();
    const Cities child = applied(Eox{}, f.a, f.b, cuts);
    CHECK(applied(Eox{}, f.a, rotated(f.b, 3), cuts) == child);
    CHECK(applied(Eox{}, f.a, rotated(f.a, 2), cuts) == f.a);
    const City successor = f.b[detail::after(position_in(f.b, f.a[cuts.last]), f.size())];
    const int place = position_in(f.a, successor);
    if (place < cuts.first || place > cuts.last)
      CHECK(child[detail::after(cuts.last, f.size())] == successor);
  });
}

}  // namespace subtour::test
