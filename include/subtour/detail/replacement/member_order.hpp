#pragma once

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

/// The index of the first member that no other precedes. There must be a member.
template <class Members, class Precedes>
int first_by(const Members& members, const Precedes& precedes) {
  const auto* const first = members.data();
  const auto* const end = first + members.size();
  const auto* chosen = first;
  for (const auto* member = first + 1; member != end; ++member) {
    if (precedes(*member, *chosen)) [[unlikely]]
      chosen = member;
  }
  return static_cast<int>(chosen - first);
}

template <class Members>
int best_index(const Members& members) {
  return first_by(members, [](const auto& a, const auto& b) { return is_better(a, b); });
}

template <class Members>
int worst_index(const Members& members) {
  return first_by(members, [](const auto& a, const auto& b) { return is_better(b, a); });
}

/// The base of a replacement that never changes a tour, so that the engine need not check them.
struct OnlyMovesMembers {};

}  // namespace subtour::detail
