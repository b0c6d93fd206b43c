#pragma once

#include "subtour/detail/host/begin.inc"

#ifndef SUBTOUR_SEPARATE_COMPILATION
#error "subtour: link to subtour::compiled, or see \"Compiling the solver once\" in docs/hosts.md"
#endif

#include <cstdint>
#include <utility>
#include <vector>

#include "subtour/detail/problem/erased_problem.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"
#include "subtour/engine/options.hpp"
#include "subtour/engine/result.hpp"
#include "subtour/io/load.hpp"

// `load` and the default `solve`, for a program that compiles them once, in compiled.cpp.
namespace subtour {

namespace detail {

/// What the compiled solver needs of a caller's problem.
template <class L>
struct CompiledProblem {
  ErasedProblem<L> distances;
  RouteRules rules;
  /// If the distances are those of points.
  std::vector<Point> points{};
  Metric metric{};
};

Result<std::int64_t> solve_compiled(CompiledProblem<std::int64_t> problem, const Options& options);
Result<double> solve_compiled(CompiledProblem<double> problem, const Options& options);

Result<double> solve_plain(const Instance& instance, const Options& options);

template <Problem P>
Result<Length<P>> solve_plain(const P& problem, const Options& options) {
  const auto& base = detail::base_of(problem);
  using Base = std::remove_cvref_t<decltype(base)>;
  detail::CompiledProblem<Length<P>> erased{detail::erased_problem(base),
                                            detail::rules_for(problem)};
  if constexpr (detail::HasMetric<Base>) {
    erased.metric = Base::metric;
    for (City city = 0; city < detail::cities_of(base); ++city)
      erased.points.push_back(base.point(city));
  }
  return detail::solve_compiled(std::move(erased), options);
}

}  // namespace detail

inline namespace compiled {

/// A good tour of an `Instance` or a `Problem`, by `presets::automatic()`.
template <class P>
  requires Problem<P> || std::same_as<P, Instance>
auto solve(const P& problem, const Options& options = {}) {
  return detail::solve_plain(problem, options);
}

}  // namespace compiled
}  // namespace subtour

#include "subtour/detail/host/end.inc"
