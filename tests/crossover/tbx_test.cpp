#include "subtour/crossover/tbx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("tbx ranks the cities by key and then by the order for ties") {
  CHECK(applied(Tbx{}, parent_u(), parent_v(), Segment{2, 4}, identity(8)) ==
        tour_of("1 2 4 5 6 3 7 8"));
  CHECK(applied(Tbx{}, parent_v(), parent_u(), Segment{2, 4}, identity(8)) ==
        tour_of("2 3 6 4 8 5 7 1"));
  for_each_family([](Family& f) {
    const Segment range = f.segment();
    const Cities tie = shuffled(f.size(), f.rng);
    Cities expected = f.a;
    std::ranges::sort(expected, {}, [&](City c) {
      return f.size() * position_in(c >= range.first && c <= range.last ? f.b : f.a, c) + tie[c];
    });
    CHECK(applied(Tbx{}, f.a, f.b, range, tie) == expected);
    CHECK(applied(Tbx{}, f.a, f.a, range, tie) == f.a);
  });
}

}  // namespace subtour::test
