#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "subtour/detail/generation/evaluator.hpp"
#include "subtour/detail/run/run.hpp"
#include "subtour/detail/run/state.hpp"

namespace subtour::detail {

/// A run on tours of type `T` with lengths of type `L`.
template <class T, class L>
class TypedRun final : public Run {
 public:
  [[gnu::cold]] TypedRun(RunSpec& given, const Binding<T, L>& problem)
      : Run(given, problem.cities, problem.context), binding(problem) {}

  std::unique_ptr<AnyEvolver> start(const Share& share) const override;

  [[gnu::cold]] void measure(AnyMember& member, bool needs_cost) const override {
    Individual<T, L> own;
    take(own, member.tour);
    own.cost = member.cost;
    own.costs.swap(member.costs);
    if (needs_cost) Evaluator<T, L>(spec.costs, 1).evaluate(own, 0);
    member = to_any(own);
  }

  /// Gives a member a cycle and its length, but no cost.
  [[gnu::cold, gnu::noinline]] void take(Individual<T, L>& member, AnyTour cycle) const {
    member.tour = typed_tour<T>(std::move(cycle));
    member.length = binding.measure(member.tour);
    member.source = {spec.costs.are_lengths(), spec.costs.are_of_orders};
  }

  const Binding<T, L>& binding;
};

}  // namespace subtour::detail
