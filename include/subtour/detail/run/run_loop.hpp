#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "subtour/detail/run/run.hpp"
#include "subtour/detail/run/state.hpp"

namespace subtour::detail {

/// The populations that this process has of a run.
struct Populations {
  std::span<AnyEvolver* const> here;
  /// The number of the first.
  int first = 0;
  /// The generation at which they next wait for each other.
  std::int64_t synchronization = 0;
};

/// Work that is done beside a run, at the moments when no population is in a step.
class Plugin {
 public:
  virtual void begin(Populations& populations) = 0;
  virtual void pause(const Populations& populations, bool is_last) = 0;

 protected:
  ~Plugin() = default;
};

/// How a run ended, in the operators' terms.
struct Outcome {
  Stop stop = Stop::stall;
  std::int64_t generations = 0;
  std::int64_t evaluations = 0;
  /// Its tour is empty if the run was stopped before it had finished one.
  AnyMember best{};
  /// Only if it was asked for.
  std::vector<AnyMember> population{};
  /// Only under several costs.
  std::vector<AnyMember> front{};
};

/// Steps one population until a stop. `agreed(stop)` has the last word on that.
[[gnu::cold]] inline Outcome run_population(
    const Run& run, Plugin* plugin, const Share& share = {},
    FunctionRef<std::optional<Stop>(std::optional<Stop>)> agreed = {}) {
  const std::unique_ptr<AnyEvolver> owner = run.start(share);
  AnyEvolver* const evolver = owner.get();
  Populations populations{{&evolver, 1}};
  if (plugin != nullptr) plugin->begin(populations);
  std::optional<Stop> stop = evolver->stop();
  while (!(stop = agreed ? agreed(stop) : stop)) {
    evolver->step();
    stop = evolver->stop();
    if (!stop) stop = interruption(run.clock);
    populations.synchronization = plugin != nullptr ? evolver->progress().generation : 0;
    if (plugin != nullptr && !stop) plugin->pause(populations, false);
  }
  const Progress last = evolver->progress();
  populations.synchronization = last.generation;
  if (plugin != nullptr) plugin->pause(populations, true);
  Outcome outcome{*stop, last.generation, last.evaluations};
  if (last.has_best) outcome.best = evolver->member(AnyEvolver::the_best);
  for (int index = 0; run.spec.keeps_population && index < evolver->size(); ++index)
    add_to(outcome.population) = evolver->member(index);
  return outcome;
}

/// A run returns a tour however early it is stopped, and none longer than an initial tour.
[[gnu::cold]] inline void settle_best(Outcome& outcome, const Run& run) {
  AnyMember& best = outcome.best;
  if (!best.tour.empty() && !best.source.is_length) return;
  const auto offer = [&](const std::vector<City>& cycle) {
    AnyMember own{cycle};
    run.measure(own, true);
    if (best.tour.empty() || is_better(own, best)) std::swap(best, own);
  };
  for (const std::vector<City>& cycle : run.spec.initial) offer(cycle);
  if (!run.spec.fallback.empty() && outcome.generations == 0 && run.clock.raised())
    offer(run.spec.fallback);
  if (!best.tour.empty()) return;
  best.tour.resize(run.cities);
  view(best.tour).set_identity();
  run.measure(best, true);
}

}  // namespace subtour::detail
