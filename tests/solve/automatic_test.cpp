#include "subtour/subtour.hpp"

#include "support/probe.hpp"

namespace subtour::test {

TEST_CASE("auto polishes, and then each round evolves a new population and polishes the best") {
  int first_tours = 0;
  const Change counted = [&](Cities& tour, const Plane& problem, Rng& rng) {
    ++first_tours;
    RandomTour{}(tour, problem, rng);
  };
  // Without crossing nothing improves, so each stage lasts exactly as long as its stall.
  const auto algorithm =
      presets::automatic().initialization(counted).crossover_rate(0).population(4).convergence(1);
  const History history;
  static_cast<void>(algorithm.on_generation(history).run(line(60), {.generations = 104}));
  CHECK(generations_by_stage(history) == Cities{1, 30, 20, 1, 2, 30, 20});
  CHECK(first_tours == 2 * 4);

  auto evolution = algorithm.start(line(60));
  const auto optima = [&] {
    return std::ranges::count(evolution.population(), 118, &Member::length);
  };
  while (evolution.state().stage < 1) evolution.step();
  CHECK(optima() == 0);
  while (evolution.state().stage < 2) evolution.step();
  CHECK(optima() == 1);

  // With most of the time gone, the GA gives way to the polish at once.
  const History late;
  const auto started = std::chrono::steady_clock::now() - std::chrono::hours(98);
  static_cast<void>(algorithm.on_generation(late).run(
      line(60), {.time_limit = std::chrono::hours(100), .generations = 3, .started = started}));
  CHECK(generations_by_stage(late) == Cities{1, 0, 0, 1, 1});
}

TEST_CASE("auto is exact only as an unchanged preset, and goes on to a budget") {
  CHECK(solve(plane(13)).stop == Stop::optimal);
  CHECK(solve(plane(14)).stop == Stop::stall);
  CHECK(solve(plane(13), presets::automatic().stall(5).islands({.count = 2})).stop ==
        Stop::optimal);
  CHECK(solve(plane(13), presets::automatic().children(3)).stop == Stop::stall);
  CHECK(solve(plane(13), presets::automatic().children(3).named("mine")).stop == Stop::stall);
  CHECK(solve(plane(14), {.evaluations = 3000}).evaluations == 3000);
  CHECK((detail::Schedule::is_huge({.cities = 25'001}) &&
         !detail::Schedule::is_huge({.cities = 25'000})));
}

TEST_CASE("auto goes on to a target, past the point at which it would end by itself") {
  const Plane problem = plane(14);
  const std::int64_t later = solve(problem).generations + 5;
  const auto until_later = [&](const Statistics& now) {
    return now.generation < later ? Next::proceed : Next::stop;
  };
  const auto result =
      solve(problem, presets::automatic().on_generation(until_later), {.target = 0});
  CHECK((result.stop == Stop::requested && result.generations == later));
}

TEST_CASE("auto has no rounds where it is exact, or where no GA fits the time") {
  const auto schedule = [](int cities) {
    return detail::Schedule({.cities = cities, .time_limit = detail::Seconds(60)});
  };
  CHECK(schedule(12).rounds() == 0);
  CHECK(schedule(1'000'000).rounds() == 0);
  CHECK(schedule(1'000'000).first_polish().generations > 1'000'000'000);
  CHECK(detail::Schedule({.cities = 1000}).rounds() == 1);
}

TEST_CASE("under a time limit, auto sizes each round by the time of the last") {
  using Seconds = std::chrono::duration<double>;
  const detail::Schedule schedule({.cities = 5000, .time_limit = Seconds(100)});
  const auto next = [&](std::vector<Seconds> starts) {
    return schedule.round(detail::size_of(starts) - 1, starts);
  };
  CHECK(next({Seconds(0)}).population == 30);
  CHECK(next({Seconds(0), Seconds(1)}).population == 120);
  // Thirty tours took 20 s, so the 77 s that are left pay for some 100.
  CHECK(next({Seconds(0), Seconds(20)}).population == 98);
  CHECK_FALSE(next({Seconds(0), Seconds(90)}).evolves);
}

TEST_CASE("auto's passes fill a time limit on a slow machine and on a fast one") {
  using Seconds = std::chrono::duration<double>;
  using Kind = detail::PassSchedule::Kind;
  const detail::PassSchedule schedule({.cities = 100'000, .time_limit = Seconds(60)}, true);
  for (const double unit : {0.002, 0.02, 0.1, 1.0}) {
    CAPTURE(unit);
    std::vector<Seconds> starts{Seconds(1)};
    double evolving = 0;
    double on_long_edges = 0;
    for (int index = 0; starts.back() < Seconds(59); ++index) {
      const auto pass = schedule.pass(index, starts);
      CHECK((pass.kind == Kind::fresh) == (index == 0));
      const bool is_endless = pass.kicks == std::numeric_limits<int>::max();
      const Seconds took =
          is_endless ? pass.time_limit.value_or(Seconds(1e9)) : Seconds(unit * pass.work);
      evolving += pass.kind == Kind::evolution ? took.count() : 0;
      on_long_edges += pass.kind == Kind::long_edges ? took.count() : 0;
      starts.push_back(starts.back() + took);
    }
    CHECK(starts.back() <= Seconds(60));
    CHECK((evolving > 20) == (unit < 1));
    CHECK((on_long_edges > 0) == (unit < 1));
    CHECK(on_long_edges <= 20);
  }
}

TEST_CASE("long edges are those of over three times the median") {
  const auto along = [](const std::vector<double>& places) {
    const auto line = make_problem(std::ssize(places),
                                   [&](City a, City b) { return std::abs(places[a] - places[b]); });
    const Cities tour = identity(line.size());
    return detail::length_in_long_edges(detail::view(tour), line);
  };
  CHECK(along({0, 1, 2, 3}) == 0);
  CHECK(along({0, 1, 2, 3, 4}) == 0.5);
  CHECK(along({0, 1, 2, 8, 9, 10}) == 0.8);
  CHECK(along({5, 5, 5, 5}) == 0);
  CHECK(along({0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3}) == 0);
  CHECK(along({0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4}) == 0.5);
}

TEST_CASE("solve takes all cores only for an unchanged preset on a large problem") {
  const int all = detail::thread_count(0);
  const auto threads = [](const auto& algorithm, int cities, const Options& options = {}) {
    return detail::threads_to_solve(detail::liberties_of(algorithm), options, cities);
  };
  CHECK(threads(presets::eax().stall(9).islands({.count = 2}), 500) == all);
  CHECK(threads(presets::eax(), 499) == 1);
  CHECK(threads(presets::eax().mutation(Swap{}), 500) == 1);
  CHECK(threads(presets::eax().then(ga()), 500) == 1);
  CHECK(threads(ga(), 5, {.threads = 3}) == 3);
}

TEST_CASE("the best member alone does not make a small population of eax count as converged") {
  CHECK(presets::eax().population(8).run(plane(300)).generations > 5);
}

}  // namespace subtour::test
