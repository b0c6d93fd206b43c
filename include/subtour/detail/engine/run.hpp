#pragma once

#include <optional>

#include "subtour/detail/checkpoint/checkpointer.hpp"
#include "subtour/detail/engine/outcome.hpp"
#include "subtour/detail/islands/run_islands.hpp"
#include "subtour/engine/evolution.hpp"

// `run`: steps until a stop.
namespace subtour::detail {

template <class T, class L>
[[gnu::cold]] Outcome<T, L> run_population(Setup<T, L>& setup, const Options& options,
                                           Checkpointer<T, L>* checkpoints) {
  OwnedList<Evolution<L, T>> all;
  Evolution<L, T>& evolution = all.add(setup, setup.whole_share());
  if (checkpoints != nullptr) checkpoints->open(all, 0);
  std::optional<Stop> stop = evolution.stop();
  while (!stop) {
    evolution.step();
    stop = evolution.stop();
    if (!stop) stop = setup.clock.stop();
    if (checkpoints != nullptr && !stop && checkpoints->is_due())
      checkpoints->save(all, evolution.generation());
  }
  if (checkpoints != nullptr) checkpoints->save(all, evolution.generation());
  Outcome<T, L> outcome{*stop, evolution.generation(), evolution.evaluations()};
  if (has_best(evolution)) outcome.set_best(evolution.best());
  if (options.keep_population) {
    for (const auto& member : evolution.population()) outcome.keep(member);
  }
  return outcome;
}

/// `fingerprint()` identifies the caller's problem. Only checkpoints call it.
template <class Length, class Route, class T, class L, class Fingerprint>
[[gnu::cold]] Result<Length, Route> run(Setup<T, L>& setup, const Options& options,
                                        const Fingerprint& fingerprint) {
  if (setup.costs.are_told)
    refuse("the costs of this GA are told: call start, and then ask and tell");
  Owner<Checkpointer<T, L>> checkpoints;
  if (!options.checkpoint.empty())
    checkpoints = Owner(new Checkpointer<T, L>(setup, options, fingerprint()));
  const bool is_alone = !setup.settings.islands && options.network == nullptr;
  Outcome<T, L> outcome = is_alone ? run_population(setup, options, checkpoints.get())
                                   : IslandRun<T, L>(setup, options, checkpoints.get()).run();
  if (checkpoints) outcome.checkpoint_error = checkpoints->error();
  return result_of<Length, Route>(outcome, setup);
}

}  // namespace subtour::detail
