#pragma once

#include "subtour/detail/host/begin.inc"

#include <span>
#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/replacement/member_order.hpp"

namespace subtour {

/// Keeps the best of parents and offspring together, no cycle or order twice. Repeats fill the
/// population only if there are too few different ones. O(N log N) or, in a steady state, O(N);
/// and O(n) for each pair of equal cost.
class BestDistinct : public detail::OnlyMovesMembers, public detail::Own<BestDistinct> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "best-distinct";

  /// Makes `population` the next generation.
  template <class T, class L, Problem P, Generator G>
  void operator()(std::span<Individual<T, L>> population, std::span<Individual<T, L>> offspring,
                  const P& /*problem*/, G& /*rng*/) {
    const int size = detail::size_of(population);
    const int total = size + detail::size_of(offspring);
    const auto member = [&](int index) -> auto& {
      return index < size ? population[index] : offspring[index - size];
    };
    detail::rank_again(ranks_, total, [&](int one, int other) {
      return detail::is_better(member(one), member(other));
    });
    kept_.assign(total, false);
    int places = size;
    for (int rank = 0; rank < total && places > 0; ++rank) {
      if (repeats_a_kept_one(rank, member, std::derived_from<P, detail::OfOrders>)) continue;
      kept_[ranks_[rank]] = true;
      --places;
    }
    for (int rank = 0; places > 0; ++rank) {
      if (!kept_[ranks_[rank]]) --places;
      kept_[ranks_[rank]] = true;
    }
    int vacancy = 0;
    for (int index = size; index < total; ++index) {
      if (!kept_[index]) continue;
      while (kept_[vacancy]) ++vacancy;
      std::swap(population[vacancy++], member(index));
    }
  }

 private:
  template <class Member>
  bool repeats_a_kept_one(int rank, const Member& member, bool are_orders) const {
    const auto& candidate = member(ranks_[rank]);
    for (int earlier = rank - 1; earlier >= 0; --earlier) {
      const auto& other = member(ranks_[earlier]);
      if (detail::is_clearly_better(other, candidate)) break;
      if (kept_[ranks_[earlier]] &&
          detail::is_same_solution(other.tour, candidate.tour, are_orders))
        return true;
    }
    return false;
  }

  detail::Buffer<int> ranks_;
  detail::Buffer<bool> kept_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
