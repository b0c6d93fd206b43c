#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "subtour/engine/evolution.hpp"

namespace subtour::detail {

/// How a run ended, in the engine's terms.
template <class T, class L>
struct Outcome {
  Stop stop = Stop::stall;
  std::int64_t generations = 0;
  std::int64_t evaluations = 0;
  /// Null if the run was stopped before it had finished a tour.
  Owner<Individual<T, L>> best{};
  /// Only if it was asked for.
  std::vector<Individual<T, L>> population{};
  std::string checkpoint_error{};

  void set_best(const Individual<T, L>& member) { best = Owner(new Individual<T, L>(member)); }
  void keep(const Individual<T, L>& member) {
    population.resize(population.size() + 1);
    population.back() = member;
  }
};

/// Whether an evolution that `run` drives has finished any tour.
template <class L, class T>
bool has_best(const Evolution<L, T>& evolution) {
  return !evolution.population().empty() || evolution.evaluations() > 0;
}

/// A run returns a tour however early it is stopped, and none longer than an initial tour.
template <class T, class L>
[[gnu::cold]] void settle_best(Outcome<T, L>& outcome, const Setup<T, L>& setup) {
  const auto& best = outcome.best;
  if (best && !setup.costs.are_lengths()) return;
  const Evaluator<T, L> evaluator(setup.costs, 1);
  const auto offer = [&](Individual<T, L> member) {
    evaluator.evaluate(member, 0);
    if (!best || is_better(member, *best)) outcome.set_best(member);
  };
  for (const auto& member : setup.initial) offer(member);
  if (best) return;
  std::vector<City> in_order(setup.cities);
  view(in_order).set_identity();
  offer(setup.member_from(in_order));
}

/// The result in the caller's terms, with every length measured afresh.
template <class Length, class Route, class T, class L>
[[gnu::cold]] Result<Length, Route> result_of(Outcome<T, L>& outcome, const Setup<T, L>& setup) {
  settle_best(outcome, setup);
  check_permutation(outcome.best->tour, "a tour that the operators made");
  auto best = setup.template shown<Route, Length>(*outcome.best);
  Result<Length, Route> result{.tour = std::move(best.tour),
                               .length = best.length,
                               .generations = outcome.generations,
                               .stop = outcome.stop,
                               .checkpoint_error = outcome.checkpoint_error,
                               .cost = best.cost,
                               .evaluations = outcome.evaluations};
  result.population.resize(outcome.population.size());
  for (int index = 0; index < size_of(outcome.population); ++index)
    result.population[index] = setup.template shown<Route, Length>(outcome.population[index]);
  result.seconds = setup.clock.elapsed().count();
  return result;
}

}  // namespace subtour::detail
