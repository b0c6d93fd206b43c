#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "subtour/detail/engine/setup.hpp"

// What a stage starts from.
namespace subtour::detail {

template <class Member>
[[gnu::cold]] void keep_the_best(std::vector<Member>& members, int count) {
  if (size_of(members) <= count) return;
  Buffer<int> order;
  const auto precedes = [&](int one, int other) { return is_better(members[one], members[other]); };
  rank(order, size_of(members), AnyOrder(precedes));
  std::vector<Member> best(count);
  for (int place = 0; place < count; ++place) std::swap(best[place], members[order[place]]);
  members.swap(best);
}

/// Fills `members` with what the stage is left, and with room for the rest of its population.
/// Under an objective, initial tours are all kept until they have a cost, and as they are: a local
/// search would not keep what their cost depends on.
template <class T, class L>
[[gnu::cold]] Given gather_first_members(std::vector<Individual<T, L>>& members,
                                         const StageRules& rules, const EvolutionState<L, T>& state,
                                         const Setup<T, L>& setup) {
  const bool is_fresh = state.population.empty() || rules.restarts;
  const auto& left = is_fresh ? setup.initial : state.population;
  const bool takes_best = rules.keeps_best && !state.population.empty();
  members.resize(left.size() + (takes_best ? 1 : 0));
  for (int index = 0; index < size_of(members); ++index)
    members[index] = index < size_of(left) ? left[index] : state.best;
  for (int index = 0; setup.costs.are_lengths() && index < size_of(members); ++index)
    members[index].source.is_length = true;
  if (!is_fresh || setup.costs.are_lengths()) keep_the_best(members, rules.members());
  const int given = size_of(members);
  members.resize(std::max(given, rules.members()));
  return {given, !is_fresh || setup.costs.are_lengths()};
}

}  // namespace subtour::detail
