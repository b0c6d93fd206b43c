#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/crossover/edge_walk.hpp"

namespace subtour {

/// Enhanced edge recombination (Starkweather et al., 1991): as `Er`, but shared edges come first.
/// O(n).
struct Eer : detail::EdgeWalk<detail::EdgeRules{.shared_edges_first = true}>, detail::Own<Eer> {
  /// Its name in checkpoints.
  static constexpr std::string_view name = "eer";
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
