#include <cmath>

#include "subtour/replacement/best_distinct.hpp"

#include "support/files.hpp"
#include "support/probe.hpp"

namespace subtour::test {

TEST_CASE("an objective is minimized in place of the length, which stays true") {
  const Plane problem = plane(9);
  const Objective longest = [](const Cities& tour, const Plane& own) {
    return -static_cast<double>(tour_length(tour, own));
  };
  const auto opposite = make_problem(9, [&](int a, int b) { return -problem.distance(a, b); });
  const History history;
  const auto result = probe(longest).crossover_rate(0).mutation_rate(1).on_generation(history).run(
      problem, {.generations = 150, .keep_population = true});
  CHECK(result.cost == static_cast<double>(brute_force_optimum(opposite)));
  CHECK(result.length == tour_length(result.tour, problem));
  CHECK((history.rows().back().best_cost == result.cost &&
         history.rows().back().best_length == -result.cost));
  for (const Member& member : result.population)
    CHECK(member.cost == -static_cast<double>(member.length));
  CHECK(probe().run(problem, {.generations = 1}).cost ==
        static_cast<double>(probe().run(problem, {.generations = 1}).length));
}

TEST_CASE("the selection, the migrants and the target see the objective's costs") {
  const Plane problem = plane(10);
  const auto select = [](std::span<const double> costs, std::span<std::size_t> /*chosen*/, Rng&) {
    CHECK(costs[0] == 0.5);
  };
  const Objective half = [](const Cities&, const Plane&) { return 0.5; };
  const auto migrants = [](std::span<const double> costs, Rng&) {
    CHECK(costs[0] == 0.5);
    return std::vector<std::size_t>{0};
  };
  CHECK(probe(half)
            .selection(select)
            .islands({.count = 2, .interval = 1, .migrants = migrants})
            .run(problem, {.generations = 2})
            .cost == 0.5);
  const auto result = probe(by_disorder).run(problem, {.target = 12});
  CHECK((result.stop == Stop::target && result.cost <= 12 && result.generations > 0));
}

TEST_CASE("of too many initial tours, those with the best costs are kept") {
  const Cities long_but_orderly{0, 2, 1, 3, 5, 4};
  const std::vector initial{mirrored(identity(6)), rotated(identity(6), 3), long_but_orderly};
  const auto algorithm = probe(by_disorder).population(1);
  CHECK(algorithm.start(line(6), {.initial = initial}).population()[0].tour == long_but_orderly);
  CHECK(algorithm.run(line(6), {.time_limit = detail::Seconds(0), .initial = initial}).cost == 4);
}

TEST_CASE("an objective holds for a whole sequence, and on threads, islands and a checkpoint") {
  const Plane problem = plane(14);
  const auto plain = probe().selection(Tournament{}).generations(6);
  const auto algorithm =
      plain.then(plain.objective(by_disorder)).islands({.count = 2, .interval = 2});
  const auto expected =
      plain.then(plain).objective(by_disorder).islands({.count = 2, .interval = 2}).run(problem);
  CHECK(expected.cost == disorder(expected.tour));
  const Scratch folder;
  const auto early =
      algorithm.run(problem, {.threads = 3, .generations = 3, .checkpoint = folder / "run"});
  CHECK(early.cost == disorder(early.tour));
  const auto resumed =
      algorithm.run(problem, {.threads = 2, .checkpoint = folder / "run", .resume = true});
  CHECK((resumed.tour == expected.tour && resumed.cost == expected.cost &&
         resumed.evaluations == expected.evaluations));
}

TEST_CASE("what cannot honour an objective is refused before any work") {
  const Plane problem = plane(8);
  const Objective unused = [](const Cities&, const Plane&) -> double {
    throw std::logic_error("called");
  };
  CHECK_REFUSED("cannot honour an objective", probe(unused).then(presets::eax()).run(problem));
  CHECK_REFUSED("different objectives", probe(unused).then(probe(by_disorder)).run(problem));
  const auto weighted = [](int weight) {
    return ga().generations(1).objective([weight](const Cities&, const Plane&) { return weight; });
  };
  CHECK_REFUSED("different objectives", weighted(1).then(weighted(2)).run(problem));
  CHECK(weighted(2).then(weighted(2)).run(problem).cost == 2);
}

TEST_CASE("a cost of NaN or negative infinity is refused, and the evolution goes on") {
  const Plane problem = plane(12);
  double offset = 0;
  auto evolution = probe([&](const Cities& tour, const Plane&) {
                     return disorder(tour) + offset;
                   }).start(problem);
  offset = std::nan("");
  CHECK_REFUSED("a cost is nan; it must be a finite number", evolution.step());
  offset = -HUGE_VAL;
  CHECK_REFUSED("a cost is -inf; it must be", evolution.replace(0, identity(12)));
  offset = 0;
  for (int step = 0; step < 3; ++step) evolution.step();
  CHECK(evolution.evaluations() == 80);
  CHECK(evolution.best().tour == probe(by_disorder).run(problem, {.generations = 3}).tour);
}

TEST_CASE("tours that never have a cost do not block an evolution for ever") {
  bool is_strict = false;
  const Objective partial = [&](const Cities& tour, const Plane&) {
    return is_strict && tour[0] < 3 ? std::nan("") : disorder(tour);
  };
  auto evolution = probe(partial).offspring(2).start(plane(12));
  is_strict = true;
  int refusals = 0;
  for (int attempt = 0; attempt < 100; ++attempt) {
    try {
      evolution.step();
    } catch (const InputError&) {
      ++refusals;
    }
  }
  CHECK((refusals > 5 && evolution.generation() > 15 && evolution.generation() == 100 - refusals));
}

TEST_CASE("under an objective an initial tour is kept from the local search") {
  const auto result = probe(by_disorder)
                          .local_search(TwoOpt{})
                          .run(plane(30), {.generations = 0, .initial = {identity(30)}});
  CHECK((result.cost == 0 && result.evaluations == 20));
}

TEST_CASE("a replacement that copies only tours gets their costs without a second evaluation") {
  const Plane problem = plane(13);
  int calls = 0;
  const Objective counted = [&](const Cities& tour, const Plane&) {
    return ++calls, disorder(tour);
  };
  const Replace copies = [](std::span<Member> population, std::span<Member> offspring, const Plane&,
                            Rng& rng) {
    population[random_below(rng, population.size())].tour = offspring[0].tour;
  };
  auto evolution = probe(counted).offspring(1).replacement(copies).start(problem);
  for (int step = 0; step < 30; ++step) {
    evolution.step();
    for (const Member& member : evolution.population())
      REQUIRE((member.cost == disorder(member.tour) &&
               member.length == tour_length(member.tour, problem)));
  }
  CHECK(calls == 50);
}

TEST_CASE("a tour that a replacement changes is evaluated again, and no other") {
  int calls = 0;
  const Objective counted = [&](const Cities& tour, const Plane&) {
    return ++calls, disorder(tour);
  };
  const Replace mirrors = [](std::span<Member> population, std::span<Member>, const Plane&, Rng&) {
    std::ranges::reverse(population[0].tour);
  };
  const auto result = probe(counted).replacement(mirrors).run(
      plane(9), {.generations = 1, .initial = {mirrored(identity(9))}});
  CHECK((result.cost == 0 && calls == 40 + 1));
}

TEST_CASE("under constraints the objective sees routes, and tour_length measures them") {
  const auto path = constrained(line(7), {.open = true, .start = 6, .fixed_edges = {{2, 3}}});
  const auto result = ga().objective([](const auto& route, const auto& problem) {
                            CHECK((route.size() == 7 && route[0] == 6));
                            return 2 * tour_length(route, problem);
                          })
                          .run(path, {.population = 20, .generations = 20});
  CHECK((result.length == 6 && result.cost == 12));
}

}  // namespace subtour::test
