#include <array>
#include <atomic>
#include <cmath>

#include "subtour/engine/history.hpp"
#include "subtour/presets.hpp"

#include "support/files.hpp"
#include "support/probe.hpp"

namespace subtour::test {

TEST_CASE("a run ends for each of its reasons, with a true length") {
  const Plane problem = plane(40);
  const auto stop_of = [&](const auto& algorithm, const Options& options) {
    const auto result = algorithm.run(problem, options);
    check_tour(result.tour, 40);
    CHECK(result.length == tour_length(result.tour, problem));
    return std::pair(result.stop, result.generations);
  };
  const std::atomic<bool> already{true};
  CHECK(stop_of(probe(), {.generations = 150}) == std::pair(Stop::generations, std::int64_t{150}));
  CHECK(stop_of(probe(), {.target = 1e9}) == std::pair(Stop::target, std::int64_t{0}));
  CHECK(stop_of(probe(), {}).first == Stop::stall);
  CHECK(stop_of(probe().generations(3), {}) == std::pair(Stop::generations, std::int64_t{3}));
  CHECK(stop_of(probe().crossover_rate(0).mutation_rate(0), {.stall = 7}) ==
        std::pair(Stop::stall, std::int64_t{7}));
  CHECK(stop_of(probe().crossover_rate(0).mutation_rate(0).convergence(1), {}).second < 30);
  CHECK(stop_of(probe(), {.time_limit = detail::Seconds(0)}).first == Stop::time_limit);
  CHECK(stop_of(probe(), {.time_limit = detail::Seconds(0.05)}).first == Stop::time_limit);
  CHECK(stop_of(probe(), {.stop = &already}).first == Stop::requested);
  const auto at_five = [](const Statistics& now) {
    return now.generation == 5 ? Next::stop : Next::proceed;
  };
  CHECK(stop_of(probe().on_generation(at_five), {}) == std::pair(Stop::requested, std::int64_t{5}));
}

TEST_CASE("bad settings are refused by name") {
  const Plane problem = plane(5);
  CHECK_REFUSED("the crossover rate must be between 0 and 1, not 1.5", probe().crossover_rate(1.5));
  CHECK_REFUSED("the mutation rate must be between 0 and 1", probe().mutation_rate(NAN));
  CHECK_REFUSED("the population must be at least 1, not -3",
                probe().run(problem, {.population = -3}));
  CHECK_REFUSED("the time limit",
                probe().run(problem, {.time_limit = std::chrono::duration<double>(std::nan(""))}));
  CHECK_REFUSED("an initial tour has city 1 twice",
                probe().run(problem, {.initial = {{0, 1, 1, 2, 3}}}));
  CHECK_REFUSED("MB of memory",
                probe().run(problem, {.population = 1'000'000, .memory_limit = 1 << 20}));
  CHECK_REFUSED(
      "the selection chose member 20",
      probe()
          .selection(Select([](auto costs, auto chosen, Rng&) { chosen[0] = costs.size(); }))
          .run(problem));
  CHECK_REFUSED("has city 0 twice",
                probe()
                    .initialization(Change([](Cities& tour, const Plane&, Rng&) { tour[1] = 0; }))
                    .run(problem));
}

TEST_CASE("an operator set without a rate keeps the slot's rate, and rates hold") {
  int crossings = 0;
  int mutations = 0;
  static_cast<void>(probe()
                        .crossover(Cross([&](auto&&...) { ++crossings; }))
                        .mutation(Change([&](auto&&...) { ++mutations; }))
                        .run(plane(9), {.generations = 200}));
  CHECK(std::abs(crossings - 1400) < 80);
  CHECK(std::abs(mutations - 1200) < 110);
}

TEST_CASE("initial tours join the population, and the best is never lost") {
  const Plane problem = line(30);
  Rng rng;
  for (const int population : {1, 2, 7}) {
    const auto result = probe().mutation_rate(1).run(
        problem,
        {.population = population, .generations = 3, .initial = {shuffled(30, rng), identity(30)}});
    CHECK(result.length == 58);
  }
  CHECK(probe()
            .run(problem, {.time_limit = detail::Seconds(0), .initial = {rotated(identity(30), 3)}})
            .length == 58);
}

TEST_CASE("the history has each generation once, through both stages") {
  History history;
  const auto result = two_stages().on_generation(std::ref(history)).run(plane(60));
  REQUIRE(std::ssize(history.rows()) >= result.generations + 1);
  CHECK(history.rows()[6].stage == 0);
  CHECK(history.rows().back().stage == 2);
  CHECK(history.rows().back().best_length == static_cast<double>(result.length));
  CHECK(std::ranges::is_sorted(history.rows(), std::greater{}, &Statistics::best_length));
  CHECK(std::ranges::all_of(
      history.rows(), [](const Statistics& row) { return row.mean_length >= row.best_length; }));
  const Scratch folder;
  history.save(folder / "history.csv");
  CHECK(content_of(folder / "history.csv")
            .starts_with("generation,stage,seconds,best,mean,evaluations,best_cost\n0,0,"));
}

TEST_CASE("a saved history has each figure in its own column") {
  const History history;
  history({.generation = 1,
           .stage = 2,
           .best_length = 4,
           .mean_length = 5.5,
           .seconds = 3,
           .evaluations = 6,
           .best_cost = 7});
  const Scratch folder;
  history.save(folder / "history.csv");
  CHECK(content_of(folder / "history.csv") ==
        "generation,stage,seconds,best,mean,evaluations,best_cost\n1,2,3,4,5.5,6,7\n");
}

TEST_CASE("stages that share an observer call it once, and different ones are all called") {
  const History shared;
  const History own;
  const auto stage = probe().generations(3).on_generation(shared);
  static_cast<void>(stage.then(stage.on_generation(own)).then(stage).run(plane(20)));
  CHECK(shared.rows().size() == 10);
  CHECK(own.rows().size() == 10);
}

TEST_CASE("any one of several observers stops the run, and the others still see that generation") {
  const auto stopping = probe().generations(5).on_generation(
      [](const Statistics& now) { return now.generation == 2 ? Next::stop : Next::proceed; });
  for (const bool stops_first : {true, false}) {
    const History history;
    const auto watching = probe().generations(5).on_generation(history);
    const auto both = stops_first ? stopping.then(watching) : watching.then(stopping);
    const auto result = both.run(plane(20));
    CHECK((result.stop == Stop::requested && result.generations == 2));
    CHECK(history.rows().size() == 3);
  }
}

TEST_CASE("the engine runs on arrays, real distances and a problem type of the caller's") {
  struct Circle {
    static std::size_t size() { return 12; }
    static double distance(City a, City b) {
      return std::abs(std::sin((a - b) * 5 * std::numbers::pi / 12));
    }
  };
  const auto result = ga<std::array<std::uint8_t, 12>>().local_search(TwoOpt{}).run(
      Circle{}, {.population = 4, .stall = 2});
  CHECK(result.length == doctest::Approx(12 * std::sin(std::numbers::pi / 12)));
}

TEST_CASE("any crossover works under entropy, and the observer sees the child that wins") {
  const Plane problem = plane(50);
  int winners = 0;
  const Watch watch = [&](const Cities& a, const Cities& /*b*/, std::span<const Cities> children) {
    for (const Cities& child : children)
      winners += tour_length(child, problem) < tour_length(a, problem) ? 1 : -1000;
  };
  const auto result =
      probe().replacement(Entropy{}).on_mating(watch).run(problem, {.generations = 20});
  CHECK(winners > 50);
  CHECK(result.length == tour_length(result.tour, problem));
}

}  // namespace subtour::test
