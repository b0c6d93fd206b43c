#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "subtour/detail/generation/step.hpp"
#include "subtour/detail/replacement/member_order.hpp"

namespace subtour::detail {

/// A user's replacement may change or copy a tour without its length or cost. This puts those
/// right.
template <class T, class L>
class ReplacementCheck {
  using Member = Individual<T, L>;
  using Population = std::vector<Member>;

 public:
  /// Notes the costs that are known, so that no tour is evaluated twice.
  void before(const Population& population, const Population& offspring, const Step<T, L>& step) {
    known_.clear();
    all_costs_.clear();
    if (step.evaluator.costs_are_lengths()) return;
    for (const Population* members : {&population, &offspring}) {
      for (const Member& member : *members) {
        known_.push_back(
            {member.source, member.length, member.cost, all_costs_.size(), member.costs.size()});
        all_costs_.append(member.costs);
      }
    }
  }

  void after(Population& population, int offspring, const Step<T, L>& step) {
    const Evaluator<T, L>& evaluator = step.evaluator;
    for (int index = 0; index < size_of(population); ++index) {
      Member& member = population[index];
      check_size(member.tour, step.problem.cities, what);
      if (evaluator.costs_are_lengths()) {
        evaluator.evaluate(member, 0);
      } else if (!recall(member, index)) {
        if (!evaluator.has_objective())
          refuse("the replacement made a new tour, whose cost cannot be told");
        measure(member, step);
      }
    }
    if (evaluator.costs_are_lengths()) measure_in_turn(population, offspring, step);
  }

 private:
  static constexpr const char* what = "a tour that the replacement kept";

  struct Known {
    CostSource source;
    L length;
    double cost;
    /// Its part of `all_costs_`.
    std::size_t first, count;
  };

  /// Gives a member the length and cost that its tour had, if that is known. A noisy objective
  /// gives one tour several costs, so the member's own is preferred.
  bool recall(Member& member, int index) const {
    const std::uint64_t checksum = checksum_of(view(std::as_const(member.tour)));
    const Known* found = nullptr;
    for (int step = 0, count = size_of(known_);
         step < count && (found == nullptr || found->cost != member.cost); ++step) {
      const Known& known = known_[wrapped(index + step, count)];
      if (known.source.checksum == checksum) found = &known;
    }
    if (found == nullptr) return false;
    member.length = found->length;
    member.cost = found->cost;
    member.costs.assign(all_costs_.begin() + found->first,
                        all_costs_.begin() + found->first + found->count);
    member.source = found->source;
    return true;
  }

  static void measure(Member& member, const Step<T, L>& step) {
    check_input(member.tour, step.problem.cities, what);
    member.length = step.problem.measure(member.tour);
    step.evaluator.evaluate(member, 0);
  }

  /// To read every tour would make a steady state slow. So the members take turns, as many in a
  /// generation as it had offspring, and a member is always measured before it becomes the best.
  static void measure_in_turn(Population& population, int offspring, const Step<T, L>& step) {
    const int size = size_of(population);
    const int count = std::min(offspring, size);
    for (int turn = 0; turn < count; ++turn)
      measure(population[(step.number % size * count + turn) % size], step);
    for (int checked = -1; count < size;) {
      const int leader = best_index(population);
      if (leader == checked || !is_clearly_better(population[leader], step.best)) return;
      checked = leader;
      measure(population[leader], step);
    }
  }

  Buffer<Known> known_;
  Buffer<double> all_costs_;
};

}  // namespace subtour::detail
