#include "subtour/crossover/ox.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("ox gives the published children") {
  CHECK(applied(Ox{}, parent_u(), parent_v(), Segment{2, 4}) == tour_of("8 7 3 4 5 1 2 6"));
  CHECK(applied(Ox{}, parent_v(), parent_u(), Segment{2, 4}) == tour_of("4 5 6 8 7 1 2 3"));
  CHECK(applied(Ox{}, parent_p(), parent_q(), Segment{3, 6}) == tour_of("3 8 2 4 5 6 7 1 9"));
}

TEST_CASE("ox keeps the segment, and the rest in the second parent's cyclic order") {
  for_each_family([](Family& f) {
    const auto [first, last] = f.segment();
    const Cities child = applied(Ox{}, f.a, f.b, Segment{first, last});
    CHECK(slice(child, first, last + 1) == slice(f.a, first, last + 1));
    CHECK(is_subsequence(joined(slice(child, last + 1, f.size()), slice(child, 0, first)),
                         rotated(f.b, last + 1)));
    CHECK(applied(Ox{}, f.a, f.a, Segment{first, last}) == f.a);
  });
}

TEST_CASE("two children of ox share their cuts") {
  for_each_family([](Family& f) {
    Rng same = f.rng;
    const Segment cuts = detail::random_segment(same, f.size());
    CHECK(f.children(Ox{}) ==
          std::vector{applied(Ox{}, f.a, f.b, cuts), applied(Ox{}, f.b, f.a, cuts)});
  });
}

}  // namespace subtour::test
