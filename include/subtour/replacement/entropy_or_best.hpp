#pragma once

#include "subtour/detail/host/begin.inc"

#include <span>
#include <string_view>

#include "subtour/replacement/best_distinct.hpp"
#include "subtour/replacement/entropy.hpp"

namespace subtour {

/// `Entropy` where costs are lengths, and `BestDistinct` under an objective or rules, which
/// `Entropy` cannot honour.
class EntropyOrBest : public Entropy,
                      public detail::OnlyMovesMembers,
                      public detail::JudgesOnlyLengths,
                      public detail::Own<EntropyOrBest> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "entropy-or-best";

  /// Makes `population` the next generation, as `BestDistinct` does.
  template <class T, class L, Problem P, Generator G>
  void operator()(std::span<Individual<T, L>> population, std::span<Individual<T, L>> offspring,
                  const P& problem, G& rng) {
    best_(population, offspring, problem, rng);
  }

 private:
  BestDistinct best_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
