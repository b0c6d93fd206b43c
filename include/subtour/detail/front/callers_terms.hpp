#pragma once

#include <array>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/detail/core/pareto.hpp"
#include "subtour/detail/front/algorithm_data.hpp"
#include "subtour/detail/front/bind.hpp"
#include "subtour/detail/problem/held.hpp"
#include "subtour/engine/ask_and_tell.hpp"

// The objective and the observers of matings, which see the caller's problem and city numbers
// whatever the operators see.
namespace subtour::detail {

/// The problem that an objective sees when there may be constraints: the caller's true distances,
/// over which `tour_length` measures a route, open or closed.
template <class P>
class RouteProblem : public MayBeOpen {
 public:
  RouteProblem(std::shared_ptr<const P> base, bool open, bool skips = false)
      : MayBeOpen{open, skips}, base_(std::move(base)) {}

  int size() const { return cities_of(*base_); }
  auto distance(City a, City b) const { return base_->distance(a, b); }
  auto point(City city) const
    requires requires(const P& problem) { problem.point(city); }
  {
    return base_->point(city);
  }

 private:
  std::shared_ptr<const P> base_;
};

template <class P>
struct CallersProblem {
  std::shared_ptr<const P> problem;
  const Translation& translation;
};

template <class Op>
inline constexpr bool is_told =
    std::same_as<Op, AskAndTell> || std::same_as<Op, Cached<AskAndTell>>;

template <class Op, class Seen, class P>
concept ReturnsSeveralCosts = SeveralCosts<std::invoke_result_t<Op&, const Seen&, const P&>>;

/// `Route` is what the objective takes, or `void` if that is the operators' own tour.
template <class Op, class T, class Route, class P>
struct BoundObjective : BoundPolicy<ObjectiveOperator<T>, Op, CallersProblem<P>> {
  using BoundObjective::BoundPolicy::BoundPolicy;

  double cost_of(const T& tour, std::vector<double>& all) override {
    if constexpr (std::is_void_v<Route>) {
      return call(tour, all);
    } else {
      AnyTour route = any_tour(tour);
      this->problem_.translation.to_route(route);
      return call(typed_tour<Route>(std::move(route)), all);
    }
  }

  template <class Seen>
  double call([[maybe_unused]] const Seen& tour, [[maybe_unused]] std::vector<double>& all) {
    if constexpr (expect<objective_slot, FitsObjective<Op, Seen, P>>()) {
      return read_costs(this->op_(tour, *this->problem_.problem), all);
    } else {
      return 0;
    }
  }
};

template <class T, class Route, class P, class U, class Op = typename U::Type>
constexpr Binder objective_binder() {
  if constexpr (is_told<Op>) {
    return {&policy_type<U>, nullptr};
  } else {
    return {&policy_type<U>, new_bound<BoundObjective<Op, T, Route, P>, Op>};
  }
}

template <class T, class Route, class P, class... U>
std::span<const Binder> objective_table(Uses<U...> /*uses*/) {
  static constexpr std::array table{objective_binder<T, Route, P, U>()...};
  return table;
}

template <class... U>
constexpr bool has_judge(Uses<U...> /*uses*/) {
  return ((judges_edits<U> && !Declares<typename U::Type, JudgesOnlyLengths>) || ...);
}

/// Notes a cache or several costs, if the objective that was chosen is a `U`.
template <class U, class Seen, class P, class Op = typename U::Type>
void note_refinements([[maybe_unused]] Costs& costs, [[maybe_unused]] Extras& extras) {
  if constexpr (is_cached<Op> || ReturnsSeveralCosts<Op, Seen, P>) {
    if (costs.binders.find(costs.objective).type != &policy_type<U>) return;
    if constexpr (is_cached<Op>) costs.cache_size = shared_as<Op>(costs.objective.op).capacity();
    if constexpr (ReturnsSeveralCosts<Op, Seen, P>) {
      extras.standings = standings_of<std::vector<AnyMember>>;
      extras.front = front_of<std::vector<AnyMember>>;
    }
  }
}

/// For an algorithm that has an objective. It refers to the run's translation.
template <bool IsTranslated, class A, class P>
[[gnu::cold]] Costs costs_of(const A& algorithm, std::shared_ptr<const P> problem, RunSpec& spec) {
  using T = typename A::TourType;
  // A route has one city less than the cycle of a path.
  using Route = std::conditional_t<Resizable<T> || !IsTranslated, T, typename RouteFor<T>::Type>;
  const typename UsesOf<A>::Objectives objectives;
  if (has_judge(typename UsesOf<A>::Replacements{})) refuse_judge_under_objective();
  Costs costs{.problem_owner = share(new CallersProblem<P>{std::move(problem), *spec.translation}),
              .are_of_orders = std::derived_from<P, OfOrders>};
  costs.binders = {
      costs.problem_owner.get(),
      objective_table<T, std::conditional_t<IsTranslated, Route, void>, P>(objectives)};
  for (const Policy& policy : Access::data(algorithm).run.policies) {
    if (policy.type->slot != objective_slot) continue;
    if (costs.objective.op) {
      refuse("the parts of a sequence have different objectives, or ones that cannot be compared; ",
             "set one on the whole sequence");
    }
    costs.objective = policy;
    costs.are_told = costs.binders.find(policy).bind == nullptr;
    [&]<class... U>(Uses<U...> /*uses*/) {
      (note_refinements<U, Route, P>(costs, spec.extras), ...);
    }(objectives);
  }
  return costs;
}

/// What an objective sees of a problem.
template <class P>
auto seen_by_objective(const P& problem) {
  if constexpr (is_constrained<P>) {
    return hold(RouteProblem(hold(problem.base()), problem.constraints().open));
  } else {
    return hold(problem);
  }
}

template <class Op, class T, class L>
class BoundMatingObserver : public BoundPolicy<MatingObserver<T, L>, Op, Translation> {
 public:
  using BoundMatingObserver::BoundPolicy::BoundPolicy;

  void see(const T& a, const T& b, std::span<const Individual<T, L>> children) override {
    children_.resize(children.size());
    for (int index = 0; index < size_of(children); ++index) {
      const T& child = children[index].tour;
      children_[index] = this->problem_.is_identity ? child : outer(child);
    }
    const std::span<const T> shown(children_);
    this->problem_.is_identity ? call(a, b, shown) : call(outer(a), outer(b), shown);
  }

 private:
  void call(const T& a, const T& b, const std::span<const T>& children) {
    static_cast<void>(this->op_(a, b, children));
  }

  T outer(const T& tour) const {
    AnyTour cycle = any_tour(tour);
    this->problem_.to_outer(cycle);
    return typed_tour<T>(std::move(cycle));
  }

  std::vector<T> children_;
};

template <class T, class L, class... U>
[[gnu::cold]] void add_mating_observers(Uses<U...> /*uses*/, const WholeRun& run, RunSpec& spec) {
  static constexpr std::array table{
      Binder{&policy_type<U>,
             new_bound<BoundMatingObserver<typename U::Type, T, L>, typename U::Type>}...};
  for (const Policy& policy : run.policies) {
    if (policy.type->slot == on_mating_slot)
      spec.mating_observers.push_back(Binders{spec.translation, table}.bind(policy));
  }
}

}  // namespace subtour::detail
