#pragma once

#include <algorithm>
#include <vector>

#include "subtour/core/individual.hpp"
#include "subtour/detail/core/ranking.hpp"
#include "subtour/problem/problem.hpp"

// Which of two members is the better: by cost, then by any further costs, and then by length.
namespace subtour::detail {

template <class Member>
bool have_costs(const Member& a, const Member& b) {
  return !a.source.is_length && !b.source.is_length;
}

/// Negative if the first is the lower in the first cost that differs, and 0 if none does.
[[gnu::noinline]] inline int compare_costs(const std::vector<double>& a,
                                           const std::vector<double>& b) {
  for (std::size_t index = 0; index < a.size() && index < b.size(); ++index) {
    if (a[index] != b[index]) return a[index] < b[index] ? -1 : 1;
  }
  return 0;
}

/// Negative if the first is the better by its costs, and 0 if the lengths must decide.
template <class Member>
int compare_by_cost(const Member& a, const Member& b) {
  return a.cost != b.cost ? (a.cost < b.cost ? -1 : 1) : compare_costs(a.costs, b.costs);
}

template <class Member>
bool is_better(const Member& a, const Member& b) {
  const int order = have_costs(a, b) ? compare_by_cost(a, b) : 0;
  return order != 0 ? order < 0 : a.length < b.length;
}

/// Better by more than a rounding error.
template <class Member>
bool is_clearly_better(const Member& a, const Member& b) {
  const int order = have_costs(a, b) ? compare_by_cost(a, b) : 0;
  if (order == 0) return is_shorter(a.length, b.length);
  return order < 0 && (a.cost == b.cost || is_shorter(a.cost, b.cost));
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

/// The base of a replacement that also ranks the members for the selection. Its
/// `standings(members)` are what the selection then sees in place of the costs.
struct RanksMembers {};

template <class A, class B>
bool is_same_solution(const A& a, const B& b, bool are_orders) {
  const auto one = view(a);
  return are_orders ? std::equal(one.begin(), one.end(), view(b).begin()) : same_cycle(a, b);
}

}  // namespace subtour::detail
