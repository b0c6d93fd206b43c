#pragma once

#include <type_traits>
#include <utility>

#include "subtour/detail/checkpoint/fingerprint.hpp"
#include "subtour/detail/front/launch.hpp"
#include "subtour/detail/front/under_rules.hpp"
#include "subtour/detail/problem/no_tour.hpp"
#include "subtour/detail/run/route_translation.hpp"
#include "subtour/engine/evolution.hpp"
#include "subtour/problem/constrained.hpp"

// `start` and `run` on the caller's problem as it is. `solve` chooses a faster form of it.
namespace subtour::detail {

template <class P>
auto translation_of(const P& problem) {
  if constexpr (HasRules<P>) {
    return RuledTranslation<P>(problem);
  } else if constexpr (is_constrained<P>) {
    return RouteTranslation(rules_of(problem), measure_by(problem.base()));
  } else {
    return Translation(checked_city_count(problem.size()), measure_by(problem));
  }
}

/// A run, and all that it refers to but the problem.
template <class T, class P>
struct RunAsGiven {
  template <class A>
  [[gnu::cold]] RunAsGiven(const A& algorithm, const P& problem, const Options& options,
                           bool is_stepped)
      : launch(Access::data(algorithm), options),
        translation(translation_of(problem)),
        binding(binding_of<A>(problem)),
        run(complete(algorithm, problem, options, is_stepped), binding) {}

  template <class A>
  RunSpec& complete(const A& algorithm, const P& problem, const Options& options, bool is_stepped) {
    launch.translation = &translation;
    launch.threads = thread_count(options.threads, options.network);
    launch.interrupts_steps = !is_stepped;
    launch.plan.cities = launch.plan.stops = translation.cities;
    if constexpr (HasRules<P>) {
      launch.plan.is_asymmetric = model_of(problem).shape.rules.is_directed();
      launch.plan.stops = model_of(problem).shape.groups;
      launch.costs = costs_under_rules<A>(algorithm, problem, launch);
    } else {
      launch.plan.has_points = LiesInSpace<P>;
      if constexpr (is_constrained<P>) launch.plan.is_asymmetric = rules_of(problem).is_directed();
      if constexpr (UsesOf<A>::has_objective)
        launch.costs = costs_of<is_constrained<P>>(algorithm, seen_by_objective(problem), launch);
      if (std::derived_from<P, OfOrders> && launch.costs.are_lengths())
        refuse("permutations have no distances: give the GA an objective");
    }
    complete_for<Length<P>>(algorithm, launch);
    launch.add_initial(options);
    return launch;
  }

  Shared problem_owner;
  Launch launch;
  decltype(translation_of(std::declval<const P&>())) translation;
  Binding<T, Length<P>> binding;
  TypedRun<T, Length<P>> run;
};

template <class R, HasRules P>
void check_result_is_allowed(const R& result, const P& problem) {
  check_found_route(result.tour, model_of(problem), result.stop == Stop::optimal);
}

template <class R, class P>
void check_result_is_allowed(const R& result, const P& problem) {
  using Base = std::remove_cvref_t<decltype(base_of(problem))>;
  if constexpr (can_be_oversized<DistanceOf<Base>> && !HasMetric<Base>) {
    double limit = largest_safe_distance<Length<P>>(cities_of(problem));
    if constexpr (requires { limit_of(problem); }) limit = limit_of(problem);
    check_route_is_allowed(view(result.tour), base_of(problem), rules_for(problem), limit,
                           result.stop == Stop::optimal, {}, !is_interruption(result.stop));
  }
}

template <class A, class P, class T = typename A::TourType>
[[gnu::cold, gnu::noinline]] auto run_as_given(const A& algorithm, const P& problem,
                                               const Options& options) {
  Finished end;
  Access::ranks(options.network).together([&] {
    const RunAsGiven<T, P> own(algorithm, problem, options, false);
    const Fingerprint fingerprint(problem, [](const P& same) { return fingerprint_of(same); });
    run_to_the_end(own.run, Access::data(algorithm).run, options, fingerprint, end);
  });
  auto result =
      result_of<Length<P>, std::conditional_t<is_constrained<P>, typename RouteFor<T>::Type, T>>(
          end);
  check_result_is_allowed(result, problem);
  return result;
}

/// One population has no use for what `run` does round it, and to ignore that would mislead.
inline void check_can_be_stepped(const WholeRun& whole, const Options& options) {
  if (whole.islands) refuse("start makes one population: for islands call run, or start several");
  if (options.network != nullptr)
    refuse("start makes one population in this process: for a network call run");
  if (!options.checkpoint.empty())
    refuse("start writes no checkpoint: call run, or keep state() and pass it to restore");
}

/// An evolution can outlive the scope that started it. So it copies one of the library's problems,
/// which are views, and takes over a temporary. Any other problem it only refers to.
template <class P>
Shared keep_for_stepping(P&& problem) {
  using Problem = std::remove_cvref_t<P>;
  if constexpr (!std::is_lvalue_reference_v<P> ||
                (KeepsNeighbours<Problem> && std::copy_constructible<Problem>)) {
    return share(new Problem(std::forward<P>(problem)));
  } else {
    return {Shared(), address_of(problem)};
  }
}

/// Whether a stepped run's members differ from what its caller is to see.
template <class P>
bool needs_showing([[maybe_unused]] const P& problem) {
  if constexpr (HasPenalty<P> && !HasRules<P>) {
    return has_used_penalty(problem);
  } else {
    return is_constrained<P>;
  }
}

template <class A, class Given, class P = std::remove_cvref_t<Given>,
          class T = typename A::TourType>
[[gnu::cold, gnu::noinline]] auto start_as_given(const A& algorithm, Given&& given,
                                                 const Options& options) {
  check_can_be_stepped(Access::data(algorithm).run, options);
  const Shared kept = keep_for_stepping(std::forward<Given>(given));
  const P& problem = shared_as<P>(kept);
  if constexpr (is_constrained<P>) {
    T route{};
    size_tour(route, cities_of(problem.base()));
  }
  auto* own = new RunAsGiven<T, P>(algorithm, problem, options, true);
  own->problem_owner = kept;
  Evolution<Length<P>, T> evolution(share(own), own->run,
                                    {problem, [](const P& same) { return needs_showing(same); }});
  if (!own->launch.costs.are_told) evolution.step();
  return evolution;
}

/// Stands in for an evolution after a compile error, so that no second error follows.
template <class L, class T>
Evolution<L, T> start_of_misfit() {
  refuse("a policy does not fit its slot");
}

}  // namespace subtour::detail
