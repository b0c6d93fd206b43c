#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>

#include "subtour/detail/problem/no_tour.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"
#include "subtour/engine/options.hpp"
#include "subtour/lab/row.hpp"
#include "subtour/problem/instance.hpp"

// The lab takes no solver's word for its result.
namespace subtour::detail {

/// Throws unless the route visits each city once, keeps the constraints and has no forbidden edge.
template <class P, class Route>
double checked_length_of(const Route& route, const P& problem) {
  if constexpr (std::same_as<P, Instance>) {
    return problem.length(route);
  } else if constexpr (HasRules<P>) {
    return static_cast<double>(problem.route_length(route));
  } else {
    const RouteRules rules = rules_for(problem);
    check_tour(route, rules.cities());
    rules.check(to_cities(route));
    check_route_is_allowed(view(route), base_of(problem), rules, {}, false, {});
    return static_cast<double>(true_length(view(route), base_of(problem), rules.given().open));
  }
}

template <class P>
int callers_cities(const P& problem) {
  if constexpr (std::same_as<P, Instance>) {
    return problem.size();
  } else if constexpr (HasRules<P>) {
    return cities_of(problem.base());
  } else {
    return cities_of(base_of(problem));
  }
}

/// A sum in another order, or in single precision, may differ in its last digits.
inline bool agree_as_lengths(double one, double other) {
  const bool are_whole = one == std::floor(one) && other == std::floor(other);
  return std::abs(one - other) <= (are_whole ? 1e-12 : 1e-5) * std::abs(other);
}

inline void check_within_limits(const lab::Moment& moment, const Options& options) {
  if (moment.generation < 0 || moment.evaluations < 0 || !is_at_least(moment.seconds, 0))
    refuse("it reports a negative number of generations, evaluations or seconds");
  if (options.evaluations && moment.evaluations > *options.evaluations)
    refuse("it made ", moment.evaluations, " evaluations on a budget of ", *options.evaluations);
  if (options.generations && moment.generation > *options.generations)
    refuse("it made ", moment.generation, " generations under a limit of ", *options.generations);
}

/// The last moment is the result, whose cost has been checked. No earlier one can be better.
inline void check_moments(std::vector<lab::Moment>& moments, const Options& options) {
  const double last = moments.back().cost;
  for (lab::Moment& moment : moments) {
    check_within_limits(moment, options);
    if (is_nan(moment.cost) || (moment.cost < last && !agree_as_lengths(moment.cost, last)))
      refuse("it told its observer of a tour of ", moment.cost, ", but returned one of ", last);
    moment.cost = std::max(moment.cost, last);
  }
}

}  // namespace subtour::detail
