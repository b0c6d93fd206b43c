#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <vector>

#include "subtour/core/individual.hpp"
#include "subtour/core/tour.hpp"

namespace subtour {

/// The memory of each slot's operator, if that `Learns`. For an `AdaptiveMix` it is the shares.
struct Learned {
  /// The crossover's memory.
  std::vector<double> crossover{};
  /// The mutation's memory.
  std::vector<double> mutation{};
  /// The local search's memory.
  std::vector<double> local_search{};
};

/// All that an `Evolution` needs to go on as if it had never stopped. The tours are those that the
/// operators see, so under constraints they are cycles and not routes.
template <class L, class T = std::vector<City>>
struct EvolutionState {
  /// The generations so far, over all stages.
  std::int64_t generation = 0;
  /// The evaluations so far.
  std::int64_t evaluations = 0;
  /// Counts the GAs of a sequence from 0.
  int stage = 0;
  /// The generations at which the stage began, and last improved on its own best.
  std::int64_t stage_start = 0;
  /// The last generation in which the present stage found a better tour.
  std::int64_t last_improvement = 0;
  /// The best member so far.
  Individual<T, L> best{};
  /// The best member of the present stage.
  Individual<T, L> stage_best{};
  /// Empty until the first population is complete. The two best are not set before that.
  std::vector<Individual<T, L>> population{};
  /// What the operators have learnt.
  Learned learned{};
  /// Empty, or the best tour from before the last `restart`. `keep_best` brings it back.
  std::vector<Individual<T, L>> incumbent{};
  /// What a `Cached` objective remembers, in a form that is the library's own.
  std::vector<double> cache{};
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
