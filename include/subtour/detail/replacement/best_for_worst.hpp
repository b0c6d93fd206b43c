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
    const int size = size_of(population);
    rank_members(members_, population);
    rank_members(candidates_, candidates);
    for (int pair = 0; pair < std::min({count, size, size_of(candidates)}); ++pair) {
      Member& member = population[members_[size - 1 - pair]];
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
