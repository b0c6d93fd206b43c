#pragma once

#include <concepts>
#include <optional>
#include <utility>

#include "subtour/detail/front/algorithm_data.hpp"
#include "subtour/engine/plan.hpp"

// How the caller's functions for `repeat`, `planned` and `choose` make a round. `A` is the type
// that the algorithm had when it got the function. Later setters may have put other policies into
// it.
namespace subtour::detail {

inline Plan plan_of(const Outlook& outlook) {
  Plan plan = *static_cast<const Plan*>(outlook.facts);
  plan.population = outlook.population;
  plan.stall = outlook.stall;
  plan.time_limit = outlook.time_limit;
  plan.is_last = outlook.is_last;
  return plan;
}

template <class Made>
const Stages& stages_of(const Made& made, const char* remedy) {
  Access::data(made).run.check_is_empty(remedy);
  return Access::data(made).stages;
}

template <class Vary, class A>
auto call_vary(const Vary& vary, const A& algorithm, int round, [[maybe_unused]] Starts starts) {
  if constexpr (std::invocable<const Vary&, const A&, int, Starts>) {
    return vary(algorithm, round, starts);
  } else {
    return vary(algorithm, round);
  }
}

template <class A, class Vary>
[[gnu::cold]] Stages varied_round(const Stages& whole, int round, Starts starts,
                                  Outlook& /*outlook*/) {
  return stages_of(
      call_vary(shared_as<Vary>(whole.maker), Access::make<A>(whole.part()), round, starts),
      "outside the function that repeat takes");
}

/// That of the first GA that has one.
[[gnu::cold]] inline std::optional<int> population_in(const Stages& stages) {
  std::optional<int> size = stages.settings.breeding.population;
  for (const Shared* part : {&stages.first, &stages.second}) {
    if (!size && *part) size = population_in(shared_as<Stages>(*part));
  }
  return size;
}

/// The options `population` and `stall` change the recipe's algorithm, and not what it adds.
template <class A, class Recipe>
[[gnu::cold]] Stages planned_round(const Stages& whole, int /*round*/, Starts /*starts*/,
                                   Outlook& outlook) {
  Stages own = whole.part();
  outlook.override(own.settings);
  Plan plan = plan_of(outlook);
  plan.population = population_in(own);
  plan.is_changed = whole.settings.is_changed;
  outlook.population = outlook.stall = std::nullopt;
  const A algorithm = Access::make<A>(own);
  return stages_of(shared_as<Recipe>(whole.maker)(algorithm, std::as_const(plan)),
                   "outside the recipe that planned takes");
}

template <class Condition>
[[gnu::cold]] Stages chosen_round(const Stages& whole, int /*round*/, Starts /*starts*/,
                                  Outlook& outlook) {
  Condition own = shared_as<Condition>(whole.maker);
  const Plan plan = plan_of(outlook);
  return whole.part(!own(plan));
}

}  // namespace subtour::detail
