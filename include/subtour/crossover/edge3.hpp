#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/crossover/edge_walk.hpp"

namespace subtour {

/// Edge-3 (Mathias and Whitley, 1992): as `Eer`, but at a dead end it first tries to go on from the
/// other end of the piece built since the last jump. O(n).
struct Edge3
    : detail::EdgeWalk<detail::EdgeRules{.shared_edges_first = true, .turns_at_dead_ends = true}>,
      detail::Own<Edge3> {
  /// Its name in checkpoints.
  static constexpr std::string_view name = "edge3";
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
