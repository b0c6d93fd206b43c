#pragma once

#include "subtour/detail/host/begin.inc"

#include <vector>

#include "subtour/detail/solve/automatic_parts.hpp"
#include "subtour/mix.hpp"
#include "subtour/problem/point_problem.hpp"

namespace subtour {

namespace detail {

/// What `auto` runs, and when. `evolve` is its GA, with all that the caller has set.
struct AutomaticRecipe {
  template <class Evolve, class T = typename Evolve::TourType>
  [[gnu::cold]] auto operator()(const Evolve& evolve, const Plan& plan) const {
    const Schedule schedule(plan);
    const auto tiny = exact_tour<T>();
    const auto huge = one_tour<T>().repeat(1 + schedule.pass_count(), Pass{schedule});
    const auto usual = polish<T>(schedule, schedule.first_polish())
                           .then(evolve.repeat(schedule.rounds(), Round{schedule}));
    const auto directed =
        choose(schedule.goes_on(), directed_tour<T>().then(usual), directed_tour<T>());
    return choose(schedule.is_exact(), tiny,
                  choose(schedule.has_passes(), huge,
                         choose(schedule.is_short_and_directed(), directed, usual)));
  }
};

}  // namespace detail

namespace presets {

/// What `solve` runs, and the program calls `auto`. It has a good tour early. Given a time limit,
/// a target or a number of generations or evaluations, it goes on until it meets one; otherwise it
/// ends by itself. Its setters change the GA of its rounds, and setting an operator, a rate or the
/// population makes sure that at least one round runs.
template <class T = std::vector<City>>
auto automatic() {
  return detail::ga_of_rounds<T>()
      .planned(detail::AutomaticRecipe{})
      .node_penalties()
      .named("auto");
}

}  // namespace presets
}  // namespace subtour

#include "subtour/detail/host/end.inc"
