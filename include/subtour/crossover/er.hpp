#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/crossover/edge_walk.hpp"

namespace subtour {

/// Edge recombination (Whitley, Starkweather and Fuquay, 1989). From a parent's first city, goes to
/// the neighbour in either parent that has the fewest neighbours left, or else to a random city.
/// O(n).
struct Er : detail::EdgeWalk<detail::EdgeRules{}>, detail::Own<Er> {
  /// Its name in checkpoints.
  static constexpr std::string_view name = "er";
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
