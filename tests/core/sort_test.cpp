#include "subtour/detail/core/sort.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("sorting, selecting and searching agree with the standard ones, ties included") {
  Rng rng(2);
  for (int count = 0; count < 200; ++count) {
    Cities items(count);
    for (int& item : items) item = random_below(rng, 1 + count % 7 * 20);
    Cities expected = items;
    std::ranges::sort(expected);
    if (count > 0) {
      Cities parted = items;
      const int place = random_below(rng, count);
      REQUIRE(detail::select_nth(parted, place) == expected[place]);
      REQUIRE(*std::max_element(parted.begin(), parted.begin() + place + 1) == expected[place]);
      REQUIRE(*std::min_element(parted.begin() + place, parted.end()) == expected[place]);
    }
    detail::sort(items);
    REQUIRE(items == expected);
    REQUIRE(detail::first_after(items, [](int item) { return item < 30; }) - items.data() ==
            std::ranges::lower_bound(expected, 30) - expected.begin());
  }
}

TEST_CASE("no usual order makes the sort quadratic") {
  constexpr int count = 1 << 13;
  for (int shape = 0; shape < 5; ++shape) {
    Cities items(count);
    for (int index = 0; index < count; ++index)
      items[index] =
          std::array{index, -index, std::min(index, count - index), index % 64, 7}[shape];
    int comparisons = 0;
    detail::sort(items, [&](int one, int other) {
      ++comparisons;
      return one < other;
    });
    CHECK(std::ranges::is_sorted(items));
    CHECK(comparisons < 3 * 13 * count);
  }
}

}  // namespace subtour::test
