#pragma once

#include "subtour/detail/host/begin.inc"

#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "subtour/core/limits.hpp"
#include "subtour/core/tour.hpp"

namespace subtour {

class Network;

/// What belongs to one run, and not to the GA. Later releases add members only at the end.
struct Options {
  /// In place of the GA's own. With islands, it is the size of each.
  std::optional<std::int64_t> population{};
  /// The same seed gives the same tour.
  std::uint64_t seed = 1;
  /// 0 is one for each core. The result does not depend on it. Unless it is given, a run has one,
  /// except that `solve` takes all cores for an unchanged preset on a large problem.
  std::optional<int> threads{};

  /// Stop after this long. A negative time counts as 0, so `deadline - now()` will do.
  std::optional<std::chrono::duration<double>> time_limit{};
  /// Stop at a tour whose cost is no more than this: its length, unless there is an objective.
  std::optional<double> target{};
  /// Stop after this many generations, over all stages.
  std::optional<std::int64_t> generations{};
  /// End a stage after this many generations without a better tour, in place of its own rule.
  std::optional<std::int64_t> stall{};
  /// Stop soon after this becomes true. Another thread or a signal handler may set it.
  const std::atomic<bool>* stop = nullptr;

  /// Tours that join the first population.
  std::vector<std::vector<City>> initial{};

  /// Where the run's state is saved, now and then and on stopping.
  std::filesystem::path checkpoint{};
  /// Continue from `checkpoint`.
  bool resume = false;
  /// The time between two saves.
  std::chrono::duration<double> checkpoint_interval{10};
  /// Text that a checkpoint must match: the place for the settings of your own operators.
  std::string label{};

  /// When the time limit began, if that was before the call.
  std::optional<std::chrono::steady_clock::time_point> started{};
  /// Refuse a population that needs more bytes than this.
  std::optional<std::uint64_t> memory_limit{};
  /// Processes that share the islands. Each makes the same call.
  Network* network = nullptr;

  /// Stop after this many evaluations, over all stages and islands. The last generation is cut
  /// short if need be.
  std::optional<std::int64_t> evaluations{};
  /// Fill `Result::population`.
  bool keep_population = false;

  /// A cost that no tour can beat, as from `lower_bound`. A tour that meets it is optimal.
  std::optional<double> lower_bound{};
  /// Stop at a tour that exceeds `lower_bound` by no more than this many percent. Unlike a target,
  /// it does not keep a run going, since no tour may be that close.
  std::optional<double> gap{};
  /// From `lower_bound` on the same problem. Where `solve` searches under node penalties, it takes
  /// these and does not look for them again.
  std::vector<double> node_penalties{};
};

namespace detail {

inline int checked_population(std::int64_t size) {
  checked_at_least(size, 1, "the population");
  if (size > limits::population)
    refuse("a population of ", size, " is more than the limit of ", limits::population);
  return static_cast<int>(size);
}

inline int checked_count(std::int64_t count, const char* what) {
  if (count < 1 || count > limits::population)
    refuse(what, " must be between 1 and ", limits::population, ", not ", count);
  return static_cast<int>(count);
}

inline void check_options(const Options& options) {
  if (options.population) checked_population(*options.population);
  if (options.threads && (*options.threads < 0 || *options.threads > limits::threads)) {
    refuse("the number of threads must be between 0 and ", limits::threads, ", not ",
           *options.threads);
  }
  if (options.time_limit) checked_seconds(options.time_limit->count(), "the time limit");
  if (options.target && is_nan(*options.target)) refuse("the target is not a number");
  if (options.lower_bound && !is_finite(*options.lower_bound))
    refuse("the lower bound is not a finite number");
  if (options.gap && !is_at_least(*options.gap, 0))
    refuse("the gap must be at least 0 percent, not ", *options.gap);
  if (options.gap && !options.lower_bound) refuse("a gap needs the option lower_bound");
  if (options.generations) checked_at_least(*options.generations, 0, "the number of generations");
  if (options.evaluations) checked_at_least(*options.evaluations, 1, "the number of evaluations");
  if (options.stall) checked_at_least(*options.stall, 1, "the stall");
  if (options.resume && options.checkpoint.empty()) refuse("resuming needs a checkpoint file");
}

}  // namespace detail
}  // namespace subtour

#include "subtour/detail/host/end.inc"
