#include <array>
#include <boost/container/deque.hpp>
#include <boost/container/small_vector.hpp>
#include <span>

#include "subtour/catalogue.hpp"
#include "subtour/laws.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

namespace {

template <class T, class Distance>
void check_all_operators() {
  catalogue::for_each_crossover([](catalogue::Entry entry, auto op) {
    CAPTURE(entry.name);
    CHECK_NOTHROW(laws::check_crossover<T, Distance>(op));
  });
  catalogue::for_each_mutation([](catalogue::Entry entry, auto op) {
    CAPTURE(entry.name);
    CHECK_NOTHROW(laws::check_mutation<T, Distance>(op));
  });
  catalogue::for_each_local_search([](catalogue::Entry entry, auto op) {
    CAPTURE(entry.name);
    CHECK_NOTHROW(laws::check_local_search<T, Distance>(op, {.max_cities = 24}));
  });
}

}  // namespace

TEST_CASE("every operator obeys the laws on vectors") { check_all_operators<Cities, int>(); }
TEST_CASE("every operator obeys the laws on arrays") {
  check_all_operators<std::array<std::uint16_t, 13>, double>();
}
TEST_CASE("every operator obeys the laws on spans") {
  check_all_operators<std::span<int>, double>();
}
TEST_CASE("every operator obeys the laws on a container of Boost's that is not contiguous") {
  check_all_operators<boost::container::deque<std::uint64_t>, int>();
}

TEST_CASE("spx obeys the laws on the other widths and kinds of distance") {
  CHECK_NOTHROW(
      laws::check_crossover<boost::container::small_vector<std::int16_t, 8>, float>(Spx{}));
  CHECK_NOTHROW(laws::check_crossover<std::vector<std::int64_t>, short>(Spx{}));
  CHECK_NOTHROW(laws::check_crossover<std::span<std::uint32_t>, long double>(Spx{}));
}

}  // namespace subtour::test
