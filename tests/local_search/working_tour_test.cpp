#include "subtour/detail/tour/workspace.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("the working tour agrees with a plain array under any reversals, and undoes them") {
  for (const int n : {4, 5, 64, 2001, 9000}) {
    CAPTURE(n);
    Rng rng(n);
    const Cities start = shuffled(n, rng);
    Cities plain = start;
    Cities stored = start;
    detail::Workspace workspace;
    workspace.load(detail::view(plain));
    workspace.mark();
    const detail::WorkingTour& tour = workspace.tour();
    for (int round = 0; round < 1500; ++round) {
      const int first = random_below(rng, n);
      const int count = 1 + random_below(rng, round % 2 == 0 ? n - 1 : std::min(n - 1, 150));
      const auto at = [&](int offset) { return plain[(first + n + offset) % n]; };
      workspace.apply({at(-1), at(0), at(count - 1), at(count)});
      detail::view(plain).reverse(first, count);
      REQUIRE(edge(tour.next(at(0)), tour.previous(at(0))) == edge(at(-1), at(1)));
      REQUIRE(tour.position(tour.beside(at(0), true)) == detail::after(tour.position(at(0)), n));
    }
    workspace.store(detail::view(stored));
    CHECK(same_cycle(stored, plain));
    workspace.undo();
    workspace.store(detail::view(stored = start));
    CHECK(stored == start);
  }
}

}  // namespace subtour::test
