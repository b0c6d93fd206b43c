#include "subtour/detail/core/ranking.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("every form of ranking agrees with a stable sort, whatever it ranked before") {
  Rng rng(5);
  Cities keys(40);
  detail::Buffer<int> again;
  for (int round = 0; round < 400; ++round) {
    if (round % 50 == 0) keys.resize(1 + random_below(rng, 60));
    for (int changes = round % 7 == 0 ? 60 : 2; changes > 0; --changes)
      keys[random_below(rng, keys.size())] = random_below(rng, 12);
    const int count = detail::size_of(keys);
    const auto precedes = [&](int one, int other) { return keys[one] < keys[other]; };
    Cities expected = identity(count);
    std::ranges::sort(expected, {}, [&](int index) { return std::pair(keys[index], index); });
    detail::rank_again(again, count, precedes);
    REQUIRE(std::ranges::equal(again, expected));
    detail::Buffer<int> first;
    const int wanted = std::min(round % 12, count);
    detail::rank_first(first, count, wanted, precedes);
    REQUIRE(std::equal(expected.begin(), expected.begin() + wanted, first.begin()));
  }
}

}  // namespace subtour::test
