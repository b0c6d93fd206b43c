#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <string>
#include <vector>

#include "subtour/core/individual.hpp"
#include "subtour/core/tour.hpp"
#include "subtour/engine/statistics.hpp"
#include "subtour/engine/stop.hpp"

namespace subtour {

/// What a run returns. `L` is the problem's `Length`, and `T` the type of tours.
template <class L, class T = std::vector<City>>
struct Result {
  /// The best tour of the whole run.
  T tour{};
  /// Its true length, whatever the objective.
  L length{};
  /// The generations so far, over all stages.
  std::int64_t generations = 0;
  /// Why the run ended.
  Stop stop = Stop::stall;
  /// Since the run began, by the wall clock.
  double seconds = 0;
  /// Why the last checkpoint could not be written, if so. A full disk does not cost the run.
  std::string checkpoint_error{};
  /// The objective's value for the tour or, without an objective, its length.
  double cost = 0;
  /// Every member of a first population and every offspring counts as one, and so does each call of
  /// the objective by `Descent`. A hit in the cache does not.
  std::int64_t evaluations = 0;
  /// The last population, island by island, if `Options::keep_population` asked for it.
  std::vector<Individual<T, L>> population{};
  /// Empty, unless the objective returns several costs. Then it has the tours that no other of the
  /// last population dominates, by rising first cost.
  std::vector<Individual<T, L>> front{};
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
