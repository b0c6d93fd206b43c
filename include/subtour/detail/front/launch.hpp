#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "subtour/core/machine.hpp"
#include "subtour/detail/checkpoint/checkpointer.hpp"
#include "subtour/detail/front/callers_terms.hpp"
#include "subtour/detail/front/tour_data.hpp"
#include "subtour/detail/run/evolver.hpp"
#include "subtour/engine/options.hpp"
#include "subtour/engine/plan.hpp"
#include "subtour/engine/result.hpp"

// From an algorithm and `Options` to a run, and from its outcome to a `Result`.
namespace subtour::detail {

inline int thread_count(std::optional<int> wanted, const Network* network = nullptr) {
  if (!Access::allows_threads(network)) return 1;
  return wanted == 0 ? available_cores() : wanted.value_or(1);
}

/// A `RunSpec` as the options have it, on one thread.
struct Launch : RunSpec {
  [[gnu::cold, gnu::noinline]] Launch(const AlgorithmData& algorithm, const Options& options)
      : plan{.islands = algorithm.run.island_count(),
             .target = options.target,
             .generations = options.generations,
             .evaluations = options.evaluations} {
    check_options(options);
    if (options.time_limit) time_limit = std::max(*options.time_limit, Seconds(0));
    stages = algorithm.stages;
    outlook = {options.population,
               options.stall,
               time_limit,
               options.generations || options.evaluations,
               true,
               &plan};
    seed = options.seed;
    memory_limit = options.memory_limit;
    keeps_population = options.keep_population;
    goals = {options.target, options.lower_bound, options.gap};
    limits = {.generations = options.generations, .evaluations = options.evaluations};
    start = options.started ? *options.started : Clock::now();
    request = options.stop;
    if (algorithm.run.new_reporter != nullptr)
      reporter.reset(algorithm.run.new_reporter(algorithm.run));
  }

  /// Once the translation is complete.
  [[gnu::cold, gnu::noinline]] void add_initial(const Options& options) {
    std::vector<std::vector<City>>(options.initial.size()).swap(initial);
    for (int index = 0; index < size_of(initial); ++index)
      initial[index] = translation->cycle_of(options.initial[index], "an initial tour");
  }

  /// The launcher adds what it knows of the problem.
  Plan plan;
};

/// Adds what depends on the type of the tours.
template <class L, class A>
void complete_for([[maybe_unused]] const A& algorithm, [[maybe_unused]] RunSpec& spec) {
  if constexpr (CarriesData<typename A::TourType>) describe_data<typename A::TourType>(spec.extras);
  if (spec.extras.front != nullptr) spec.keeps_population = true;
  if constexpr (UsesOf<A>::observes_matings) {
    add_mating_observers<typename A::TourType, L>(typename UsesOf<A>::MatingObservers{},
                                                  Access::data(algorithm).run, spec);
  }
}

/// Identifies the caller's problem. Only checkpoints call it.
using Fingerprint = FunctionRef<std::uint64_t()>;

/// An outcome in the caller's terms.
struct Finished {
  Outcome outcome;
  std::string checkpoint_error;
  double seconds = 0;
};

[[gnu::cold, gnu::noinline]] inline void run_to_the_end(const Run& run, const WholeRun& whole,
                                                        const Options& options,
                                                        Fingerprint fingerprint, Finished& end) {
  if (run.spec.costs.are_told)
    refuse("the costs of this GA are told: call start, and then ask and tell");
  const Ranks& ranks = Access::ranks(options.network);
  const Translation& translation = *run.spec.translation;
  CheckpointHeader header{0, translation.cycle_size, {}, 0, whole.island_count()};
  Checkpointer checkpoints(run, ranks, options.checkpoint, header, options.resume,
                           options.checkpoint_interval);
  Plugin* const plugin = options.checkpoint.empty() ? nullptr : &checkpoints;
  if (plugin != nullptr) {
    header.fingerprint = fingerprint();
    header.settings =
        text("seed=", options.seed, options.population ? " population=" : "",
             options.population ? Piece(*options.population) : "",
             options.label.empty() ? "" : " label=", options.label, whole.description.describe());
  }
  Outcome& outcome = end.outcome;
  outcome = whole.islands       ? whole.run_islands(whole, run, ranks, plugin)
            : ranks.count() > 1 ? Access::runner(*options.network)(run, ranks, plugin)
                                : run_population(run, plugin);
  settle_best(outcome, run);
  check_permutation(outcome.best.tour, "a tour that the operators made");
  if (run.spec.extras.front != nullptr) {
    add_to(outcome.population) = outcome.best;
    outcome.front = run.spec.extras.front(outcome.population);
    outcome.population.resize(options.keep_population ? outcome.population.size() - 1 : 0);
  }
  translation.show(outcome.best);
  for (AnyMember& member : outcome.front) translation.show(member);
  for (AnyMember& member : outcome.population) translation.show(member);
  end.checkpoint_error = std::move(checkpoints.error);
  end.seconds = run.clock.elapsed().count();
}

template <class L, class Route>
[[gnu::cold, gnu::noinline]] Result<L, Route> result_of(Finished& end) {
  Outcome& outcome = end.outcome;
  Result<L, Route> result{.tour = typed_tour<Route>(std::move(outcome.best.tour)),
                          .length = outcome.best.length.as<L>(),
                          .generations = outcome.generations,
                          .stop = outcome.stop,
                          .seconds = end.seconds,
                          .cost = outcome.best.cost,
                          .evaluations = outcome.evaluations};
  result.checkpoint_error = std::move(end.checkpoint_error);
  for (AnyMember& member : outcome.population) move_member(member, add_to(result.population));
  for (AnyMember& member : outcome.front) move_member(member, add_to(result.front));
  return result;
}

}  // namespace subtour::detail
