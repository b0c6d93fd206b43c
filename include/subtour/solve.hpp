#pragma once

#include "subtour/detail/host/begin.inc"

#include <type_traits>
#include <vector>

#include "subtour/automatic.hpp"
#include "subtour/detail/solve/translated_run.hpp"
#include "subtour/problem/asymmetric.hpp"
#include "subtour/problem/constrained.hpp"
#include "subtour/problem/instance.hpp"

#ifdef SUBTOUR_SEPARATE_COMPILATION
#include "subtour/compiled.hpp"
#endif

namespace subtour {

/// Runs an algorithm on the tuned path. Its operators see another problem than the caller's, with
/// whole-number distances. It is also renumbered for locality if they are all the library's, or
/// derive from `IgnoresCityNumbers`. The result, the target, initial tours, the observers and the
/// objective are in the caller's terms.
template <detail::IsAlgorithm A>
detail::Solved<double, A> solve(const Instance& instance, const A& algorithm,
                                const Options& options = {}) {
  if constexpr (detail::needs_rules<A>) {
    return solve(with_rules(std::conditional_t<std::is_void_v<A>, A, Instance>(instance)),
                 algorithm, options);
  } else {
    detail::Solved<double, A> result;
    detail::Access::ranks(options.network).together([&] {
      result = detail::solve_instance(algorithm, instance, options);
    });
    return result;
  }
}

/// The same for a `Problem`.
template <Problem P, detail::IsAlgorithm A>
detail::Solved<Length<P>, A> solve(const P& problem, const A& algorithm,
                                   const Options& options = {}) {
  static_assert(
      !std::derived_from<P, detail::OfOrders>,
      "subtour: solve needs distances; for permutations call run on a GA with an objective");
  if constexpr (detail::needs_rules<A> && !detail::HasRules<P>) {
    return solve(with_rules(problem), algorithm, options);
  } else {
    detail::Solved<Length<P>, A> result;
    detail::Access::ranks(options.network).together([&] {
      result = detail::solve_problem(algorithm, problem, options);
    });
    return result;
  }
}

#ifndef SUBTOUR_SEPARATE_COMPILATION

namespace detail {
template <class P>
auto solve_plain(const P& problem, const Options& options) {
  // A dependent type, so that only programs that solve compile the solver.
  using Cities = std::conditional_t<std::is_void_v<P>, P, std::vector<City>>;
  // Composing it takes as long as solving a tiny problem.
  static const auto algorithm = presets::automatic<Cities>();
  return solve(problem, algorithm, options);
}
}  // namespace detail

/// A good tour of an `Instance` or a `Problem`, by `presets::automatic()`.
template <class P>
  requires Problem<P> || std::same_as<P, Instance>
auto solve(const P& problem, const Options& options = {}) {
  return detail::solve_plain(problem, options);
}

#endif

}  // namespace subtour

#include "subtour/detail/host/end.inc"
