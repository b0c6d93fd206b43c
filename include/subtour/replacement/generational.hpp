#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/selection/frame.hpp"

namespace subtour {

namespace detail {

/// Puts the `count` shortest of `kept` in the places of the longest of `population`.
template <class Member>
void keep_elites(std::span<Member> population, std::span<Member> kept, int count,
                 Buffer<int>& ranks, Buffer<int>& kept_ranks) {
  const int size = size_of(population);
  rank_by(ranks, size, [&](int index) { return population[index].length; });
  rank_by(kept_ranks, size_of(kept), [&](int index) { return kept[index].length; });
  for (int elite = 0; elite < std::min(count, size); ++elite) {
    std::swap(population[ranks[size - 1 - elite]], kept[kept_ranks[elite]]);
  }
}

template <class Member>
auto least_length(std::span<Member> members) {
  return std::ranges::min_element(members, {}, &Member::length)->length;
}

template <bool OnlyAfterSetback>
class ElitistReplacement {
 public:
  explicit ElitistReplacement(int elites)
      : elites_(checked_at_least(elites, 0, "the number of elites")) {}

  template <class T, class L, Problem P, Generator G>
  void operator()(std::span<Individual<T, L>> population, std::span<Individual<T, L>> offspring,
                  const P& /*problem*/, G& /*rng*/) {
    if (offspring.size() != population.size()) {
      refuse("a generational replacement needs ", population.size(), " offspring, not ",
             offspring.size());
    }
    std::ranges::swap_ranges(population, offspring);
    const auto old = offspring;
    reserve_ranks(ranks_, size_of(old));
    reserve_ranks(old_ranks_, size_of(old));
    if (old.empty() ||
        (OnlyAfterSetback && !is_shorter(least_length(old), least_length(population))))
      return;
    keep_elites(population, old, elites_, ranks_, old_ranks_);
  }

 private:
  int elites_;
  Buffer<int> ranks_;
  Buffer<int> old_ranks_;
};

}  // namespace detail

/// The offspring replace the population, and its best `elites` replace the worst offspring.
class Generational : public detail::ElitistReplacement<false> {
 public:
  static constexpr std::string_view name = "generational";

  Generational() : Generational(1) {}
  explicit Generational(int elites) : ElitistReplacement(elites) {}
};

/// The elitism of Soak, Lee and Byun (2007): as `Generational`, but elites are kept only when the
/// best offspring is worse than the best of the old population.
class PaperElitism : public detail::ElitistReplacement<true> {
 public:
  static constexpr std::string_view name = "paper-elitism";

  PaperElitism() : PaperElitism(3) {}
  explicit PaperElitism(int elites) : ElitistReplacement(elites) {}
};

}  // namespace subtour
