#include <cmath>
#include <map>

#include "subtour/replacement/best_distinct.hpp"
#include "subtour/replacement/entropy.hpp"
#include "subtour/replacement/generational.hpp"
#include "subtour/replacement/own_parent.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

namespace {

using Members = std::vector<Individual<Cities, std::int64_t>>;

template <class Op>
Cities surviving_lengths(Op op, Members population, Members offspring) {
  Rng rng;
  op(std::span(population), std::span(offspring), line(5), rng);
  Cities lengths;
  for (const auto& member : population) lengths.push_back(static_cast<int>(member.length));
  std::ranges::sort(lengths);
  return lengths;
}

Members of_lengths(const Cities& lengths) {
  Members members;
  for (const int length : lengths) members.push_back({identity(5), length, members.size()});
  return members;
}

}  // namespace

TEST_CASE("elites replace the worst offspring: always, or in the paper only after a setback") {
  const Members old = of_lengths({5, 3, 9, 7});
  CHECK(surviving_lengths(Generational{2}, old, of_lengths({2, 20, 8, 30})) == Cities{2, 3, 5, 8});
  CHECK(surviving_lengths(Generational{0}, old, of_lengths({4, 20, 8, 30})) ==
        Cities{4, 8, 20, 30});
  CHECK(surviving_lengths(PaperElitism{3}, old, of_lengths({3, 20, 8, 30})) ==
        Cities{3, 8, 20, 30});
  CHECK(surviving_lengths(PaperElitism{3}, old, of_lengths({4, 20, 8, 30})) == Cities{3, 4, 5, 7});
}

TEST_CASE("an offspring meets only its own parent") {
  CHECK(surviving_lengths(OwnParent{}, of_lengths({5, 3, 9}), of_lengths({6, 4, 8})) ==
        Cities{3, 5, 8});
}

TEST_CASE("best distinct drops a repeated cycle, but not another of the same length") {
  const Cities other{0, 2, 1, 3, 4};
  const Members old{{identity(5), 1}, {{0, 1, 3, 2, 4}, 7}, {{0, 3, 1, 2, 4}, 9}};
  CHECK(surviving_lengths(BestDistinct{}, old, {{mirrored(identity(5)), 1}, {other, 8}}) ==
        Cities{1, 7, 8});
  CHECK(surviving_lengths(BestDistinct{}, old, {{other, 1}, {rotated(other, 2), 1}}) ==
        Cities{1, 1, 7});
  CHECK(surviving_lengths(BestDistinct{}, of_lengths({4, 4}), of_lengths({4})) == Cities{4, 4});
}

TEST_CASE("entropy scores gain per loss, and puts an edit without loss first") {
  const Cities rare{0, 2, 1, 3, 4};
  Entropy entropy;
  entropy.start(std::vector{identity(5), identity(5), identity(5), rare, rare});
  const std::vector<Edge> common_edges{{0, 1}, {2, 3}};
  const std::vector<Edge> rare_edges{{0, 2}, {1, 3}};
  const Edit<std::int64_t> conforming{rare_edges, common_edges, 1000};
  const Edit<std::int64_t> diverging{common_edges, rare_edges, 1};
  const double first_score = entropy.score(conforming);
  CHECK(first_score > 0);
  CHECK(entropy.score(diverging) > first_score);
  CHECK(entropy.score(Edit<std::int64_t>{common_edges, rare_edges, 0}) == 0);
  entropy.accept(conforming);
  const auto term = [](double count) { return count * std::log(count); };
  const double expected = (term(4) - term(3) - term(2)) / (term(5) - term(4));
  CHECK(entropy.score(conforming) / first_score == doctest::Approx(expected));
}

TEST_CASE("edge counts agree with a map, however many edges a city has") {
  detail::EdgeCounts counts;
  counts.reset(40);
  std::map<std::pair<City, City>, int> expected;
  Rng rng;
  for (int round = 0; round < 20'000; ++round) {
    const auto [a, b] = detail::random_segment(rng, 40);
    int& count = expected[{a, b}];
    REQUIRE(counts.count({b, a}) == count);
    const int by = count > 0 && random_below(rng, 3) > 0 ? -1 : 1;
    counts.change({a, b}, by);
    count += by;
  }
}

}  // namespace subtour::test
