#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "subtour/detail/islands/parcels.hpp"
#include "subtour/detail/islands/ranks.hpp"
#include "subtour/engine/evolution.hpp"
#include "subtour/engine/islands.hpp"

namespace subtour::detail {

/// The block of a run's islands that this rank holds. Each is an `Evolution`, used through its
/// public members. What they do depends on their numbers and never on the ranks that hold them.
template <class T, class L>
class IslandGroup {
  using Member = Individual<T, L>;
  using Island = Evolution<L, T>;

 public:
  [[gnu::cold]] IslandGroup(Setup<T, L>& setup, Ranks ranks)
      : setup_(setup), ranks_(ranks), first_(first_of(ranks.own())) {
    setup.islands_here = first_of(ranks.own() + 1) - first_;
    for (int index = 0; index < setup.islands_here; ++index)
      islands_.add(setup, share_of(first_ + index));
  }

  const OwnedList<Island>& islands() const { return islands_; }
  /// The number of this rank's first island.
  int first() const { return first_; }

  int rank_of(int island) const {
    return static_cast<int>(std::int64_t{island} * ranks_.count() / setup_.plan.islands);
  }

  static bool is_due(const Island& island, std::int64_t until) {
    return !island.stop() && (island.population().empty() || island.generation() < until);
  }

  /// Brings every island to a generation, or as far as it gets in a slice of time. Threads take
  /// whole islands if there are enough, and otherwise share each generation. An observer of
  /// matings keeps the islands on the caller's thread.
  [[gnu::cold]] void advance(std::int64_t until, Seconds slice) {
    const auto work = [&](int index, int /*thread*/) {
      const Seconds pause = setup_.clock.elapsed() + slice;
      while (is_due(islands_[index], until) && !setup_.clock.poll()) {
        islands_[index].step();
        if (setup_.clock.elapsed() >= pause) return;
      }
    };
    if (islands_.size() >= setup_.workers.available() && !setup_.on_mating)
      return setup_.workers.for_each(islands_.size(), nullptr, work);
    for (int index = 0; index < islands_.size(); ++index) work(index, 0);
  }

  [[gnu::cold]] void migrate(const Islands& policy) {
    std::vector<std::string> parcels(ranks_.count());
    for (int index = 0; index < islands_.size(); ++index) emigrate(first_ + index, policy, parcels);
    for (const std::string& parcel : ranks_.exchange(std::move(parcels))) {
      for (ByteReader reader(parcel); !reader.at_end();) {
        Island& destination = islands_[reader.small_number() - first_];
        immigrate(read_member(reader, setup_), destination);
      }
    }
  }

 private:
  int first_of(int rank) const {
    return static_cast<int>((std::int64_t{rank} * setup_.plan.islands + ranks_.count() - 1) /
                            ranks_.count());
  }

  /// The islands have equal parts of the budget.
  Share share_of(int island) const {
    Share share{hash_in(setup_.seed, island)};
    if (const auto& all = setup_.plan.evaluations)
      share.evaluations =
          *all / setup_.plan.islands + (island < *all % setup_.plan.islands ? 1 : 0);
    return share;
  }

  [[gnu::cold]] void emigrate(int number, const Islands& policy,
                              std::vector<std::string>& parcels) const {
    const auto& state = islands_[number - first_].state();
    if (state.population.empty()) return;
    Buffer<double> costs;
    for (const Member& member : state.population) costs.push_back(member.cost);
    Rng rng(stream_key(share_of(number).seed, state.stage, state.generation, Purpose::migrating));
    const std::vector<std::size_t> migrants = policy.migrants(costs, rng);
    for (const int destination : policy.topology(number, policy.count)) {
      check_index(destination, policy.count, "the topology's island");
      for (const std::size_t migrant : migrants) {
        if (migrant >= state.population.size())
          refuse("migrant ", migrant, " is not in a population of ", state.population.size());
        put_number(parcels[rank_of(destination)], destination);
        put_member(parcels[rank_of(destination)], state.population[migrant]);
      }
    }
  }

  /// A migrant replaces the worst member, if it is better and not there already.
  [[gnu::cold]] static void immigrate(const Member& migrant, Island& island) {
    if (island.stop()) return;
    const std::span<const Member> members = island.population();
    const int worst = worst_index(members);
    if (!is_clearly_better(migrant, members[worst])) return;
    for (const Member& member : members) {
      const bool is_equal =
          !is_clearly_better(member, migrant) && !is_clearly_better(migrant, member);
      if (is_equal && same_cycle(member.tour, migrant.tour)) return;
    }
    island.replace(worst, migrant.tour, migrant.cost);
  }

  Setup<T, L>& setup_;
  Ranks ranks_;
  int first_;
  OwnedList<Island> islands_;
};

}  // namespace subtour::detail
