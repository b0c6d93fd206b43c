#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

#include "subtour/detail/core/deadline.hpp"
#include "subtour/detail/run/any_member.hpp"
#include "subtour/engine/stop.hpp"

// Every rule that ends a stage or a run.
namespace subtour::detail {

/// What ends a stage.
struct StageStops {
  /// Generations without a better tour, or this share of its generations so far if that is more.
  std::optional<std::int64_t> stall{};
  double stall_share = 0;
  std::optional<std::int64_t> generations{};
  /// The share of the population that must be as good as its best.
  std::optional<double> convergence{};
  /// What to report for any of those three.
  std::optional<Stop> reason{};
  /// A time on the run's clock. It ends so many stages, from this one on.
  std::optional<Seconds> deadline{};
  std::int64_t stages_under_deadline = 1;

  /// No population converges so far.
  static constexpr double never_converges = 2;

  /// Takes the rules that have been set in `later`, but for its deadline.
  void update(const StageStops& later) {
    if (later.stall) {
      stall = later.stall;
      stall_share = later.stall_share;
    }
    if (later.generations) generations = later.generations;
    if (later.convergence) convergence = later.convergence;
    if (later.reason) reason = later.reason;
  }

  /// Why a stage is over, if it is, and how many stages the run then moves on.
  struct End {
    std::optional<Stop> reason{};
    std::int64_t stages = 1;
  };

  template <class L, class T>
  End end_at(const EvolutionState<L, T>& state, FunctionRef<Seconds()> time) const {
    const std::int64_t age = state.generation - state.stage_start;
    const std::int64_t idle = state.generation - state.last_improvement;
    const bool is_late = deadline && time() >= *deadline;
    const std::int64_t stages = is_late ? stages_under_deadline : 1;
    if (generations && age >= *generations) return {reason.value_or(Stop::generations), stages};
    if (is_late) return {Stop::time_limit, stages};
    const bool has_stalled = stall && idle >= *stall &&
                             static_cast<double>(idle) >= stall_share * static_cast<double>(age);
    if (has_stalled || (convergence && age > 0 && share_at_best(state) >= *convergence))
      return {reason.value_or(Stop::stall)};
    return {};
  }

 private:
  template <class L, class T>
  static double share_at_best(const EvolutionState<L, T>& state) {
    int count = 0;
    for (const auto& member : state.population)
      count += static_cast<int>(!is_clearly_better(state.stage_best, member));
    return static_cast<double>(count) / size_of(state.population);
  }
};

/// The tours that end a run.
struct Goals {
  std::optional<double> target{};
  std::optional<double> lower_bound{};
  std::optional<double> gap{};
  /// In the operators' units: a tour that is no longer is optimal.
  std::optional<std::int64_t> least_length{};

  bool need_true_cost() const { return target || lower_bound; }

  /// `cost` is in the caller's units.
  [[gnu::cold]] std::optional<Stop> met_by(AnyLength length, double cost) const {
    if (target && !is_shorter(*target, cost)) return Stop::target;
    if (lower_bound) {
      // A real bound stays below the optimum by its own rounding errors.
      const double size = std::abs(*lower_bound);
      if (cost - *lower_bound <= std::min(1e-12 * size, 1e-6)) return Stop::optimal;
      if (gap && cost - *lower_bound <= *gap / 100 * size) return Stop::gap;
    }
    if (least_length && length.whole <= *least_length) return Stop::optimal;
    return {};
  }
};

/// What ends the run of one population, in the order in which it counts.
struct PopulationStops {
  std::optional<Stop> goal{};
  std::optional<std::int64_t> generations{};
  std::optional<std::int64_t> evaluations{};
  bool observer_said_stop = false;

  /// `generation` is negative before there is a population.
  std::optional<Stop> at(std::int64_t generation, std::int64_t evaluated) const {
    if (goal) return goal;
    if (generations && generation >= *generations) return Stop::generations;
    if (evaluations && evaluated >= *evaluations) return Stop::evaluations;
    if (observer_said_stop) return Stop::requested;
    return {};
  }
};

/// Why the clock or the caller ends a run, if so. It counts after all else.
inline std::optional<Stop> interruption(const Deadline& clock) {
  if (!clock.poll()) return {};
  return clock.is_requested() || !clock.has_limit() ? Stop::requested : Stop::time_limit;
}

inline bool is_interruption(Stop stop) {
  return stop == Stop::time_limit || stop == Stop::requested;
}

/// One population's goal ends the run for all.
inline bool is_goal(Stop stop) {
  return stop == Stop::target || stop == Stop::optimal || stop == Stop::gap;
}

/// Among several populations, a goal counts before a limit, and that before a stage's own end.
inline int precedence(Stop stop) {
  if (is_goal(stop)) return stop == Stop::target ? 4 : stop == Stop::optimal ? 3 : 2;
  return stop == Stop::generations || stop == Stop::evaluations ? 1 : 0;
}

}  // namespace subtour::detail
