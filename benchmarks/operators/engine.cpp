// What the engine costs on top of its operators, and solve at the two ends of the scale.
#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "harness.hpp"

#include "subtour/crossover/ox.hpp"
#include "subtour/replacement/replace_worst.hpp"
#include "subtour/solve.hpp"

namespace {

using namespace subtour;
using bench::Cities;

constexpr int population_size = 200;
constexpr int generations = 100;

/// paper-ga without reseeding, whose local search would hide any overhead.
void composed_ga(benchmark::State& state) {
  const auto problem = bench::random_plane(static_cast<int>(state.range(0)));
  const auto algorithm = presets::paper_ga().crossover(Spx{None{}});
  std::uint64_t seed = 0;
  for ([[maybe_unused]] auto iteration : state) {
    auto kept = algorithm.run(problem, {.seed = ++seed, .generations = generations});
    benchmark::DoNotOptimize(kept);
  }
}

/// The same GA as one would write it by hand, with the same operators.
class HandWrittenGa {
 public:
  HandWrittenGa(const bench::Plane& problem, std::uint64_t seed)
      : problem_(problem), rng_(seed), population_(population_size, {Cities(problem.size())}) {
    for (Member& member : population_) {
      RandomTour{}(member.tour, problem, rng_);
      member.length = tour_length(member.tour, problem);
    }
    offspring_ = population_;
  }

  std::int64_t breed() {
    std::ranges::transform(population_, costs_.begin(), &Member::length);
    Tournament{2}(costs_, chosen_, rng_);
    for (std::size_t first = 0; first < population_size; first += 2) mate(first);
    elitism_(std::span(population_), std::span(offspring_), problem_, rng_);
    return std::ranges::min_element(population_, {}, &Member::length)->length;
  }

 private:
  using Member = Individual<Cities, std::int64_t>;

  void mate(std::size_t first) {
    const bool crossed = random_unit(rng_) < 0.6;
    const std::array<std::span<City>, 2> children{offspring_[first].tour,
                                                  offspring_[first + 1].tour};
    if (crossed)
      spx_(population_[chosen_[first]].tour, population_[chosen_[first + 1]].tour, children,
           problem_, rng_);
    for (const std::size_t index : {first, first + 1}) {
      Member& child = offspring_[index];
      if (!crossed) child = population_[chosen_[index]];
      const bool mutated = random_unit(rng_) < 0.4;
      if (mutated) Inversion{}(child.tour, problem_, rng_);
      if (crossed || mutated) child.length = tour_length(child.tour, problem_);
    }
  }

  const bench::Plane& problem_;
  Rng rng_;
  std::vector<Member> population_;
  std::vector<Member> offspring_;
  std::array<std::int64_t, population_size> costs_{};
  std::array<std::size_t, population_size> chosen_{};
  Spx<None> spx_;
  PaperElitism elitism_;
};

void hand_written_ga(benchmark::State& state) {
  const auto problem = bench::random_plane(static_cast<int>(state.range(0)));
  std::uint64_t seed = 0;
  for ([[maybe_unused]] auto iteration : state) {
    HandWrittenGa algorithm(problem, ++seed);
    for (int generation = 0; generation < generations; ++generation) {
      auto kept = algorithm.breed();
      benchmark::DoNotOptimize(kept);
    }
  }
}

/// The time of one evaluation at 100 members of 1,000 cities, over 3,000 from a new population.
/// The argument is the offspring of a generation.
template <class Crossover, class Replacement>
void evaluation(benchmark::State& state) {
  constexpr int evaluations = 3000;
  const auto problem = bench::random_plane(1000);
  const auto algorithm =
      ga().crossover(Crossover{}).offspring(state.range(0)).replacement(Replacement{});
  std::uint64_t seed = 0;
  for ([[maybe_unused]] auto iteration : state) {
    auto evolution = algorithm.start(problem, {.seed = ++seed});
    while (evolution.evaluations() < evaluations) evolution.step();
    auto length = evolution.best().length;
    benchmark::DoNotOptimize(length);
  }
  state.counters["each"] = {
      evaluations, benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

/// As a user's replacement, whose tours the engine measures again.
struct OwnReplacement {
  void operator()(auto population, auto offspring, const auto& problem, Rng& rng) {
    inner(population, offspring, problem, rng);
  }
  ReplaceWorst inner;
};

void small_solve(benchmark::State& state) {
  std::uint64_t seed = 0;
  for ([[maybe_unused]] auto iteration : state) {
    auto kept = solve(bench::random_plane(static_cast<int>(state.range(0)), ++seed));
    benchmark::DoNotOptimize(kept);
  }
}

/// From the points to a first tour that Lin-Kernighan cannot improve, set-up included.
void first_local_optimum(benchmark::State& state) {
  const auto problem = bench::random_plane(static_cast<int>(state.range(0)));
  const auto first = ga().population(1).initialization(GreedyEdge{}).local_search(LinKernighan{15});
  for ([[maybe_unused]] auto iteration : state) {
    const auto length = static_cast<double>(solve(problem, first, {.generations = 0}).length);
    state.counters["percent_over_estimate"] =
        100 * (length / (0.7124e6 * std::sqrt(problem.size())) - 1);
  }
}

BENCHMARK(composed_ga)->Arg(100)->Arg(1000)->Unit(benchmark::kMillisecond);
BENCHMARK(hand_written_ga)->Arg(100)->Arg(1000)->Unit(benchmark::kMillisecond);
BENCHMARK(evaluation<Spx<None>, Generational>)->Arg(100);
BENCHMARK(evaluation<Spx<None>, ReplaceWorst>)->Arg(2)->Arg(1);
BENCHMARK(evaluation<Spx<None>, BestDistinct>)->Arg(2);
BENCHMARK(evaluation<Spx<None>, OwnReplacement>)->Arg(2);
BENCHMARK(evaluation<Ox, Generational>)->Arg(100);
BENCHMARK(evaluation<Ox, ReplaceWorst>)->Arg(2)->Arg(1);
BENCHMARK(evaluation<Ox, BestDistinct>)->Arg(2);
BENCHMARK(evaluation<Ox, OwnReplacement>)->Arg(2);
BENCHMARK(small_solve)->Arg(8)->Arg(12)->Arg(20)->Arg(50)->Arg(100)->Unit(benchmark::kMillisecond);
BENCHMARK(first_local_optimum)->Arg(100'000)->Arg(1'000'000)->Unit(benchmark::kMillisecond);

}  // namespace
