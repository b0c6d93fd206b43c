#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "subtour/detail/generation/evaluator.hpp"
#include "subtour/detail/run/state.hpp"

namespace subtour::detail {

/// The members whose costs the caller has been asked for.
template <class T, class L>
class Questions {
  using Member = Individual<T, L>;

 public:
  bool are_open() const { return open_ > 0; }
  const std::vector<Member*>& members() const { return members_; }

  void ask(std::vector<Member*> members) {
    members_ = std::move(members);
    is_answered_.assign(members_.size(), false);
    open_ = members_.size();
  }

  void check_is_open(std::size_t index) const {
    if (!are_open()) refuse("tell is out of turn: no tours have been asked for");
    if (index >= members_.size())
      refuse("there is no tour ", index, " among the ", members_.size(), " that were asked for");
    if (is_answered_[index]) refuse("the cost of tour ", index, " has been told already");
  }

  void answer(std::size_t index) { open_ -= std::exchange(is_answered_[index], true) ? 0 : 1; }

 private:
  std::vector<Member*> members_;
  Buffer<bool> is_answered_;
  std::size_t open_ = 0;
};

/// A state whose costs are out of date, while it gets new ones.
template <class T, class L>
class Reevaluation {
  using Member = Individual<T, L>;

 public:
  /// `best` and `evaluations` include the batches that were cut short.
  Reevaluation(EvolutionState<L, T> state, const Member& best, std::int64_t evaluations)
      : state_(std::move(state)) {
    state_.best = best;
    state_.evaluations = evaluations;
    state_.cache.clear();
  }

  /// The population, and the best tours that it has lost.
  std::vector<Member*> members() {
    std::vector<Member*> all;
    has_lost_best_ = true;
    for (Member& member : state_.population) {
      all.push_back(&member);
      has_lost_best_ = has_lost_best_ && !std::ranges::equal(member.tour, state_.best.tour);
    }
    if (has_lost_best_) all.push_back(&state_.best);
    for (Member& member : state_.incumbent) all.push_back(&member);
    state_.evaluations += size_of(all);
    return all;
  }

  /// Once those have their costs.
  EvolutionState<L, T>& state() {
    state_.stage_best = state_.population[best_index(state_.population)];
    if (!has_lost_best_ || !is_better(state_.best, state_.stage_best))
      state_.best = state_.stage_best;
    for (const Member& earlier : state_.incumbent) {
      if (is_better(earlier, state_.best)) state_.best = earlier;
    }
    state_.last_improvement = state_.generation;
    return state_;
  }

 private:
  EvolutionState<L, T> state_;
  bool has_lost_best_ = false;
};

}  // namespace subtour::detail
