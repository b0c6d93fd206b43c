#pragma once

#include <span>

#include "subtour/core/individual.hpp"
#include "subtour/detail/core/ranking.hpp"
#include "subtour/problem/problem.hpp"

// Which of two members is the better: by cost, and then by length.
namespace subtour::detail {

template <class Member>
bool differ_in_cost(const Member& a, const Member& b) {
  return !a.source.is_length && !b.source.is_length && a.cost != b.cost;
}

template <class Member>
bool is_better(const Member& a, const Member& b) {
  return differ_in_cost(a, b) ? a.cost < b.cost : a.length < b.length;
}

/// Better by more than a rounding error.
template <class Member>
bool is_clearly_better(const Member& a, const Member& b) {
  return differ_in_cost(a, b) ? is_shorter(a.cost, b.cost) : is_shorter(a.length, b.length);
}

/// The index of the first of the best. There must be a member.
template <class Members>
int best_index(const Members& members) {
  int best = 0;
  for (int index = 1; index < size_of(members); ++index)
    best = is_better(members[index], members[best]) ? index : best;
  return best;
}

/// The index of the first of the worst. There must be a member.
template <class Members>
int worst_index(const Members& members) {
  int worst = 0;
  for (int index = 1; index < size_of(members); ++index)
    worst = is_better(members[worst], members[index]) ? index : worst;
  return worst;
}

/// Fills `order` with the members' indices, the best first.
template <class Member>
void rank_members(Buffer<int>& order, std::span<Member> members) {
  rank(order, size_of(members),
       [members](int one, int other) { return is_better(members[one], members[other]); });
}

/// The base of a replacement that never changes a tour, so that the engine need not check them.
struct OnlyMovesMembers {};

}  // namespace subtour::detail
