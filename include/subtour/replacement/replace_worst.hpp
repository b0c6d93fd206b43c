#pragma once

#include "subtour/detail/host/begin.inc"

#include <span>
#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/replacement/best_for_worst.hpp"

namespace subtour {

/// Each offspring replaces the worst member, unless it is worse still. With one or two offspring
/// this is the usual steady state, and with any number it is (mu + lambda) selection.
/// O(N) for a few offspring, and O(N log N) for many.
class ReplaceWorst : public detail::OnlyMovesMembers, public detail::Own<ReplaceWorst> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "replace-worst";

  /// Makes `population` the next generation.
  template <class T, class L, Problem P, Generator G>
  void operator()(std::span<Individual<T, L>> population, std::span<Individual<T, L>> offspring,
                  const P& /*problem*/, G& /*rng*/) {
    exchange_.reserve(detail::size_of(population), detail::size_of(offspring));
    exchange_(
        population, offspring, detail::size_of(offspring),
        [](const auto& child, const auto& member) { return !detail::is_better(member, child); });
  }

 private:
  detail::BestForWorst exchange_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
