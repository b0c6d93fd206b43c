#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/replacement/best_for_worst.hpp"

namespace subtour {

namespace detail {

template <bool OnlyAfterSetback>
class ElitistReplacement : public OnlyMovesMembers {
 public:
  /// With this many elites.
  explicit ElitistReplacement(int elites)
      : elites_(checked_at_least(elites, 0, "the number of elites")) {}

  /// Makes `population` the next generation.
  template <class T, class L, Problem P, Generator G>
  void operator()(std::span<Individual<T, L>> population, std::span<Individual<T, L>> offspring,
                  const P& /*problem*/, G& /*rng*/) {
    const int size = size_of(population);
    exchange_.reserve(size, size_of(offspring));
    if (population.empty() || offspring.empty()) return;
    const int elites = keeps_elites(population, offspring) ? elites_ : 0;
    if (size_of(offspring) != size) return exchange_(population, offspring, size - elites);
    for (int index = 0; index < size; ++index) std::swap(population[index], offspring[index]);
    const auto old = offspring;
    if (elites > 0) exchange_(population, old, elites);
  }

  void list_parameters(Parameters& list) const { list.add(elites_); }

 private:
  template <class Members>
  static bool keeps_elites(Members population, Members offspring) {
    return !OnlyAfterSetback ||
           is_clearly_better(population[best_index(population)], offspring[best_index(offspring)]);
  }

  int elites_;
  BestForWorst exchange_;
};

}  // namespace detail

/// The offspring replace the population, and its best `elites` replace the worst offspring. Fewer
/// offspring than members replace the worst members; of more, the best are taken. O(N log N).
class Generational : public detail::ElitistReplacement<false>, public detail::Own<Generational> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "generational";

  Generational() : Generational(1) {}
  /// With this many elites.
  explicit Generational(int elites) : ElitistReplacement(elites) {}
};

/// The elitism of Soak, Lee and Byun (2007): as `Generational`, but elites are kept only when the
/// best offspring is worse than the best of the old population.
class PaperElitism : public detail::ElitistReplacement<true>, public detail::Own<PaperElitism> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "paper-elitism";

  PaperElitism() : PaperElitism(3) {}
  /// With this many elites.
  explicit PaperElitism(int elites) : ElitistReplacement(elites) {}
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
