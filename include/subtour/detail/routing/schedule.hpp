#pragma once

#include <algorithm>
#include <cstdint>

#include "subtour/crossover/directed_spx.hpp"
#include "subtour/detail/routing/every_route.hpp"
#include "subtour/detail/routing/first_routes.hpp"
#include "subtour/engine/algorithm.hpp"
#include "subtour/engine/choose.hpp"
#include "subtour/local_search/route_search.hpp"

namespace subtour::detail {

/// Up to here a population soon converges. That of a larger problem goes on, and gets newcomers.
inline constexpr int restarting_stops = 300;

/// Each round of `presets::routing` has more members, and anneals each child for longer.
struct RoutingRound {
  Plan plan;
  bool goes_on;

  template <class Evolve>
  [[gnu::cold]] Evolve operator()(Evolve evolve, int round) const {
    const bool restarts = plan.stops <= restarting_stops;
    // A tiny problem can afford more members, and needs them where its rules leave few moves.
    // Groups need more for their variety of members.
    const int least =
        std::clamp(120 / plan.stops, goes_on && plan.stops < plan.cities && restarts ? 8 : 3, 12);
    if (!plan.population)
      evolve = evolve.population(least + std::min(restarts ? round * (round + 3) / 2 : round, 97));
    if (!plan.is_changed) {
      const double effort = 1 << std::min(restarts ? (round + 1) / 2 : round, 6);
      const double beam_width = 100 << 2 * std::min(round, 6);
      evolve = evolve.initialization(FirstRoutes(goes_on ? beam_width : 30))
                   .local_search(RouteSearch(
                       {.effort = goes_on ? effort : 0.5, .heat = round % 2 == 0 ? 0.3 : 0.7}));
    }
    if (!goes_on) return plan.stall ? evolve : evolve.stall(3).generations(10);
    return restarts ? as_new_round(evolve.stall(10)) : evolve.generations(6);
  }
};

/// What `presets::routing` runs, and when. `evolve` is its GA, with all that the caller has set.
struct RoutingRecipe {
  template <class Evolve, class T = typename Evolve::TourType>
  [[gnu::cold]] auto operator()(const Evolve& evolve, const Plan& plan) const {
    const bool goes_on = plan.is_last && !plan.stall &&
                         (plan.time_limit || plan.target || plan.generations || plan.evaluations);
    const auto tiny = NoOperators<T>()
                          .initialization(EveryRoute{})
                          .population(1)
                          .generations(0)
                          .stop_reason(Stop::optimal);
    const bool is_tiny = plan.cities <= EveryRoute::most_cities && !plan.is_changed;
    // A long route is slow to build and to anneal, so one is offered before the others are begun.
    const bool has_forerunner =
        plan.stops > restarting_stops && !plan.is_changed && !plan.population;
    const auto forerunner = evolve.population(1).local_search(RouteSearch{}).generations(0);
    const auto rounds = evolve.repeat(goes_on ? 1 << 20 : 1, RoutingRound{plan, goes_on});
    return choose(is_tiny, tiny, forerunner.repeat(static_cast<int>(has_forerunner)).then(rounds));
  }
};

}  // namespace subtour::detail
