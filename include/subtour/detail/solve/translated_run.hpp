#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "subtour/detail/engine/launch.hpp"
#include "subtour/detail/solve/fastest_form.hpp"
#include "subtour/problem/instance.hpp"

// `solve`: a run on the fastest form of the caller's problem, with all that the caller sees
// translated back.
namespace subtour::detail {

using Fingerprint = std::function<std::uint64_t()>;

/// An unchanged preset holds no function of the caller's, so all cores are safe for it. Small
/// problems are done before threads would pay.
template <class A>
int threads_to_solve(const A& algorithm, const Options& options, int cities) {
  return thread_count(
      options.threads.value_or(Access::is_preset(algorithm) && cities >= 500 ? 0 : 1));
}

template <class Length, class A, class Form, class T>
[[gnu::cold]] Result<Length> run_on(const Form& form, const A& algorithm, const Options& options,
                                    Terms<T>& terms, const Fingerprint& fingerprint) {
  if constexpr (fits<A, Form>()) {
    BoundSetup<A, Form> setup(algorithm, form, options, std::move(terms));
    return run<Length, std::vector<City>>(setup, options, fingerprint);
  } else {
    return {};
  }
}

template <class Length, class A, class T>
Result<Length> run_on_any(const FastestForm& form, const A& algorithm, const Options& options,
                          Terms<T>& terms, const Fingerprint& fingerprint) {
  return std::visit(
      [&](const auto& own) { return run_on<Length>(own, algorithm, options, terms, fingerprint); },
      form);
}

template <class A, class P>
[[gnu::cold]] Result<Length<P>> solve_problem(const A& algorithm, const P& problem,
                                              const Options& options) {
  check_options(options);
  Terms<typename A::TourType> terms{start_of(options)};
  const auto& base = base_of(problem);
  const Constraints constraints = constraints_of(problem);
  RouteTranslation& translation =
      add_translation(terms, RouteRules(checked_city_count(base.size()), constraints),
                      measure_by(base, constraints.open));
  terms.threads = threads_to_solve(algorithm, options, translation.cities);
  if constexpr (Access::has_objective<A>)
    terms.costs = bind_costs(algorithm, seen_by_objective(problem), translation);
  const Fingerprint fingerprint = [&] { return fingerprint_of(problem); };
  if constexpr (HasMetric<std::remove_cvref_t<decltype(base)>>) {
    return run_on_any<Length<P>>(fastest_form(base, translation, options), algorithm, options,
                                 terms, fingerprint);
  } else if (translation.cities <= table_limit) {
    return run_on<Length<P>>(tabulate(base, translation, {}, options), algorithm, options, terms,
                             fingerprint);
  } else {
    // The operators now call the caller's own function, which may not be safe on several threads.
    terms.threads = thread_count(options.threads);
    return run_on<Length<P>>(problem, algorithm, options, terms, fingerprint);
  }
}

// In these `I` is a parameter, so that only programs that solve a file compile them.

template <std::same_as<Instance> I>
FastestForm fastest_form_of_instance(const I& instance, RouteTranslation& translation,
                                     const Options& options) {
  return instance.unconstrained().visit(
      [&](const auto& problem) { return fastest_form(problem, translation, options); });
}

template <std::same_as<Instance> I>
std::uint64_t fingerprint_of_instance(const I& instance) {
  const std::uint64_t distances =
      instance.unconstrained().visit([](const auto& problem) { return hash_distances(problem); });
  return hash_constraints(distances, instance.size(), instance.constraints());
}

template <class A, std::same_as<Instance> I>
[[gnu::cold]] Result<double> solve_instance(const A& algorithm, const I& instance,
                                            const Options& options) {
  check_options(options);
  Terms<typename A::TourType> terms{start_of(options),
                                    threads_to_solve(algorithm, options, instance.size())};
  const Constraints& constraints = instance.constraints();
  RouteTranslation& translation =
      add_translation(terms, RouteRules(instance.size(), constraints),
                      [&](const std::vector<City>& route) { return instance.length(route); });
  if constexpr (Access::has_objective<A>) {
    terms.costs = instance.unconstrained().visit([&]<class P>(const P& problem) {
      return bind_costs(algorithm,
                        std::optional(RouteProblem<P>(hold(P(problem)), constraints.open)),
                        translation);
    });
  }
  const Fingerprint fingerprint = [&] { return fingerprint_of_instance(instance); };
  return run_on_any<double>(fastest_form_of_instance(instance, translation, options), algorithm,
                            options, terms, fingerprint);
}

}  // namespace subtour::detail
