#include <atomic>
#include <optional>
#include <random>

#include "subtour/construction/greedy_edge.hpp"
#include "subtour/crossover/dpx.hpp"
#include "subtour/crossover/gx.hpp"
#include "subtour/crossover/intersection.hpp"
#include "subtour/local_search/iterated.hpp"

#include "support/probe.hpp"

namespace subtour::test {

TEST_CASE("a generator that is kept past its run is just a generator") {
  static_assert(sizeof(Rng) == sizeof(std::uint64_t));
  std::atomic<bool> stop{false};
  std::optional<Rng> kept;
  const Change keeps = [&](Cities&, const Plane&, Rng& rng) {
    CHECK_FALSE(stop_requested(rng));
    stop = true;
    CHECK(stop_requested(rng));
    kept = rng;
  };
  CHECK(probe().mutation(keeps, 1).offspring(1).run(plane(20), {.stop = &stop}).stop ==
        Stop::requested);
  CHECK_FALSE(stop_requested(*kept));
  Cities tour = shuffled(200, *kept);
  CHECK(TwoOpt{}(tour, plane(200), *kept) > 0);
}

TEST_CASE("an operator with a generator of its own still gets the run's neighbour lists") {
  struct Counted {
    long* calls;
    static int size() { return 100; }
    int distance(City a, City b) const { return ++*calls, std::abs(a - b); }
  };
  const auto calls_with = [](bool derives) {
    long calls = 0;
    const auto search = [derives](Cities& tour, const Counted& problem, Rng& rng) {
      std::mt19937_64 own(Rng{rng}());
      return derives ? TwoOpt{}(tour, problem, own) : TwoOpt{}(tour, problem, rng);
    };
    const auto algorithm = ga().crossover(None{}).local_search(search);
    static_cast<void>(algorithm.run(Counted{&calls}, {.population = 10, .generations = 9}));
    return calls;
  };
  CHECK(calls_with(true) == calls_with(false));
  // Lists for each of the 100 calls would alone take 100 x 100 x 99.
  CHECK(calls_with(true) < 200'000);
}

TEST_CASE("a stop throws nothing through a user's code, and every operator leaves a valid tour") {
  constexpr int n = 1500;
  const Plane points = plane(n);
  std::atomic<bool> stop{false};
  long calls_left = 0;
  const auto distance = [&](int a, int b) {
    if (--calls_left == 0) stop = true;
    return points.distance(a, b);
  };
  using Counted = decltype(make_problem(n, distance));
  using Step = std::function<void(Cities&, const Counted&, Rng&)>;
  const auto crossing = [](auto op) -> Step {
    return [op](Cities& tour, const Counted& problem, Rng& rng) mutable {
      const std::array parents{shuffled(n, rng), shuffled(n, rng)};
      op(parents[0], parents[1], std::span(&tour, 1), problem, rng);
    };
  };
  const std::vector<Step> steps{TwoOpt{},
                                Iterated{NearbyDoubleBridge{}, OrOpt{}},
                                NearbyDoubleBridge{},
                                GreedyEdge{},
                                RandomWalk{},
                                NearestNeighbour{},
                                crossing(Eax{}),
                                crossing(Dpx{Dpx::Joins::foreign_edges}),
                                crossing(Gx{DeadEnd::nearest}),
                                crossing(Intersection{})};
  for (const Step& step : steps) {
    // Before the call, and in the middle of the neighbour lists.
    for (const long delay : {0, 20'000}) {
      const auto guarded = [&](Cities& tour, const Counted& problem, Rng& rng) noexcept {
        stop = delay == 0;
        calls_left = delay;
        step(tour, problem, rng);
        stop = true;
        CHECK(std::ranges::is_permutation(tour, identity(n)));
      };
      stop = false;
      const auto result = ga().initialization(std::function(guarded))
                              .crossover(None{})
                              .run(make_problem(n, distance), {.stop = &stop});
      CHECK((result.stop == Stop::requested && result.evaluations == 1));
      CHECK(calls_left > -20 * n);
    }
  }
}

TEST_CASE("lists that a stop left half built are built again for the next run") {
  const Plane problem = plane(600);
  std::atomic<bool> stop{false};
  const Change stopped_search = [&](Cities& tour, const Plane& own, Rng& rng) {
    stop = true;
    CHECK(TwoOpt{}(tour, own, rng) == 0);
  };
  static_cast<void>(probe().initialization(stopped_search).run(problem, {.stop = &stop}));
  CHECK(std::ranges::equal(problem.neighbours().cities(599), plane(600).neighbours().cities(599)));
}

TEST_CASE("an operator is told how many generations its stage has made") {
  std::vector<std::int64_t> ages;
  const Change notes = [&](Cities&, const Plane&, Rng&) {
    ages.push_back(detail::ContextScope::current()->stage_age);
  };
  const auto stage = ga().population(1).crossover_rate(0).mutation(notes, 1).generations(2);
  stage.then(stage).run(plane(10));
  CHECK(ages == std::vector<std::int64_t>{0, 1, 0, 1});
}

}  // namespace subtour::test
