#include "subtour/crossover/union.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("union reaches all six merges of the published example") {
  // The first set is the cities 1 and 2, so they are put side by side in the first parent's order.
  const auto all = outcomes([](Rng& rng) {
    return applied(Union{}, tour_of("2 1 3 4"), tour_of("2 4 1 3"), Segment{0, 1}, rng);
  });
  CHECK(all.size() == 6);
  CHECK(all.contains(tour_of("4 3 2 1")));
}

TEST_CASE("union keeps one set in each parent's order") {
  for_each_family([](Family& f) {
    const Segment run = f.segment();
    Cities child = applied(Union{}, f.a, f.b, run, f.rng);
    const Cities first_set = slice(f.a, run.first, run.last + 1);
    CHECK(is_subsequence(first_set, child));
    std::erase_if(child, [&](City city) { return std::ranges::count(first_set, city) > 0; });
    CHECK(is_subsequence(child, f.b));
  });
}

}  // namespace subtour::test
