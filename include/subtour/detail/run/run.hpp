#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "subtour/detail/core/workers.hpp"
#include "subtour/detail/generation/binding.hpp"
#include "subtour/detail/run/any_evolver.hpp"
#include "subtour/detail/run/stages.hpp"
#include "subtour/detail/run/translation.hpp"

namespace subtour::detail {

class Run;

/// Shows the populations to the observers of generations. Returns whether one wants to stop.
class Reporter {
 public:
  virtual ~Reporter() = default;
  virtual bool report(const Run& run, const Progress& now, FunctionRef<AnyMember()> best,
                      std::span<const AnyEvolver* const> populations) = 0;
};

/// What a run is to do.
struct RunSpec {
  Stages stages;
  Outlook outlook;
  const Translation* translation = nullptr;
  Costs costs;
  Extras extras;
  /// Each is a `MatingObserver`.
  std::vector<std::unique_ptr<Operator>> mating_observers;
  /// Cycles that join each new population.
  std::vector<std::vector<City>> initial;
  /// If it is not empty, the cycle that `keep_best` brings in from the start.
  std::vector<City> incumbent;
  /// If it is not empty, the cycle to beat for a run that is stopped before its first generation.
  std::vector<City> fallback;
  std::uint64_t seed = 0;
  int threads = 1;
  std::optional<std::uint64_t> memory_limit;
  bool keeps_population = false;

  Goals goals;
  PopulationStops limits;
  Clock::time_point start;
  std::optional<Seconds> time_limit;
  const std::atomic<bool>* request = nullptr;
  /// Of a run that this one is a part of.
  const StopSignal* outer_signal = nullptr;
  /// If not, the clock never cuts a step short.
  bool interrupts_steps = true;

  /// Null if no one observes.
  std::unique_ptr<Reporter> reporter;

  RunSpec() = default;
  RunSpec(const RunSpec&) = delete;
  [[gnu::cold, gnu::noinline]] ~RunSpec() = default;
};

/// One population's part of a run.
struct Share {
  /// Counts the populations from 0, and so chooses the random numbers.
  int number = 0;
  /// They divide the budget.
  int populations = 1;
  /// Those that must fit in this process's memory.
  int populations_here = 1;
  bool is_observed = true;
  Peers* peers = nullptr;
  /// The time by which stages are planned and ended, if it is not the run's own.
  const Seconds* time = nullptr;
  bool is_first_here = true;
};

/// What the populations of a run share. It cannot be changed.
class Run {
 public:
  /// `offered` has what the problem offers to operators.
  [[gnu::cold]] Run(RunSpec& given, int n, const RunContext& offered)
      : spec(given),
        cities(n),
        clock(given.time_limit, given.request, given.start, given.outer_signal),
        workers_(given.threads),
        context_(offered) {
    given.stages.settle(given.outlook);
    stage_count_ = spec.stages.count(spec.outlook);
    if (stage_count_ == 0) refuse("the algorithm has no stage");
    context_.signal = spec.interrupts_steps ? &clock : nullptr;
    context_.threads = &workers_;
    context_.has_objective = !spec.costs.are_lengths();
  }

  /// There is no population before the first step.
  virtual std::unique_ptr<AnyEvolver> start(const Share& share) const = 0;
  /// Gives a cycle its length and, if it `needs_cost`, asks the objective.
  virtual void measure(AnyMember& member, bool needs_cost) const = 0;

  std::int64_t stage_count() const { return stage_count_; }
  Workers& workers() const { return workers_; }
  const RunContext& context() const { return context_; }

  const RunSpec& spec;
  /// Of a cycle.
  const int cities;
  const Deadline clock;

 protected:
  [[gnu::cold, gnu::noinline]] ~Run() = default;

 private:
  mutable Workers workers_;
  RunContext context_;
  std::int64_t stage_count_ = 0;
};

}  // namespace subtour::detail
