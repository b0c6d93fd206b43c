#include <chrono>

#include "subtour/engine/choose.hpp"

#include "support/files.hpp"
#include "support/probe.hpp"

namespace subtour::test {

namespace {

template <class A>
Cities stage_lengths(const A& algorithm, const Options& options = {}) {
  const History history;
  static_cast<void>(algorithm.on_generation(history).run(line(12), options));
  return generations_by_stage(history);
}

/// A run that began an hour ago, so that no test of a deadline has to wait.
Options an_hour_in() {
  return {.started = std::chrono::steady_clock::now() - std::chrono::hours(1)};
}

}  // namespace

TEST_CASE("a stall is a number of generations, or a share of them all if that is more") {
  int calls = 0;
  const Change at_the_40th = [&](Cities& tour, const Plane&, Rng&) {
    if (++calls % 1000 == 40) tour = identity(12);
  };
  const auto late = idle().population(1).mutation(at_the_40th, 1).replacement(Generational{0});
  const auto length = [&](const auto& algorithm, const Options& options) {
    calls = 0;
    return stage_lengths(algorithm, options)[0];
  };
  CHECK(length(late.stall(45), {}) == 85);
  CHECK(length(late.stall(45, 0.5), {}) == 85);
  CHECK(length(late.stall(45, 0.75), {}) == 160);
  CHECK(length(late.stall(45, 0.75).convergence(1), {.stall = 50}) == 90);
}

TEST_CASE("without any rule a stage stalls after 100 populations' worth of offspring") {
  CHECK(stage_lengths(idle().population(4)) == Cities{100});
  CHECK(stage_lengths(idle().population(4).offspring(2)) == Cities{200});
  CHECK(stage_lengths(idle().population(4).offspring(9)) == Cities{100});
  CHECK(stage_lengths(idle().population(2).then(idle().population(2)), {.generations = 250}) ==
        Cities{100, 150});
}

TEST_CASE("a stage converges when a share of its members is as good as its best") {
  const Select keeps_all = [](std::span<const std::int64_t>, std::span<std::size_t> chosen, Rng&) {
    for (std::size_t place = 0; place < chosen.size(); ++place) chosen[place] = place;
  };
  const auto fixed =
      idle().population(4).selection(keeps_all).replacement(Generational{0}).stall(9);
  const Options half_optimal{.initial = {identity(12), mirrored(identity(12))}};
  CHECK(stage_lengths(fixed.convergence(0.5), half_optimal) == Cities{1});
  CHECK(stage_lengths(fixed.convergence(0.6), half_optimal) == Cities{9});
}

TEST_CASE("a stage takes over the population, or restarts, and may keep the best tour") {
  const Plane problem = line(12);
  const Change to_the_optimum = [](Cities& tour, const Plane&, Rng&) { tour = identity(12); };
  const auto first = idle().population(3).initialization(to_the_optimum).generations(1);
  const auto next = idle().population(5).generations(0);
  const auto optima_after = [&](const auto& algorithm) {
    const auto result = algorithm.run(problem, {.keep_population = true});
    CHECK(result.length == 22);
    return std::ranges::count(result.population, 22, &Member::length);
  };
  CHECK(optima_after(first.then(next)) == 3);
  CHECK(optima_after(first.then(next.keep_best())) == 4);
  CHECK(optima_after(first.then(next.restart())) == 0);
  CHECK(optima_after(first.then(next.restart().keep_best())) == 1);
  CHECK(optima_after(first.then(next.restart().mutation_rate(0.5).crossover(Cross(None{})))) == 0);
  CHECK(optima_after(next.then(first.then(next).restart())) == 3);
  CHECK(optima_after(first.then(next).then(next.population(4))) == 3);
  CHECK(optima_after(first.population(1).then(next).then(next.population(1))) == 1);
}

TEST_CASE("keep_best also brings in the best tour from before the last restart") {
  const Change to_the_optimum = [](Cities& tour, const Plane&, Rng&) { tour = identity(12); };
  const Change to_a_detour = [](Cities& tour, const Plane&, Rng&) { std::swap(tour[3], tour[4]); };
  const auto one = idle().population(1).generations(0);
  const auto result = one.initialization(to_a_detour)
                          .then(one.initialization(to_the_optimum).restart())
                          .then(one.population(2).restart().keep_best())
                          .run(line(12), {.keep_population = true});
  CHECK(result.population.at(0).length == 22);
  CHECK(result.population.at(1).length == 24);
}

TEST_CASE("each stage counts its own stall, against its own best") {
  const Change to_the_optimum = [](Cities& tour, const Plane&, Rng&) { tour = identity(12); };
  const auto optimal = idle().population(1).initialization(to_the_optimum).stall(4);
  const auto improves_once =
      idle().population(1).mutation(to_the_optimum, 1).replacement(Generational{0}).stall(4);
  CHECK(stage_lengths(optimal.then(improves_once.restart())) == Cities{4, 5});
}

TEST_CASE("at its deadline a whole algorithm gives way to what follows it") {
  using std::chrono::hours;
  using std::chrono::seconds;
  const auto three = idle().generations(3);
  CHECK(stage_lengths(three.deadline(hours(2)).then(three), an_hour_in()) == Cities{3, 3});
  CHECK(stage_lengths(three.deadline(seconds(1)).then(three), an_hour_in()) == Cities{0, 3});
  const auto endless = three.then(three).repeat(100'000'000).deadline(seconds(1));
  const auto result = endless.then(three).run(line(12), an_hour_in());
  CHECK((result.generations == 3 && result.evaluations == 20 + 80));
  CHECK(endless.run(line(12), an_hour_in()).stop == Stop::time_limit);
  CHECK(stage_lengths(three.deadline(seconds(1)).then(three).deadline(hours(2)), an_hour_in()) ==
        Cities{0, 3});
  CHECK(stage_lengths(idle().population(1).deadline(hours(2)).then(three), {.generations = 130}) ==
        Cities{130});
  CHECK(stage_lengths(three.deadline(seconds(-1)).then(three)) == Cities{0, 3});
}

TEST_CASE("a stage's end is reported by the reason that it is given") {
  CHECK(idle().generations(1).stop_reason(Stop::optimal).run(line(5)).stop == Stop::optimal);
  CHECK(idle().stall(1).stop_reason(Stop::optimal).run(line(5)).stop == Stop::optimal);
}

TEST_CASE("choose takes one of two algorithms by the plan") {
  const auto is_small = [](const Plan& plan) { return plan.cities < 20 && !plan.time_limit; };
  const auto algorithm =
      choose(is_small, idle().generations(2), idle().generations(3).then(idle().generations(4)));
  CHECK(stage_lengths(algorithm) == Cities{2});
  CHECK(stage_lengths(algorithm, {.time_limit = detail::Seconds(1e6)}) == Cities{3, 4});
  CHECK(algorithm.run(line(20)).generations == 7);
  CHECK(stage_lengths(algorithm.generations(5).then(
            choose(false, idle(), idle().generations(1)))) == Cities{5, 1});
}

TEST_CASE(
    "one side of a choice cannot decide for the whole run, nor resume the other's checkpoint") {
  CHECK_REFUSED("on what choose returns", choose(false, idle().islands({.count = 2}), idle()));
  CHECK_REFUSED("on what choose returns", choose(true, idle(), probe(by_disorder)));
  const Scratch folder;
  const auto run = [&](bool is_small) {
    return choose(is_small, idle().population(2), idle())
        .run(line(5), {.generations = 1, .checkpoint = folder / "run", .resume = !is_small});
  };
  CHECK(run(true).evaluations == 4);
  CHECK_REFUSED("made with the settings", run(false));
}

TEST_CASE("repeat makes rounds, which a function may vary") {
  CHECK(stage_lengths(idle().generations(2).repeat(3)) == Cities{2, 2, 2});
  CHECK(stage_lengths(idle().repeat(2).generations(4)) == Cities{4, 4});
  CHECK(stage_lengths(idle().population(1).repeat(2), {.generations = 250}) == Cities{100, 150});
  const auto longer = [](const auto& stage, int round) {
    return stage.generations(1 + round).then(stage.generations(5));
  };
  CHECK(stage_lengths(idle().repeat(2, longer)) == Cities{1, 5, 2, 5});
  CHECK(idle().repeat(2, longer).population(3).run(line(12)).evaluations == 3 * (4 + 13));
  CHECK_REFUSED("the algorithm has no stage", idle().repeat(0).run(line(5)));
  const auto uneven = [](const auto& stage, int round) { return stage.repeat(1 + round); };
  CHECK_REFUSED("round 1 has 2 stages, not 1",
                idle().generations(1).repeat(2, uneven).run(line(5)));
}

TEST_CASE("setters and options change the GA that a recipe gets, and not what it adds") {
  Plan seen;
  const auto recipe = [&](const auto& own, const Plan& plan) {
    seen = plan;
    return own.then(idle().population(2).stall(7));
  };
  const auto algorithm = ga().crossover(None{}).mutation(None{}).stall(3).planned(recipe);
  CHECK(stage_lengths(algorithm) == Cities{3, 7});
  CHECK((seen.cities == 12 && !seen.is_changed && seen.is_last && !seen.population));
  CHECK(stage_lengths(algorithm.stall(4)) == Cities{4, 7});
  CHECK(stage_lengths(algorithm, {.stall = 5}) == Cities{5, 7});
  CHECK_FALSE(seen.is_changed);
  CHECK(algorithm.run(line(12), {.population = 10}).evaluations == 10 * 4 + 2 * 8);
  CHECK(seen.population == 10);
  static_cast<void>(algorithm.population(6).named("other").islands({.count = 2}).run(line(12)));
  CHECK((seen.population == 6 && seen.islands == 2 && seen.is_changed));

  const auto observes = [](const auto& own, const Plan&) { return own.on_generation(History{}); };
  const auto weighs = [](const auto& own, int) { return own.objective(by_disorder); };
  CHECK_REFUSED("belong to the whole run", idle().planned(observes).run(line(5)));
  CHECK_REFUSED("belong to the whole run", probe(by_disorder).repeat(1, weighs).run(line(5)));
}

TEST_CASE("an observer of matings sees all parts of a sequence, and once if they share it") {
  Cities counts(2);
  const auto count = [&](int which) { return Watch([&, which](auto&&...) { ++counts[which]; }); };
  const auto plain = probe().population(4).crossover_rate(1).generations(3);
  const auto shared = plain.on_mating(count(0));
  static_cast<void>(shared.then(plain).then(plain.on_mating(count(1))).then(shared).run(line(12)));
  CHECK(counts == Cities{24, 24});
  int matings = 0;
  const auto plain_copy = [&matings](const auto&... /*tours*/) { ++matings; };
  static_cast<void>(plain.on_mating(plain_copy).then(plain.on_mating(plain_copy)).run(line(12)));
  CHECK(matings == 12);
  static_cast<void>(shared.crossover_rate(0).run(line(12)));
  CHECK(counts[0] == 24);
}

}  // namespace subtour::test
