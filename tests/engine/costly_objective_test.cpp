#include <atomic>
#include <limits>

#include "support/files.hpp"
#include "support/probe.hpp"

#include "subtour/catalogue.hpp"
#include "subtour/engine/cached.hpp"
#include "subtour/local_search/descent.hpp"
#include "subtour/problem/permutations.hpp"

namespace subtour::test {

namespace {

/// `disorder`, which counts its calls.
struct Counted {
  double operator()(const Cities& tour, const auto& /*problem*/) const {
    ++*calls;
    return disorder(tour);
  }
  std::atomic<int>* calls;
};

auto descending(std::atomic<int>& calls) {
  return ga()
      .population(6)
      .crossover(Ox{})
      .objective(Counted{&calls})
      .local_search(Descent{Swap{}});
}

auto cached(Objective objective, int capacity = 1000) {
  return probe().selection(Tournament{}).objective(Cached(std::move(objective), capacity));
}

}  // namespace

TEST_CASE("each call of the objective by Descent is an evaluation, and the budget is exact") {
  for (const int budget : {1, 2, 57, 700, 5000}) {
    std::vector<Cities> tours;
    for (const int threads : {1, 3}) {
      std::atomic<int> calls = 0;
      const auto result =
          descending(calls).run(permutations(12), {.threads = threads, .evaluations = budget});
      CHECK((calls == budget && result.evaluations == budget && result.stop == Stop::evaluations));
      CHECK(result.cost == disorder(result.tour));
      if (budget >= 700) CHECK(result.tour == identity(12));
      tours.push_back(result.tour);
    }
    CHECK(tours[0] == tours[1]);
  }
  std::atomic<int> calls = 0;
  CHECK(descending(calls)
            .islands({.count = 3})
            .run(permutations(12), {.evaluations = 1000})
            .evaluations == 1000);
  CHECK(calls == 1000);
}

TEST_CASE("improvements carry the evaluation at which they were found") {
  std::vector<double> costs;
  const auto noting = [&](const Cities& tour, const auto& /*problem*/) {
    return costs.emplace_back(disorder(tour));
  };
  std::vector<std::pair<std::int64_t, double>> reported;
  const auto algorithm = ga().population(6).crossover(Ox{}).objective(noting).on_generation(
      [&](const Statistics& now) {
        for (const auto [evaluation, cost] : now.improvements)
          reported.emplace_back(evaluation, cost);
      });
  const auto check = [&] {
    std::vector<std::pair<std::int64_t, double>> expected;
    for (int call = 0; call < detail::size_of(costs); ++call) {
      if (call == 0 || costs[call] < expected.back().second)
        expected.emplace_back(call + 1, costs[call]);
    }
    CHECK((expected.size() > 3 && reported == expected));
    costs.clear();
    reported.clear();
  };
  algorithm.run(permutations(14), {.evaluations = 303});
  check();
  algorithm.local_search(Descent{Swap{}}).run(permutations(14), {.evaluations = 5000});
  check();
}

TEST_CASE("a rotated order is another solution") {
  std::atomic<int> calls = 0;
  const Options options{.population = 2, .initial = {identity(6), rotated(identity(6), 1)}};
  const auto keeping = ga().crossover(Ox{}, 0)
                           .mutation_rate(0)
                           .replacement(BestDistinct{})
                           .objective(Counted{&calls});
  auto orders = keeping.start(permutations(6), options);
  for (int step = 0; step < 5; ++step) orders.step();
  CHECK(diversity(orders.population()) > 0);
  CHECK(orders.population()[0].tour != orders.population()[1].tour);
  CHECK(diversity(options.initial) == 0);
  CHECK_REFUSED("give the GA an objective", ga().crossover(Ox{}).run(permutations(6)));
}

TEST_CASE("a cache asks once for each tour, across a checkpoint too, and changes no result") {
  const Plane problem = plane(9);
  const Scratch scratch;
  std::multiset<Cities> asked;
  const Objective noting = [&](const Cities& tour, const Plane& /*problem*/) {
    return disorder(*asked.insert(tour));
  };
  cached(noting).run(problem, {.generations = 10, .checkpoint = scratch / "run"});
  const auto result = cached(noting).run(
      problem, {.generations = 20, .checkpoint = scratch / "run", .resume = true});
  const auto plain = probe(by_disorder).run(problem, {.generations = 20});
  CHECK(result.tour == plain.tour);
  CHECK((result.evaluations == detail::size_of(asked) && result.evaluations < plain.evaluations));
  CHECK(std::set(asked.begin(), asked.end()).size() == asked.size());

  const auto forgetful = cached(by_disorder, 4).run(problem, {.generations = 20});
  CHECK((forgetful.tour == plain.tour && forgetful.evaluations > result.evaluations));
  CHECK_REFUSED("the capacity of the cache", cached(by_disorder, 0));
}

TEST_CASE("a run ends when its cache has every tour that it can make") {
  const auto result = cached(by_disorder)
                          .crossover_rate(0)
                          .mutation_rate(0)
                          .run(plane(3), {.population = 2000, .evaluations = 50});
  CHECK((result.stop == Stop::stall && result.evaluations == 6));
}

TEST_CASE("costs may be told one by one in any order, and a cache spares questions") {
  const Plane problem = plane(8);
  const auto expected = cached(by_disorder).run(problem, {.generations = 30});
  auto evolution = probe()
                       .selection(Tournament{})
                       .objective(Cached{AskAndTell{}})
                       .start(problem, {.generations = 30});
  std::set<Cities> asked;
  while (!evolution.stop()) {
    const std::vector<Cities> tours = evolution.ask();
    if (!tours.empty()) CHECK_REFUSED("there is no tour", evolution.tell(tours.size(), 1));
    for (std::size_t index = tours.size(); index-- > 0;) {
      CHECK((evolution.ask() == tours && asked.insert(tours[index]).second));
      evolution.tell(index, disorder(tours[index]));
      CHECK_REFUSED(index > 0 ? "told already" : "out of turn", evolution.tell(index, 0));
    }
  }
  CHECK((evolution.best().tour == expected.tour && evolution.generation() == 30));
  CHECK(evolution.evaluations() == detail::size_of(asked));
}

TEST_CASE("after reevaluate the best is true, whether costs are asked or told") {
  const Plane problem = plane(10);
  double sign = 1;
  const Objective turning = [&](const Cities& tour, const Plane& /*problem*/) {
    return sign * disorder(tour);
  };
  const auto check = [](const auto& evolution) {
    CHECK(evolution.best().cost == -disorder(evolution.best().tour));
    for (const Member& member : evolution.population())
      CHECK((member.cost == -disorder(member.tour) && evolution.best().cost <= member.cost));
  };
  auto asking = cached(turning).start(problem);
  for (int step = 0; step < 5; ++step) asking.step();
  const std::int64_t before = asking.evaluations();
  sign = -1;
  asking.reevaluate();
  CHECK((asking.evaluations() == before + 20 && asking.generation() == 5));
  check(asking);
  asking.step();
  check(asking);

  auto telling = probe().selection(Tournament{}).objective(AskAndTell{}).start(problem);
  CHECK_REFUSED("no tour has a cost yet", telling.reevaluate());
  for (sign = 1; sign >= -1; sign -= 2) {
    if (sign < 0) telling.reevaluate();
    std::vector<double> costs;
    for (const Cities& tour : telling.ask()) costs.push_back(turning(tour, problem));
    CHECK_REFUSED("reevaluate is out of turn", telling.reevaluate());
    telling.tell(costs);
  }
  CHECK((telling.generation() == 0 && telling.evaluations() == 40));
  check(telling);
}

TEST_CASE("a tour of infinite cost is not wanted, under every selection") {
  const Objective picky = [](const Cities& tour, const Plane& /*problem*/) {
    return tour[0] % 4 == 1 ? disorder(tour) : std::numeric_limits<double>::infinity();
  };
  catalogue::for_each_selection([&](const auto& /*entry*/, auto selection) {
    const auto result = probe(picky).selection(selection).run(plane(8), {.generations = 10});
    CHECK((result.tour[0] % 4 == 1 && result.cost == disorder(result.tour)));
  });
}

}  // namespace subtour::test
