#include "subtour/detail/core/buffer.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("a buffer behaves as a vector under random changes") {
  Rng rng(1);
  detail::Buffer<int> buffer;
  Cities model;
  for (int step = 0; step < 2000; ++step) {
    const int value = random_below(rng, 40);
    const auto is_above = [&](int other) { return other > value; };
    const Cities more(value, step);
    switch (random_below(rng, 6)) {
      case 0:
        buffer.resize(value, step);
        model.resize(value, step);
        break;
      case 1:
        buffer.append(more);
        model.insert(model.end(), more.begin(), more.end());
        break;
      case 2:
        buffer.erase_if(is_above);
        std::erase_if(model, is_above);
        break;
      case 3:
        buffer = detail::Buffer<int>(buffer);
        break;
      default:
        buffer.push_back(value);
        model.push_back(value);
    }
    REQUIRE(std::ranges::equal(buffer, model));
  }
}

TEST_CASE("messages spell whole numbers of either sign in full") {
  CHECK(detail::text(0, ' ', -1, ' ', std::numeric_limits<std::int64_t>::min(), ' ',
                     std::numeric_limits<std::uint64_t>::max(), ' ', -3e9, ' ',
                     0.1) == "0 -1 -9223372036854775808 18446744073709551615 -3000000000 0.1");
}

}  // namespace subtour::test
