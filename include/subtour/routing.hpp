#pragma once

#include "subtour/detail/host/begin.inc"

#include <type_traits>
#include <vector>

#include "subtour/detail/routing/schedule.hpp"
#include "subtour/mutation/ruin_and_recreate.hpp"
#include "subtour/rules/capacity.hpp"
#include "subtour/rules/file_rules.hpp"
#include "subtour/rules/groups.hpp"
#include "subtour/rules/precedences.hpp"
#include "subtour/rules/prizes.hpp"
#include "subtour/rules/time_windows.hpp"
#include "subtour/rules/with_rules.hpp"
#include "subtour/solve.hpp"

// The rules, their operators and their solver. No other header compiles any of it.
namespace subtour {

namespace presets {

/// What `solve` runs on a problem with rules: a few routes, which `DirectedSpx` crosses and a
/// `RouteSearch` anneals. Given a time limit, a target or a number of generations or evaluations,
/// it goes on in ever longer rounds until it meets one; otherwise it ends by itself. Up to 9 cities
/// it tries every route. Its setters change the GA of its rounds, whose search then stays as it is.
template <class T = std::vector<City>>
auto routing() {
  return detail::NoOperators<T>()
      .initialization(detail::FirstRoutes(100))
      .selection(Ring{})
      .crossover(DirectedSpx{}, 1)
      .children(1)
      .mutation(None{}, 0.5)
      .local_search(RouteSearch({.effort = 1}))
      .replacement(BestDistinct{})
      .planned(detail::RoutingRecipe{})
      .named("routing");
}

}  // namespace presets

/// Runs an algorithm on a problem with rules. Throws a `RouteError` unless the route keeps them
/// all.
template <Problem P, class... Rules, detail::IsAlgorithm A>
detail::Solved<Length<P>, A> solve(const Ruled<P, Rules...>& problem, const A& algorithm,
                                   Options options = {}) {
  const auto& model = model_of(problem);
  // The caller's own rules and functions may not be safe on several threads.
  constexpr bool is_own = (std::derived_from<Rules, detail::OwnRule> && ...);
  if (is_own && detail::has_own_distances(problem.base()) && !options.threads)
    options.threads = detail::threads_to_solve(detail::Access::data(algorithm).run.liberties,
                                               options, model.shape.groups);
  // A search would only be for the attempt that the error shows.
  if (!detail::Proofs(model).reason().empty()) options.evaluations = 1;
  return algorithm.run(problem, options);
}

/// A good route that keeps the rules, by `presets::routing()`. Throws a `RouteError` if it finds
/// none.
template <Problem P, class... Rules>
Result<Length<P>> solve(const Ruled<P, Rules...>& problem, const Options& options = {}) {
  static const auto algorithm =
      presets::routing<std::conditional_t<std::is_void_v<P>, P, std::vector<City>>>();
  return solve(problem, algorithm, options);
}

/// Some compilers leave constraints out of a function's symbol. Without this namespace a linker
/// could not tell the next function from the one for files without rules.
inline namespace with_file_rules {

/// A good route for a file, under its rules if it has any.
template <class P>
  requires std::same_as<P, Instance>
auto solve(const P& problem, const Options& options = {}) {
  return problem.has_rules() ? subtour::solve(with_rules(problem), options)
                             : detail::solve_plain(problem, options);
}

}  // namespace with_file_rules

}  // namespace subtour

#include "subtour/detail/host/end.inc"
