#include "subtour/core/diversity.hpp"
#include "subtour/core/individual.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("diversity is 0 for one cycle, and 1 for tours that share no edge") {
  CHECK(diversity(std::vector{identity(7), rotated(identity(7), 3), mirrored(identity(7))}) == 0);
  CHECK(diversity(std::vector<Cities>{identity(5), {0, 2, 4, 1, 3}}) == 1);
  CHECK(diversity(std::vector<Individual<Cities, int>>{{identity(5)}, {{0, 2, 1, 3, 4}}}) == 0.4);
  CHECK(diversity(std::vector<Cities>{}) == 0);
  CHECK(diversity(std::vector<Cities>{identity(9)}) == 0);
  for (const int n : {1, 2, 3})
    CHECK(diversity(std::vector{identity(n), mirrored(identity(n))}) == 0);
  CHECK_REFUSED("5 and 4 cities", diversity(std::vector{identity(5), identity(4)}));
  CHECK_REFUSED("has city 7", diversity(std::vector<Cities>{identity(4), {0, 1, 2, 7}}));
}

TEST_CASE("diversity is the mean over all pairs of the share of edges that differ") {
  Rng rng(3);
  std::vector<Cities> tours(9);
  for (Cities& tour : tours) tour = shuffled(8, rng);
  int lacking = 0;
  for (const Cities& one : tours) {
    for (const Cities& other : tours) {
      for (const auto& own : edges_of(one)) lacking += edges_of(other).contains(own) ? 0 : 1;
    }
  }
  CHECK(diversity(tours) == doctest::Approx(lacking / (9.0 * 8 * 8)));
}

}  // namespace subtour::test
