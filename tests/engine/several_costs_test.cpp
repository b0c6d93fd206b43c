#include "support/files.hpp"
#include "support/probe.hpp"

#include "subtour/core/pareto.hpp"
#include "subtour/crossover/many_parents.hpp"
#include "subtour/replacement/nsga2.hpp"

namespace subtour::test {

namespace {

using Pair = std::vector<double>;

Pair length_and_toll(const Cities& tour, const Plane& problem) {
  const Plane tolls = plane(problem.size(), 2);
  return {static_cast<double>(tour_length(tour, problem)),
          static_cast<double>(tour_length(tour, tolls))};
}

auto two_costs() {
  return probe().selection(Tournament{}).objective(length_and_toll).replacement(Nsga2{});
}

std::vector<Pair> costs_of(const std::vector<Member>& members) {
  std::vector<Pair> all;
  for (const Member& member : members) all.push_back(member.costs);
  return all;
}

}  // namespace

TEST_CASE("NSGA-II finds the whole front of a small problem, alone and on islands") {
  const Plane problem = plane(7);
  std::set<Pair> all;
  for (Cities tour = identity(7); std::next_permutation(tour.begin() + 1, tour.end());)
    all.insert(length_and_toll(tour, problem));
  std::vector<Pair> expected;
  for (const Pair& costs : all) {
    if (expected.empty() || costs[1] < expected.back()[1]) expected.push_back(costs);
  }
  REQUIRE(expected.size() > 3);
  for (const auto& algorithm : {two_costs(), two_costs().islands({.count = 2, .interval = 3})}) {
    const auto result = algorithm.mutation_rate(0.8).run(problem, {.generations = 60});
    CHECK(costs_of(result.front) == expected);
    CHECK((result.cost == expected[0][0] && result.population.empty()));
    for (const Member& member : result.front)
      CHECK(member.costs == length_and_toll(member.tour, problem));
  }
  CHECK(probe().run(problem, {.generations = 1}).front.empty());
}

TEST_CASE("several costs survive a checkpoint, and can be told") {
  const Plane problem = plane(15);
  const Scratch scratch;
  const auto unbroken = two_costs().run(problem, {.generations = 8});
  two_costs().run(problem, {.generations = 8, .checkpoint = scratch / "run"});
  const auto resumed =
      two_costs().run(problem, {.generations = 8, .checkpoint = scratch / "run", .resume = true});
  REQUIRE(resumed.front.size() > 1);
  CHECK(costs_of(resumed.front) == costs_of(unbroken.front));

  auto evolution = two_costs().objective(AskAndTell{}).start(problem, {.generations = 8});
  while (!evolution.stop()) {
    std::vector<Pair> costs;
    for (const Cities& tour : evolution.ask()) costs.push_back(length_and_toll(tour, problem));
    evolution.tell(costs);
  }
  CHECK(costs_of(pareto_front(evolution.population())) == costs_of(unbroken.front));
  CHECK_REFUSED("each tour has 2 costs, not 1", evolution.replace(0, identity(15), 3));
  evolution.replace(0, identity(15), Pair{1, 2});
  CHECK(evolution.best().costs == Pair{1, 2});
  evolution.ask();
  CHECK_REFUSED("each tour has 2 costs, not 3", evolution.tell(0, {1, 2, 3}));
}

TEST_CASE("a selection sees the members, and under NSGA-II their standings in place of costs") {
  int calls = 0;
  const auto select = [&](auto costs, auto members, auto chosen, Rng& rng) {
    for (std::size_t a = 0; a < members.size(); ++a) {
      for (std::size_t b = 0; b < members.size(); ++b) {
        if (detail::dominates(members[a].costs, members[b].costs)) CHECK(costs[a] < costs[b]);
      }
    }
    CHECK(std::ranges::min(costs) == 0);
    Tournament{}(costs, chosen, rng);
    ++calls;
  };
  two_costs().selection(select).run(plane(10), {.population = 6, .generations = 3});
  CHECK(calls == 3);
}

TEST_CASE("a mating has as many parents as its crossover takes, in the selection's order") {
  const Plane problem = plane(9);
  const Select in_turn = [](auto costs, auto chosen, Rng& /*rng*/) {
    for (std::size_t index = 0; index < chosen.size(); ++index)
      chosen[index] = index % costs.size();
  };
  std::vector<Cities> seen;
  const auto last_parent = [&](const auto& parents, auto children, const Plane& own, Rng& /*rng*/) {
    for (std::size_t index = 0; index < parents.size(); ++index) {
      seen.push_back(parents[index]);
      CHECK(parents.member(index).length == tour_length(parents[index], own));
    }
    children[0] = parents.back();
  };
  auto evolution = idle()
                       .selection(in_turn)
                       .crossover(ManyParents(3, last_parent), 1)
                       .children(1)
                       .replacement(Generational{0})
                       .start(problem, {.population = 4});
  const std::vector first(evolution.population().begin(), evolution.population().end());
  evolution.step();
  REQUIRE(seen.size() == 12);
  for (int index = 0; index < 12; ++index) CHECK(seen[index] == first[index % 4].tour);
  std::multiset<Cities> expected;
  std::multiset<Cities> found;
  for (int index = 0; index < 4; ++index) {
    expected.insert(first[(3 * index + 2) % 4].tour);
    found.insert(evolution.population()[index].tour);
  }
  CHECK(found == expected);
  CHECK_REFUSED("the number of parents must be between 1", ManyParents(0, last_parent));
}

}  // namespace subtour::test
