#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "subtour/detail/replacement/member_order.hpp"

namespace subtour::detail {

/// Swaps the best of some candidates for the worst of a population.
class BestForWorst {
 public:
  void reserve(int members, int candidates) {
    reserve_ranks(members_, std::max(members, candidates));
    reserve_ranks(candidates_, std::max(members, candidates));
  }

  /// Pairs the best candidate with the worst member, the second best with the second worst, and
  /// so on for `count` pairs, and swaps while `wins(candidate, member)`.
  template <class Member, class Wins>
  void operator()(std::span<Member> population, std::span<Member> candidates, int count,
                  const Wins& wins) {
    const int last = size_of(population) - 1;
    const int pairs = std::clamp(count, 0, std::min(size_of(population), size_of(candidates)));
    // Counted from the end, so that of equals the later member goes first.
    rank_first(members_, size_of(population), pairs, [&](int one, int other) {
      return is_better(population[last - other], population[last - one]);
    });
    rank_first(candidates_, size_of(candidates), pairs,
               [&](int one, int other) { return is_better(candidates[one], candidates[other]); });
    for (int pair = 0; pair < pairs; ++pair) {
      Member& member = population[last - members_[pair]];
      Member& candidate = candidates[candidates_[pair]];
      if (!wins(candidate, member)) return;
      std::swap(member, candidate);
    }
  }

  template <class Member>
  void operator()(std::span<Member> population, std::span<Member> candidates, int count) {
    (*this)(population, candidates, count, [](const Member&, const Member&) { return true; });
  }

 private:
  Buffer<int> members_;
  Buffer<int> candidates_;
};

}  // namespace subtour::detail
