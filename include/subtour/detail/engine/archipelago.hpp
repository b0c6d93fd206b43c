#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/engine/island.hpp"
#include "subtour/detail/engine/owned_list.hpp"
#include "subtour/engine/islands.hpp"
#include "subtour/engine/network.hpp"

namespace subtour::detail {

/// The state of all islands, the same on every rank.
template <class L>
struct Survey {
  bool interrupted = false;
  bool requested = false;
  bool any_due = false;
  bool any_at_target = false;
  bool all_ended = true;
  /// Of the last island.
  Stop ending = Stop::stall;
  std::int64_t generation = 0;
  int stage = 0;
  L best_length = unfinished<L>;
  int best_island = -1;
  double mean_length = 0;
};

/// The islands of a run, of which this rank holds one block, and all that passes between ranks.
/// What it computes depends on the islands' numbers and never on the ranks that hold them.
template <class T, class L>
class Archipelago {
  using Member = Individual<T, L>;

 public:
  Archipelago(Shared<T, L>& shared, const Islands& policy, Network& network)
      : shared_(shared), policy_(policy), network_(network) {
    for (int index = 0; index < policy.count; ++index) {
      if (rank_of(index) == network.rank()) islands_.add(shared, index);
    }
    shared.islands_here = islands_.size();
  }

  [[gnu::cold]] void restore(Checkpoint& checkpoint) {
    for (auto* island : islands_) island->restore(std::move(checkpoint.islands[island->index()]));
  }

  void start() {
    for (auto* island : islands_) island->start();
  }

  /// Brings every island to a generation, or as far as it gets in a slice of time. Threads take
  /// whole islands if there are enough, and otherwise share each generation.
  void advance(std::int64_t until, Seconds slice, Workers& workers) {
    const RunClock& clock = shared_.clock;
    const auto work = [&](Island<T, L>& island, Workers& helpers) {
      const Seconds pause = clock.elapsed() + slice;
      while (island.is_due(until) && !clock.poll()) {
        island.advance(helpers);
        if (clock.elapsed() >= pause) return;
      }
    };
    if (islands_.size() < workers.count() || observed_) {
      for (auto* island : islands_) work(*island, workers);
      return;
    }
    workers.for_each(islands_.size(), [&](int index, int /*worker*/) {
      Workers alone(1);
      work(islands_[index], alone);
    });
  }

  /// Keeps all islands on the caller's thread, for the sake of an observer of matings.
  void observe_matings(bool observed) { observed_ = observed; }

  [[gnu::cold]] Survey<L> survey(std::int64_t until) {
    const RunClock& clock = shared_.clock;
    std::string report;
    put_number(report, clock.raised());
    put_number(report, clock.raised() && clock.requested());
    for (const auto* island : islands_) describe(*island, until, report);
    Survey<L> all;
    int index = 0;
    for (const std::string& message : network_.exchange(std::vector(network_.size(), report))) {
      ByteReader reader(message);
      all.interrupted |= reader.bits() != 0;
      all.requested |= reader.bits() != 0;
      while (!reader.at_end()) include(reader, index++, all);
    }
    all.mean_length /= policy_.count;
    return all;
  }

  /// The best tour that a survey found, on every rank.
  [[gnu::cold]] const Member& best(const Survey<L>& all) {
    const int owner = rank_of(all.best_island);
    const Member* own = owner == network_.rank() ? &here(all.best_island).best() : nullptr;
    if (network_.size() == 1 && own != nullptr) return *own;
    if (std::pair(all.best_length, all.best_island) != std::pair(fetched_.length, fetched_from_)) {
      std::string bytes;
      if (own != nullptr) put_tour(bytes, view(own->tour));
      bytes = network_.broadcast(bytes, owner);
      fetched_ = shared_.member_from(ByteReader(bytes).tour(shared_.cities));
      fetched_from_ = all.best_island;
    }
    return fetched_;
  }

  [[gnu::cold]] void migrate() {
    std::vector<std::string> parcels(network_.size());
    for (const auto* island : islands_) pack(*island, parcels);
    for (const std::string& parcel : network_.exchange(std::move(parcels))) {
      for (ByteReader reader(parcel); !reader.at_end();) {
        const int destination = reader.small_number();
        here(destination).receive(reader.tour(shared_.cities));
      }
    }
  }

  /// The records of all islands, on rank 0.
  [[gnu::cold]] std::vector<std::string> gather_records() {
    std::vector<std::string> messages(network_.size());
    for (const auto* island : islands_) island->save(messages[0]);
    return network_.exchange(std::move(messages));
  }

 private:
  int rank_of(int island) const {
    return static_cast<int>(std::int64_t{island} * network_.size() / policy_.count);
  }
  Island<T, L>& here(int island) { return islands_[island - islands_[0].index()]; }

  static void describe(const Island<T, L>& island, std::int64_t until, std::string& report) {
    double sum = 0;
    for (const Member& member : island.population()) sum += static_cast<double>(member.length);
    put_number(report, island.is_due(until));
    put_number(report, island.reached_target());
    put_number(report, island.has_ended());
    put_number(report, static_cast<int>(island.ending()));
    put_number(report, island.progress().generation);
    put_number(report, island.progress().stage);
    put_number(report, std::bit_cast<std::uint64_t>(island.best().length));
    put_number(report,
               std::bit_cast<std::uint64_t>(sum / std::max(size_of(island.population()), 1)));
  }

  static void include(ByteReader& reader, int island, Survey<L>& all) {
    all.any_due |= reader.bits() != 0;
    all.any_at_target |= reader.bits() != 0;
    all.all_ended &= reader.bits() != 0;
    all.ending = static_cast<Stop>(reader.bits());
    all.generation = std::max(all.generation, reader.number());
    all.stage = std::max(all.stage, reader.small_number());
    if (const auto length = std::bit_cast<L>(reader.bits()); length < all.best_length) {
      all.best_length = length;
      all.best_island = island;
    }
    all.mean_length += std::bit_cast<double>(reader.bits());
  }

  [[gnu::cold]] void pack(const Island<T, L>& island, std::vector<std::string>& parcels) const {
    const auto& population = island.population();
    Buffer<double> costs;
    for (const Member& member : population) costs.push_back(static_cast<double>(member.length));
    Rng rng = island.migration_stream();
    const std::vector<std::size_t> migrants = policy_.migrants(costs, rng);
    for (const int destination : policy_.topology(island.index(), policy_.count)) {
      check_index(destination, policy_.count, "the topology's island");
      for (const std::size_t migrant : migrants) {
        if (migrant >= population.size())
          refuse("migrant ", migrant, " is not in a population of ", population.size());
        put_number(parcels[rank_of(destination)], destination);
        put_tour(parcels[rank_of(destination)], view(population[migrant].tour));
      }
    }
  }

  const Shared<T, L>& shared_;
  const Islands& policy_;
  Network& network_;
  OwnedList<Island<T, L>> islands_;
  Member fetched_{{}, unfinished<L>};
  int fetched_from_ = -1;
  bool observed_ = false;
};

}  // namespace subtour::detail
