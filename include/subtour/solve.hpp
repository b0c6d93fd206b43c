#pragma once

#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "subtour/automatic.hpp"
#include "subtour/detail/solve/fastest_form.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour {

namespace detail {

template <class A>
concept IsAlgorithm = std::derived_from<A, Algorithm<A>>;

/// Smaller problems are done before threads would pay.
inline int threads_to_solve(const Options& options, int n) {
  return thread_count(options.threads.value_or(n >= 500 ? 0 : 1));
}

template <class A, class P>
auto execute_checked(const A& algorithm, const P& problem, const Options& options,
                     const Translation& translation, const RunClock& clock, int threads) {
  constexpr Slot misfit = Access::misfit<A, P>();
  if constexpr (expect<misfit, misfit == tour_slot>()) {
    return execute(algorithm, problem, options, translation, clock, threads);
  } else {
    return Result<Length<P>, typename A::TourType>{};
  }
}

/// The GAs of the presets hold no function of the caller's, so threads are safe for them.
template <class A>
int threads_for(const A& algorithm, const Options& options, int n) {
  return Access::run_policies(algorithm).is_plain_preset() ? threads_to_solve(options, n)
                                                           : thread_count(options.threads);
}

template <class A>
auto execute_tuned(const A& algorithm, const Tuned& tuned, const Options& options,
                   const RunClock& clock) {
  const int threads = threads_for(algorithm, options, tuned.translation.rules().cities());
  return std::visit(
      [&](const auto& problem) {
        return execute_checked(algorithm, problem, options, tuned.translation, clock, threads);
      },
      tuned.problem);
}

template <class A, class P, class Whole>
Result<Length<P>> solve_problem(const A& algorithm, const P& problem, const Whole& whole,
                                const Constraints& constraints, const Options& options) {
  const RunClock clock(options, cities_of(problem));
  check_options(options);
  const int n = checked_city_count(problem.size());
  Translation translation = translation_of(problem, RouteRules(n, constraints));
  const auto measure = [&](const std::vector<City>& route) {
    return constraints.open ? open_length(view(route), problem)
                            : closed_length(view(route), problem);
  };
  if constexpr (HasMetric<P>) {
    const Tuned tuned = tune(problem, std::move(translation), options);
    return translated(execute_tuned(algorithm, tuned, options, clock), tuned.translation, clock,
                      measure);
  } else if (n <= table_limit) {
    const TableProblem table = tabulate(problem, translation, {}, options);
    return translated(execute_checked(algorithm, table, options, translation, clock,
                                      threads_for(algorithm, options, n)),
                      translation, clock, measure);
  } else {
    return translated(execute_checked(algorithm, whole, options, translation, clock,
                                      thread_count(options.threads)),
                      translation, clock, measure);
  }
}

template <std::same_as<Instance> I>
Tuned tune(const I& instance, const Options& options) {
  return instance.unconstrained().visit([&]<class P>(const P& problem) -> Tuned {
    Translation translation(RouteRules(instance.size(), instance.constraints()));
    translation.route_length = [instance](const std::vector<City>& route) {
      return instance.length(route);
    };
    translation.hash_distances = [problem] { return hash_distances(problem); };
    if constexpr (HasMetric<P>) {
      return tune(problem, std::move(translation), options);
    } else {
      TableProblem table = tabulate(problem, translation, {}, options);
      return {std::move(translation), std::move(table)};
    }
  });
}

}  // namespace detail

/// Runs an algorithm on the tuned path. Its operators see another problem than the caller's:
/// renumbered for locality, with whole-number distances. The result, the target, initial tours
/// and `on_generation` are in the caller's terms.
template <detail::IsAlgorithm A>
Result<double> solve(const Instance& instance, const A& algorithm, const Options& options = {}) {
  return detail::together(options.network, [&] {
    const detail::RunClock clock(options, instance.size());
    detail::check_options(options);
    const detail::Tuned tuned =
        detail::tune<std::conditional_t<std::is_void_v<A>, A, Instance>>(instance, options);
    return detail::translated(detail::execute_tuned(algorithm, tuned, options, clock),
                              tuned.translation, clock, tuned.translation.route_length);
  });
}

template <Problem P, detail::IsAlgorithm A>

Result<Length<P>> solve(const P& problem, const A& algorithm, const Options& options = {}) {
  return detail::together(options.network, [&] {
    if constexpr (detail::is_constrained<P>) {
      return detail::solve_problem(algorithm, problem.base(), problem, problem.constraints(),
                                   options);
    } else {
      return detail::solve_problem(algorithm, problem, problem, {}, options);
    }
  });
}

/// A good tour of an `Instance` or a `Problem`, by `presets::automatic()`.
template <class P>
  requires Problem<P> || std::same_as<P, Instance>
auto solve(const P& problem, const Options& options = {}) {
  // A dependent type, so that only programs that solve compile the solver.
  using Cities = std::conditional_t<std::is_void_v<P>, P, std::vector<City>>;
  return solve(problem, presets::automatic<Cities>(), options);
}

}  // namespace subtour
