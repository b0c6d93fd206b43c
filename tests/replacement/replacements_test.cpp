#include <cmath>
#include <map>
#include <tuple>

#include "subtour/replacement/best_distinct.hpp"
#include "subtour/replacement/best_offspring.hpp"
#include "subtour/replacement/deterministic_crowding.hpp"
#include "subtour/replacement/entropy.hpp"
#include "subtour/replacement/generational.hpp"
#include "subtour/replacement/own_parent.hpp"
#include "subtour/replacement/replace_worst.hpp"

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

TEST_CASE("a generational replacement takes any number of offspring") {
  const Members old = of_lengths({5, 3, 9, 7});
  CHECK(surviving_lengths(Generational{}, old, of_lengths({20, 30})) == Cities{3, 5, 20, 30});
  CHECK(surviving_lengths(Generational{3}, old, of_lengths({30, 20})) == Cities{3, 5, 7, 20});
  CHECK(surviving_lengths(Generational{}, old, of_lengths({40, 20, 8, 30, 4})) ==
        Cities{3, 4, 8, 20});
}

TEST_CASE("offspring replace the worst members unless they are worse, however many they are") {
  const Members old = of_lengths({5, 3, 9, 7});
  CHECK(surviving_lengths(ReplaceWorst{}, old, of_lengths({10})) == Cities{3, 5, 7, 9});
  CHECK(surviving_lengths(ReplaceWorst{}, old, of_lengths({8, 4})) == Cities{3, 4, 5, 7});
  CHECK(surviving_lengths(ReplaceWorst{}, old, of_lengths({8, 4, 11, 12, 1, 13, 14, 15, 6})) ==
        Cities{1, 3, 4, 5});
}

TEST_CASE("of the best offspring no parent survives, so there must be enough of them") {
  CHECK(surviving_lengths(BestOffspring{}, of_lengths({1, 2}), of_lengths({9, 7, 8})) ==
        Cities{7, 8});
  CHECK_REFUSED("as many offspring as the 2 members, not 1",
                surviving_lengths(BestOffspring{}, of_lengths({1, 2}), of_lengths({9})));
}

TEST_CASE("in crowding a child meets the parent that it is more like") {
  const Cities star{0, 2, 4, 1, 3};
  const Members old{{identity(5), 10}, {star, 20}};
  const auto child = [](const Cities& tour, int length, std::size_t parent) {
    return Members::value_type{
        .tour = tour, .length = length, .parent = parent, .mate = 1 - parent};
  };
  const DeterministicCrowding crowding;
  CHECK(surviving_lengths(crowding, old, {child(identity(5), 15, 0), child(star, 19, 1)}) ==
        Cities{10, 19});
  CHECK(surviving_lengths(crowding, old, {child(star, 15, 0), child(identity(5), 19, 1)}) ==
        Cities{10, 15});
  CHECK(surviving_lengths(crowding, old, {child(identity(5), 15, 1)}) == Cities{10, 20});
  CHECK(surviving_lengths(crowding, old, {child(star, 15, 0), child(star, 12, 0)}) ==
        Cities{10, 12});
}

TEST_CASE("every replacement follows costs before lengths") {
  Members old = of_lengths({1, 2});
  Members young = of_lengths({8, 9});
  old[0].cost = 4;
  old[1].cost = 3;
  young[0].cost = 2;
  young[1].cost = 1;
  old[1].tour = young[1].tour = {0, 2, 4, 1, 3};
  young[0].mate = 1;
  std::apply(
      [&](auto... ops) {
        for (const Cities& lengths : {surviving_lengths(ops, old, young)...})
          CHECK(lengths == Cities{8, 9});
      },
      std::tuple(PaperElitism{}, BestDistinct{}, OwnParent{}, ReplaceWorst{},
                 DeterministicCrowding{}));
  CHECK(surviving_lengths(Generational{}, old, young) == Cities{2, 9});
  CHECK(surviving_lengths(BestOffspring{}, of_lengths({5}), young) == Cities{9});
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
