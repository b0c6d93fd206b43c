#pragma once

#include "subtour/detail/host/begin.inc"

#include <chrono>
#include <cstdint>
#include <optional>

namespace subtour {

/// What is known of a run before it starts. `choose` and `planned` make their stages from it.
struct Plan {
  /// Of the caller's problem. Points that `solve` has merged count once.
  int cities = 0;
  /// The number of populations.
  int islands = 1;
  /// From the options or, for the recipe of `planned`, else from a setter.
  std::optional<std::int64_t> population{};

  // The options that end a stage or the run. A `deadline` is a time limit too.
  /// The option `stall`.
  std::optional<std::int64_t> stall{};
  /// The option `time_limit`, or the time to a `deadline`.
  std::optional<std::chrono::duration<double>> time_limit{};
  /// The option `target`.
  std::optional<double> target{};
  /// The option `generations`.
  std::optional<std::int64_t> generations{};
  /// The option `evaluations`.
  std::optional<std::int64_t> evaluations{};

  /// Whether this algorithm may go on until a limit is met, because no other waits for it.
  bool is_last = true;
  /// For the recipe of `planned`: whether an operator, rate, size, objective or observer of matings
  /// has been set since the algorithm got the recipe.
  bool is_changed = false;
  /// Whether distances have a direction. Operators then see two nodes for each city.
  bool is_asymmetric = false;
  /// Whether operators see points under one of the library's metrics, and no table or function.
  bool has_points = false;
  /// The most cities that a route visits. It is less than `cities` only under `Groups`.
  int stops = 0;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
