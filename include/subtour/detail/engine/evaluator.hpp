#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>

#include "subtour/core/individual.hpp"
#include "subtour/core/tour.hpp"
#include "subtour/detail/core/owned_list.hpp"
#include "subtour/detail/core/run_context.hpp"

namespace subtour::detail {

/// Where a run's costs come from.
template <class T>
struct Costs {
  std::function<double(const T&)> objective{};
  bool are_told = false;

  bool are_lengths() const { return !objective && !are_told; }
};

inline double checked_cost(double cost) {
  if (!std::isfinite(cost))
    refuse("a cost is ", cost, ", not a finite number; give a forbidden tour a large penalty");
  return cost;
}

/// Gives members their costs. Each thread has its own copy of the objective.
template <class T, class L>
class Evaluator {
  using Member = Individual<T, L>;

 public:
  [[gnu::cold]] Evaluator(const Costs<T>& costs, int threads) : are_lengths_(costs.are_lengths()) {
    while (costs.objective && objectives_.size() < threads) objectives_.add(costs.objective);
  }

  /// For a member that has its length. If costs are told, it is left without one.
  void evaluate(Member& member, int thread) const {
    if (has_objective() || are_lengths_)
      assign(member, has_objective() ? ask_objective(member, thread) : 0);
  }

  /// Gives a member a cost that is known already. Without an objective it gets its length.
  void assign(Member& member, double cost) const {
    member.cost = are_lengths_ ? static_cast<double>(member.length) : cost;
    member.source = {are_lengths_, are_lengths_ ? 0 : checksum(member)};
  }

  /// For a member whose tour or cost a replacement may have changed.
  void correct(Member& member) const {
    if (!are_lengths_ && member.source.checksum == checksum(member)) return;
    if (!are_lengths_ && !has_objective())
      refuse("the replacement changed a tour or its cost, which cannot be told again");
    evaluate(member, 0);
  }

 private:
  bool has_objective() const { return objectives_.size() > 0; }

  [[gnu::noinline]] double ask_objective(const Member& member, int thread) const {
    // A search inside the objective must not be cut short, or the cost would be false.
    const ContextScope outside_the_run(nullptr);
    return checked_cost(objectives_[thread](member.tour));
  }

  [[gnu::noinline]] static std::uint64_t checksum(const Member& member) {
    auto sum = std::bit_cast<std::uint64_t>(member.cost);
    for (const auto city : member.tour)
      sum = (sum + static_cast<std::uint64_t>(city) + 1) * golden_gamma;
    return sum;
  }

  OwnedList<std::function<double(const T&)>> objectives_;
  bool are_lengths_;
};

}  // namespace subtour::detail
