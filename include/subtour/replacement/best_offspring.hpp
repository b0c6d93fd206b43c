#pragma once

#include "subtour/detail/host/begin.inc"

#include <span>
#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/replacement/best_for_worst.hpp"

namespace subtour {

/// (mu, lambda) selection: the best offspring are the next population, and no parent survives.
/// It needs at least as many offspring as members. O(N log N).
class BestOffspring : public detail::OnlyMovesMembers, public detail::Own<BestOffspring> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "best-offspring";

  /// Makes `population` the next generation.
  template <class T, class L, Problem P, Generator G>
  void operator()(std::span<Individual<T, L>> population, std::span<Individual<T, L>> offspring,
                  const P& /*problem*/, G& /*rng*/) {
    if (offspring.size() < population.size()) {
      detail::refuse("BestOffspring needs at least as many offspring as the ", population.size(),
                     " members, not ", offspring.size());
    }
    exchange_(population, offspring, detail::size_of(population));
  }

 private:
  detail::BestForWorst exchange_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
