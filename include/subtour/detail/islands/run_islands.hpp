#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "subtour/detail/checkpoint/checkpointer.hpp"
#include "subtour/detail/engine/outcome.hpp"
#include "subtour/detail/islands/survey.hpp"

namespace subtour::detail {

/// A run of several islands, or of several ranks. They go on apart from one synchronization to the
/// next, and there the run looks at stops, calls its observers and lets tours migrate.
template <class T, class L>
class IslandRun {
  using Member = Individual<T, L>;

 public:
  [[gnu::cold]] IslandRun(Setup<T, L>& setup, const Options& options,
                          Checkpointer<T, L>* checkpoints)
      : setup_(setup),
        options_(options),
        checkpoints_(checkpoints),
        ranks_(options.network),
        group_(setup, ranks_),
        reporter_(setup) {}

  [[gnu::cold]] Outcome<T, L> run() {
    if (checkpoints_ != nullptr)
      synchronization_ = checkpoints_->open(group_.islands(), group_.first());
    std::optional<Stop> stop;
    while (!stop) {
      group_.advance(synchronization_, slice);
      survey_ = Survey<T, L>(group_, synchronization_, setup_, ranks_);
      if (!survey_.any_due) stop = synchronize();
      if (!stop) stop = survey_.interruption;
      if (!stop && !survey_.any_due) migrate();
      if (checkpoints_ != nullptr && (stop || ranks_.agreed(checkpoints_->is_due())))
        checkpoints_->save(group_.islands(), synchronization_);
    }
    Outcome<T, L> outcome{*stop, survey_.progress.generation, survey_.progress.evaluations};
    if (survey_.best_island >= 0) outcome.set_best(best());
    if (options_.keep_population) gather_members(outcome);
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

  void migrate() {
    const Shared& policy = setup_.settings.islands;
    if (policy && synchronization_ > 0) group_.migrate(shared_as<Islands>(policy));
    synchronization_ += policy ? shared_as<Islands>(policy).interval : 1;
  }

  /// Only rank 0 calls the observers, but all ranks help to fetch the best tour.
  bool report() {
    if (!ranks_.agreed(setup_.settings.observers != nullptr) || survey_.populated == 0)
      return false;
    const Member& member = best();
    Buffer<const std::vector<Member>*> populations;
    for (int index = 0; index < group_.islands().size(); ++index)
      populations.push_back(&group_.islands()[index].state().population);
    return ranks_.agreed(ranks_.leads() && reporter_.report(survey_.progress, member, populations));
  }

  /// The best tour that the last survey found, on every rank.
  [[gnu::cold]] const Member& best() {
    const int island = survey_.best_island;
    if (island == best_island_ && !is_better(survey_.best, best_)) return best_;
    const int owner = group_.rank_of(island);
    std::string bytes;
    if (owner == ranks_.own()) put_member(bytes, group_.islands()[island - group_.first()].best());
    bytes = ranks_.broadcast(std::move(bytes), owner);
    ByteReader reader(bytes);
    best_ = read_member(reader, setup_);
    best_island_ = island;
    return best_;
  }

  [[gnu::cold]] void gather_members(Outcome<T, L>& outcome) {
    std::string own;
    for (int index = 0; index < group_.islands().size(); ++index) {
      for (const Member& member : group_.islands()[index].population()) put_member(own, member);
    }
    for (const std::string& message : ranks_.gather(own)) {
      for (ByteReader reader(message); !reader.at_end();) outcome.keep(read_member(reader, setup_));
    }
  }

  Setup<T, L>& setup_;
  const Options& options_;
  Checkpointer<T, L>* checkpoints_;
  Ranks ranks_;
  IslandGroup<T, L> group_;
  Reporter<T, L> reporter_;
  /// The generation of the next one.
  std::int64_t synchronization_ = 0;
  Survey<T, L> survey_;
  Member best_;
  int best_island_ = -1;
};

}  // namespace subtour::detail
