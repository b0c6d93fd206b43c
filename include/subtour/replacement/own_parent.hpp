#pragma once

#include "subtour/detail/host/begin.inc"

#include <span>
#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/replacement/member_order.hpp"

namespace subtour {

/// Each offspring replaces its own parent unless it is worse, so no member ever gets worse. O(N).
struct OwnParent : detail::OnlyMovesMembers, detail::Own<OwnParent> {
  /// Its name in checkpoints.
  static constexpr std::string_view name = "own-parent";

  /// Makes `population` the next generation.
  template <class T, class L, Problem P, Generator G>
  void operator()(std::span<Individual<T, L>> population, std::span<Individual<T, L>> offspring,
                  const P& /*problem*/, G& /*rng*/) const {
    for (auto& child : offspring) {
      if (child.parent >= population.size())
        detail::refuse("an offspring's parent, ", child.parent, ", is not in the population");
      if (auto& parent = population[child.parent]; !detail::is_better(parent, child))
        std::swap(parent, child);
    }
  }
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
