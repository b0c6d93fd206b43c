#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/generation/binding.hpp"

namespace subtour::detail {

inline double checked_cost(double cost) {
  if (is_nan(cost) || (!is_finite(cost) && cost < 0))
    refuse("a cost is ", cost,
           "; it must be a finite number, or infinity for a tour that is not wanted");
  return cost;
}

template <class Costs>
concept SeveralCosts = std::ranges::sized_range<Costs> && Number<std::ranges::range_value_t<Costs>>;

template <class Costs>
concept OneOrSeveralCosts = Number<std::remove_cvref_t<Costs>> || SeveralCosts<Costs>;

/// Returns the one cost, or else fills `all` and returns the first.
template <OneOrSeveralCosts Given>
double read_costs(const Given& given, [[maybe_unused]] std::vector<double>& all) {
  if constexpr (Number<Given>) {
    all.clear();
    return checked_cost(static_cast<double>(given));
  } else {
    if (std::ranges::empty(given)) refuse("a tour needs at least one cost");
    all.clear();
    for (const auto cost : given) all.push_back(checked_cost(static_cast<double>(cost)));
    return all[0];
  }
}

/// Four independent sums, so that it costs far less than measuring the tour.
template <class View>
[[gnu::noinline]] std::uint64_t checksum_of(const View& tour) {
  std::uint64_t a = 1, b = 2, c = 3, d = 4;
  int position = 0;
  for (; position + 4 <= tour.size(); position += 4) {
    a = (a + tour[position]) * golden_gamma;
    b = (b + tour[position + 1]) * golden_gamma;
    c = (c + tour[position + 2]) * golden_gamma;
    d = (d + tour[position + 3]) * golden_gamma;
  }
  for (; position < tour.size(); ++position) a = (a + tour[position]) * golden_gamma;
  return hash_in(hash_in(hash_in(a, b), c), d);
}

/// Gives members their costs. Each thread has its own copy of the objective.
template <class T, class L>
class Evaluator {
  using Member = Individual<T, L>;

 public:
  [[gnu::cold]] Evaluator(const Costs& costs, int threads)
      : objectives_(costs.are_lengths() || costs.are_told ? 0 : threads),
        are_lengths_(costs.are_lengths()),
        are_orders_(costs.are_of_orders) {
    for (auto& objective : objectives_) objective = costs.binders.bind(costs.objective);
  }

  bool costs_are_lengths() const { return are_lengths_; }
  bool has_objective() const { return !objectives_.empty(); }

  /// For a member that has its length. If costs are told, it is left without one.
  void evaluate(Member& member, int thread) const {
    if (has_objective() || are_lengths_)
      assign(member, has_objective() ? ask(member.tour, member.costs, thread) : 0);
  }

  /// Gives a member a cost that is known already. Without an objective it gets its length.
  void assign(Member& member, double cost) const {
    member.cost = are_lengths_ ? static_cast<double>(member.length) : cost;
    member.source = {are_lengths_, are_orders_,
                     are_lengths_ ? 0 : checksum_of(view(std::as_const(member.tour)))};
  }

  [[gnu::noinline]] double ask(const T& tour, std::vector<double>& all, int thread) const {
    // A search inside the objective must not be cut short, or the cost would be false.
    const ContextScope outside_the_run(nullptr);
    return static_cast<ObjectiveOperator<T>&>(*objectives_[thread]).cost_of(tour, all);
  }

 private:
  std::vector<std::unique_ptr<Operator>> objectives_;
  bool are_lengths_;
  bool are_orders_;
};

}  // namespace subtour::detail
