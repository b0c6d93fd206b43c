#include "subtour/crossover/pmx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("pmx gives the published children") {
  CHECK(applied(Pmx{}, parent_u(), parent_w(), Segment{3, 5}) == tour_of("3 7 8 4 5 6 2 1"));
  CHECK(applied(Pmx{}, parent_w(), parent_u(), Segment{3, 5}) == tour_of("4 2 3 1 6 8 7 5"));
  CHECK(applied(Pmx{}, parent_p(), parent_q(), Segment{3, 6}) == tour_of("9 3 2 4 5 6 7 1 8"));
}

TEST_CASE("pmx equals the mapping that defines it") {
  for_each_family([](Family& f) {
    const Segment cuts = f.segment();
    const auto inside = [&](int position) {
      return position >= cuts.first && position <= cuts.last;
    };
    Cities expected = f.a;
    for (int position = 0; position < f.size(); ++position) {
      if (inside(position)) continue;
      City& city = expected[position] = f.b[position];
      while (inside(position_in(f.a, city))) city = f.b[position_in(f.a, city)];
    }
    CHECK(applied(Pmx{}, f.a, f.b, cuts) == expected);
    CHECK(applied(Pmx{}, f.a, f.a, cuts) == f.a);
  });
}

TEST_CASE("a crossover names what is wrong with its call") {
  Family f{identity(8), identity(7), line(8), Rng(1)};
  CHECK_REFUSED("the second parent has 7 cities, but the problem has 8", f.children(Pmx{}));
  f.b = f.a;
  std::vector<Cities> small{identity(5)};
  CHECK_REFUSED("a child has 5 cities", Pmx{}(f.a, f.b, small, f.problem, f.rng));
  CHECK_REFUSED("must not be one of its parents",
                Pmx{}(f.a, f.b, std::span(&f.b, 1), f.problem, f.rng));
  CHECK_REFUSED("the segment [5, 8] is not within 0..7", applied(Pmx{}, f.a, f.b, Segment{5, 8}));
  if (!detail::debug_checks) return;
  f.a[3] = 4;
  CHECK_REFUSED("the first parent has city 4 twice", f.children(Pmx{}));
}

}  // namespace subtour::test
