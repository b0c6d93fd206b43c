#include "subtour/crossover/mpx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("mpx follows the receiver, then the donor, then skips along the receiver") {
  CHECK(applied(Mpx{}, parent_u(), parent_v(), 2, 3) == tour_of("3 4 5 6 8 7 1 2"));
  for_each_family([](Family& f) {
    const int first = random_below(f.rng, f.size());
    Cities expected = slice(rotated(f.a, first), 0, 2);
    while (std::ssize(expected) < f.size()) {
      const Cities along_b = rotated(f.b, position_in(f.b, expected.back()));
      const Cities tries =
          joined({along_b[1], rotated(f.a, position_in(f.a, expected.back()))[1]}, along_b);
      expected.push_back(*std::ranges::find_if(
          tries, [&](City city) { return std::ranges::count(expected, city) == 0; }));
    }
    CHECK(applied(Mpx{}, f.a, f.b, first, 2) == expected);
  });
  check_keeps_one_cycle(Mpx{});
}

}  // namespace subtour::test
