#pragma once

#include "subtour/detail/host/begin.inc"

#include <span>
#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/pareto.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/replacement/member_order.hpp"

namespace subtour {

/// NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002), for an objective that returns several costs.
/// Of members and offspring together it keeps the first fronts, and of the last that fits the least
/// crowded. The selection sees that order in place of the costs. O(N log N) for two objectives, and
/// O(k N^2) at worst for k.
class Nsga2 : public detail::OnlyMovesMembers,
              public detail::RanksMembers,
              public detail::Own<Nsga2> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "nsga2";

  /// Makes `population` the next generation.
  template <class T, class L, Problem P, Generator G>
  void operator()(std::span<Individual<T, L>> population, std::span<Individual<T, L>> offspring,
                  const P& /*problem*/, G& /*rng*/) {
    const int size = detail::size_of(population);
    ranking_.assign(population);
    for (const auto& child : offspring) ranking_.add(child);
    const std::span<const double> standing = ranking_.standings();
    detail::rank_by(order_, detail::size_of(standing), [&](int index) { return standing[index]; });
    int loser = size;
    for (int place = 0; place < size; ++place) {
      if (order_[place] < size) continue;
      while (order_[loser] >= size) ++loser;
      std::swap(population[order_[loser++]], offspring[order_[place] - size]);
    }
  }

  /// For each member its front, from 0, plus a fraction that grows with its crowding. They are
  /// valid until the next call.
  template <std::ranges::range Members>
  std::span<const double> standings(const Members& members) {
    ranking_.assign(members);
    return ranking_.standings();
  }

 private:
  detail::ParetoRanking ranking_;
  detail::Buffer<int> order_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
