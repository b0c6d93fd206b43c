#pragma once

#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/detail/engine/access.hpp"
#include "subtour/detail/engine/distinct_policies.hpp"
#include "subtour/detail/engine/stage.hpp"
#include "subtour/detail/engine/translation.hpp"
#include "subtour/engine/ask_and_tell.hpp"

// An algorithm's objective, bound to the caller's problem and to the caller's city numbers.
namespace subtour::detail {

/// The problem that an objective sees when there may be constraints: the caller's true distances,
/// over which `tour_length` measures a route, open or closed.
template <class P>
class RouteProblem : public MayBeOpen {
 public:
  RouteProblem(std::shared_ptr<const P> base, bool open)
      : MayBeOpen{open}, base_(std::move(base)) {}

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

[[noreturn]] inline void refuse_judge_under_objective() {
  refuse(
      "a replacement that judges edits, such as the Entropy of eax and auto, ranks by length and ",
      "cannot honour an objective; choose another, such as BestDistinct");
}

/// `bind(op)` makes the run's function from the one objective that the algorithm's parts have.
template <class A, class Bind>
[[gnu::cold]] Costs<typename A::TourType> find_costs(const A& algorithm, const Bind& bind) {
  Costs<typename A::TourType> costs;
  DistinctPolicies objectives;
  Access::for_each_ga(algorithm, [&]<class G>(const G& ga) {
    using Op = typename Access::Types<G>::Objective;
    if constexpr (Declares<typename Access::Types<G>::Replacement, JudgesEdits>) {
      refuse_judge_under_objective();
    } else if constexpr (!std::same_as<Op, Unset>) {
      const Op& op = Access::data(ga).template policy<Op>(objective_slot);
      if (objectives.add(op) && objectives.size() > 1) {
        refuse(
            "the parts of a sequence have different objectives, or ones that cannot be compared; ",
            "set one on the whole sequence");
      }
      if constexpr (std::same_as<Op, AskAndTell>) {
        costs.are_told = true;
      } else {
        costs.objective = bind(op);
      }
    }
  });
  return costs;
}

template <class Op, class T, class P>
double call_objective(Op& op, const T& tour, const P& problem) {
  if constexpr (expect<objective_slot, FitsObjective<Op, T, P>>()) {
    return static_cast<double>(op(tour, problem));
  } else {
    return 0;
  }
}

/// For a run on the caller's own problem, which must outlive the result.
template <class A, class P>
Costs<typename A::TourType> bind_costs(const A& algorithm, const P& problem) {
  using T = typename A::TourType;
  if constexpr (Access::has_objective<A>) {
    return find_costs(algorithm, [&]<class Op>(const Op& op) {
      return [own = Op(op), &problem](const T& tour) mutable {
        return call_objective(own, tour, problem);
      };
    });
  } else {
    return {};
  }
}

/// For a run under a translation. `problem` is a pointer to the caller's, or holds it.
template <class A, class Pointer>
Costs<typename A::TourType> bind_costs(const A& algorithm, const Pointer& problem,
                                       const Translation& translation) {
  using T = typename A::TourType;
  // A route has one city less than the cycle of a path.
  using Route =
      std::conditional_t<requires(T tour) { tour.resize(std::size_t{}); }, T, std::vector<City>>;
  return find_costs(algorithm, [&]<class Op>(const Op& op) {
    return [own = Op(op), problem, &translation](const T& tour) mutable {
      return call_objective(own, tour_as<Route>(translation.to_route(to_cities(tour))), *problem);
    };
  });
}

}  // namespace subtour::detail
