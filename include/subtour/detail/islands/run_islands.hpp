#pragma once

#include <optional>
#include <string>

#include "subtour/detail/islands/survey.hpp"

namespace subtour::detail {

/// A run of islands. They go on apart from one synchronization to the next, and there the run looks
/// at stops, calls its observers and lets tours migrate. `Policy` is `Islands`; as a parameter, it
/// keeps this code out of the programs that have none.
template <class Policy>
class IslandRun {
 public:
  [[gnu::cold]] IslandRun(const Run& run, const Policy& policy, const Ranks& ranks)
      : run_(run), policy_(policy), ranks_(ranks), group_(run, policy, ranks) {
    if (ranks.count() > 1) check_can_be_saved(run.spec.extras, "a message between processes");
  }

  [[gnu::cold]] Outcome run(Plugin* plugin) {
    Populations islands{group_.islands(), group_.first()};
    if (plugin != nullptr) plugin->begin(islands);
    std::optional<Stop> stop;
    while (!stop) {
      group_.advance(islands.synchronization, slice);
      survey_ = Survey(group_.islands(), islands.synchronization, run_, ranks_);
      if (!survey_.any_due) stop = synchronize();
      if (!stop) stop = survey_.interruption;
      if (!stop && !survey_.any_due) {
        if (policy_.count > 1 && islands.synchronization > 0) group_.migrate();
        islands.synchronization += policy_.interval;
      }
      if (plugin != nullptr) plugin->pause(islands, stop.has_value());
    }
    Outcome outcome{*stop, survey_.progress.generation, survey_.progress.evaluations};
    if (survey_.progress.has_best) outcome.best = best();
    if (run_.spec.keeps_population) gather_members(outcome);
    return outcome;
  }

 private:
  /// How long islands may go without hearing of a stop or a failure on another rank.
  static constexpr Seconds slice{0.5};

  std::optional<Stop> synchronize() {
    const bool observer_said_stop = report();
    if (const auto stop = survey_.stop()) return stop;
    return observer_said_stop ? std::optional(Stop::requested) : std::nullopt;
  }

  /// Only rank 0 calls the observers, but all ranks help to fetch the best tour.
  bool report() {
    if (!ranks_.agreed(run_.spec.reporter != nullptr) || survey_.populated == 0) return false;
    const AnyMember& member = best();
    return ranks_.agreed(ranks_.leads() &&
                         run_.spec.reporter->report(
                             run_, survey_.progress, [&] { return member; }, group_.islands()));
  }

  /// The best tour that the last survey found, on every rank.
  [[gnu::cold]] const AnyMember& best() {
    const int island = survey_.best_island;
    // A survey knows only the first of several costs.
    if (island == best_island_ && !is_better(survey_.progress.best, best_score_) &&
        best_.costs.empty())
      return best_;
    const int owner = group_.rank_of(island);
    std::string bytes;
    Parcels parcels(run_, ranks_.count() == 1);
    if (owner == ranks_.own())
      parcels.put(bytes, group_.islands()[island - group_.first()]->member(AnyEvolver::the_best));
    ranks_.broadcast(bytes, owner);
    ByteReader reader(bytes);
    best_ = parcels.read(reader);
    best_score_ = survey_.progress.best;
    best_island_ = island;
    return best_;
  }

  [[gnu::cold]] void gather_members(Outcome& outcome) {
    std::string own;
    Parcels parcels(run_, ranks_.count() == 1);
    for (const AnyEvolver* island : group_.islands()) {
      for (int index = 0; index < island->size(); ++index) parcels.put(own, island->member(index));
    }
    for (const std::string& message : ranks_.gather(own)) {
      for (ByteReader reader(message); !reader.at_end();)
        add_to(outcome.population) = parcels.read(reader);
    }
  }

  const Run& run_;
  const Policy& policy_;
  const Ranks& ranks_;
  IslandGroup<Policy> group_;
  Survey survey_;
  AnyMember best_;
  Score best_score_;
  int best_island_ = -1;
};

}  // namespace subtour::detail
