#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "subtour/detail/ranks/ranks.hpp"
#include "subtour/detail/run/parcels.hpp"
#include "subtour/detail/run/run_loop.hpp"
#include "subtour/engine/islands.hpp"

namespace subtour::detail {

inline bool is_due(const AnyEvolver& island, std::int64_t until) {
  return !island.stop() && (island.size() == 0 || island.progress().generation < until);
}

/// The block of a run's islands that this rank holds. What they do depends on their numbers and
/// never on the ranks that hold them.
template <class Policy>
class IslandGroup {
 public:
  [[gnu::cold]] IslandGroup(const Run& run, const Policy& policy, const Ranks& ranks)
      : run_(run), policy_(policy), ranks_(ranks), first_(first_of(ranks.own())) {
    const int here = first_of(ranks.own() + 1) - first_;
    std::vector<std::unique_ptr<AnyEvolver>>(here).swap(owners_);
    for (int index = 0; index < here; ++index) {
      owners_[index] = run.start({.number = first_ + index,
                                  .populations = policy.count,
                                  .populations_here = here,
                                  .is_observed = false,
                                  .is_first_here = index == 0});
      islands_.push_back(owners_[index].get());
    }
  }

  std::span<AnyEvolver* const> islands() const { return islands_; }
  /// The number of this rank's first island.
  int first() const { return first_; }

  int rank_of(int island) const {
    return static_cast<int>(std::int64_t{island} * ranks_.count() / policy_.count);
  }

  /// Brings every island to a generation, or as far as it gets in a slice of time. Threads take
  /// whole islands if there are enough, and otherwise share each generation. An observer of
  /// matings keeps the islands on the caller's thread.
  [[gnu::cold]] void advance(std::int64_t until, Seconds slice) {
    const auto work = [&](int index, int /*thread*/) {
      const Seconds pause = run_.clock.elapsed() + slice;
      while (is_due(*islands_[index], until) && !run_.clock.poll()) {
        islands_[index]->step();
        if (run_.clock.elapsed() >= pause) return;
      }
    };
    if (size_of(islands_) >= run_.workers().available() && run_.spec.mating_observers.empty())
      return run_.workers().for_each(size_of(islands_), work);
    for (int index = 0; index < size_of(islands_); ++index) work(index, 0);
  }

  [[gnu::cold]] void migrate() {
    Parcels parcels(run_, ranks_.count() == 1);
    std::vector<std::string> messages(ranks_.count());
    for (int index = 0; index < size_of(islands_); ++index)
      emigrate(first_ + index, parcels, messages);
    ranks_.exchange(messages);
    for (const std::string& message : messages) {
      for (ByteReader reader(message); !reader.at_end();) {
        AnyEvolver& destination = *islands_[reader.small_number() - first_];
        immigrate(parcels.read(reader), destination);
      }
    }
  }

 private:
  int first_of(int rank) const {
    return static_cast<int>((std::int64_t{rank} * policy_.count + ranks_.count() - 1) /
                            ranks_.count());
  }

  [[gnu::cold]] static std::vector<AnyMember> scores_of(const AnyEvolver& island) {
    std::vector<AnyMember> members(island.size());
    for (int index = 0; index < island.size(); ++index)
      members[index] = island.member(index, false);
    return members;
  }

  [[gnu::cold]] void emigrate(int number, Parcels& parcels,
                              std::vector<std::string>& messages) const {
    const AnyEvolver& island = *islands_[number - first_];
    if (island.size() == 0) return;
    const std::vector<AnyMember> members = scores_of(island);
    std::vector<double> costs(members.size());
    for (int index = 0; index < island.size(); ++index) costs[index] = members[index].cost;
    if (run_.spec.extras.standings != nullptr) costs = run_.spec.extras.standings(members);
    const Progress now = island.progress();
    Rng rng(
        stream_key(hash_in(run_.spec.seed, number), now.stage, now.generation, Purpose::migrating));
    const std::vector<std::size_t> migrants = policy_.migrants(costs, rng);
    for (const int destination : policy_.topology(number, policy_.count)) {
      check_index(destination, policy_.count, "the topology's island");
      for (const std::size_t migrant : migrants) {
        if (migrant >= costs.size())
          refuse("migrant ", migrant, " is not in a population of ", costs.size());
        put_number(messages[rank_of(destination)], destination);
        parcels.put(messages[rank_of(destination)], island.member(static_cast<int>(migrant)));
      }
    }
  }

  /// The worst member, if the migrant is better.
  [[gnu::cold]] std::optional<int> loser_to(const AnyMember& migrant,
                                            std::vector<AnyMember> members) const {
    if (run_.spec.extras.standings == nullptr) {
      const int worst = worst_index(members);
      return is_clearly_better(migrant, members[worst]) ? std::optional(worst) : std::nullopt;
    }
    add_to(members) = migrant;
    const std::vector<double> standings = run_.spec.extras.standings(members);
    const auto worst = std::max_element(standings.begin(), standings.end());
    return standings.back() < *worst ? std::optional(static_cast<int>(worst - standings.begin()))
                                     : std::nullopt;
  }

  /// A migrant replaces the worst member, if it is better and not there already.
  [[gnu::cold]] void immigrate(AnyMember migrant, AnyEvolver& island) const {
    if (island.stop()) return;
    const std::vector<AnyMember> members = scores_of(island);
    const std::optional<int> worst = loser_to(migrant, members);
    if (!worst) return;
    for (int index = 0; index < island.size(); ++index) {
      const bool is_equal = !is_clearly_better(members[index], migrant) &&
                            !is_clearly_better(migrant, members[index]);
      if (is_equal &&
          is_same_solution(island.member(index).tour, migrant.tour, migrant.source.is_order))
        return;
    }
    island.replace(*worst, std::move(migrant));
  }

  const Run& run_;
  const Policy& policy_;
  const Ranks& ranks_;
  int first_;
  std::vector<std::unique_ptr<AnyEvolver>> owners_;
  Buffer<AnyEvolver*> islands_;
};

}  // namespace subtour::detail
