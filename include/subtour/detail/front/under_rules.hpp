#pragma once

#include <array>
#include <memory>
#include <vector>

#include "subtour/detail/front/callers_terms.hpp"

// What a run needs for a problem from `with_rules`. Only a program that has one compiles any of it.
namespace subtour::detail {

template <class P>
class RuledTranslation final : public Translation {
 public:
  explicit RuledTranslation(const P& problem)
      : Translation(cities_of(problem.base()), measure_by(problem.base())), problem_(problem) {
    cycle_size = problem.size();
    is_identity = false;
    is_open_ = problem.constraints().open;
    least_unwanted_cost = model_of(problem).least_rank_of_violation;
  }

  void to_route(std::vector<City>& cycle) const override { cycle = problem_.to_route(cycle); }
  void to_cycle(std::vector<City>& route) const override { route = problem_.to_cycle(route); }
  void check(const std::vector<City>& route, const char* what) const override {
    check_stops(route, model_of(problem_).shape, what);
  }

 private:
  const P& problem_;
};

/// The cost of a tour is that of its route, unless the GA has an objective. A route that breaks a
/// rule costs more than any other, and the objective never sees one.
template <class T, class P>
struct CostUnderRules {
  const P& problem;
  Costs own;

  struct Bound : ObjectiveOperator<T> {
    explicit Bound(const CostUnderRules& costs)
        : problem(costs.problem), objective{costs.own.binders.bind(costs.own.objective)} {}

    double cost_of(const T& tour, std::vector<double>& all) override {
      all.clear();
      const auto standing = standing_of(tour, problem);
      return objective && standing.violation == 0 ? objective->cost_of(tour, all) : standing.rank();
    }

    const P& problem;
    detail::Bound<ObjectiveOperator<T>> objective;
  };
};

template <class A, class P>
[[gnu::cold]] Costs costs_under_rules(const A& algorithm, const P& problem, RunSpec& spec) {
  using Op = CostUnderRules<typename A::TourType, P>;
  Op op{problem, {}};
  if (has_judge(typename UsesOf<A>::Replacements{})) refuse_judge_under_objective();
  if constexpr (UsesOf<A>::has_objective) {
    RouteProblem seen(hold(problem.base()), problem.constraints().open,
                      model_of(problem).shape.chooses);
    op.own = costs_of<true>(algorithm, hold(std::move(seen)), spec);
    if (op.own.are_told)
      refuse(
          "costs cannot be told for a problem with rules; give an objective, or a rule with a "
          "cost");
  }
  static constexpr std::array table{
      Binder{&policy_type<Use<objective_slot, Op>>,
             [](const void* own, const Binders& /*binders*/) -> Operator* {
               return new typename Op::Bound(*static_cast<const Op*>(own));
             }}};
  return {.objective = policy_of<objective_slot>(op),
          .binders = {nullptr, table},
          .cache_size = op.own.cache_size};
}

}  // namespace subtour::detail
