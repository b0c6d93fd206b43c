#pragma once

#include <algorithm>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/detail/front/settings.hpp"
#include "subtour/detail/operator/names.hpp"
#include "subtour/detail/run/reporter.hpp"
#include "subtour/engine/network.hpp"

namespace subtour::detail {

/// What an algorithm allows `solve` to do.
struct Liberties {
  bool node_penalties = false;
  /// An unchanged preset holds no function of the caller's, so it may have all cores.
  bool is_unchanged_preset = false;
  /// This one and the next follow from the algorithm's type.
  bool merging_points = false;
  bool renumbering = false;
};

/// What an algorithm holds for the whole run, whatever its stages. The code for observers and for
/// islands comes with their setters, so that only a program that calls those compiles it.
struct WholeRun {
  /// The observers and the objective. One that several parts share stands once.
  std::vector<Policy> policies;
  Reporter* (*new_reporter)(const WholeRun&) = nullptr;
  /// The `Islands`, if there are several.
  Shared islands;
  Outcome (*run_islands)(const WholeRun&, const Run&, const Ranks&, Plugin*) = nullptr;
  Liberties liberties;
  /// The preset's name, and what was set after it. A checkpoint must match this, so a preset may
  /// be retuned without disowning old checkpoints.
  Settings description;

  int island_count() const { return islands ? shared_as<Islands>(islands).count : 1; }

  template <std::same_as<Islands> Own>
  [[gnu::cold]] void set_islands(Own policy) {
    check_islands(policy);
    islands = policy.count > 1 ? share(new Own(std::move(policy))) : nullptr;
    run_islands = [](const WholeRun& own, const Run& run, const Ranks& ranks, Plugin* plugin) {
      return IslandRun(run, shared_as<Own>(own.islands), ranks).run(plugin);
    };
    describe_islands();
  }

  /// An observer that returns nothing lets the run proceed.
  template <class Op>
  void add_observer(Op op) {
    Observer observer = [own = std::move(op)](const Statistics& statistics) mutable {
      if constexpr (std::is_void_v<decltype(own(statistics))>) {
        own(statistics);
        return Next::proceed;
      } else {
        return own(statistics);
      }
    };
    policies.push_back(policy_of<on_generation_slot>(observer));
    new_reporter = [](const WholeRun& own) -> Reporter* {
      std::vector<Observer> observers;
      for (const Policy& policy : own.policies) {
        if (policy.type->slot == on_generation_slot)
          observers.push_back(shared_as<Observer>(policy.op));
      }
      return new StatisticsReporter<Observer>(std::move(observers));
    };
  }

  [[gnu::cold]] void clear(Slot slot) {
    std::vector<Policy> kept;
    for (const Policy& old : policies) {
      if (old.type->slot != slot) kept.push_back(old);
    }
    policies.swap(kept);
  }

  [[gnu::cold, gnu::noinline]] void name(std::string_view preset) {
    description = {};
    description.set("preset", preset);
    describe_islands();
  }

  /// Takes in that of a later part.
  [[gnu::cold, gnu::noinline]] void merge(const WholeRun& later, std::string_view joint) {
    for (const Policy& policy : later.policies) {
      bool is_new = true;
      for (const Policy& own : policies) is_new = is_new && !own.is_same(policy);
      if (is_new) policies.push_back(policy);
    }
    if (later.new_reporter != nullptr) new_reporter = later.new_reporter;
    if (later.islands) {
      islands = later.islands;
      run_islands = later.run_islands;
    }
    liberties.node_penalties |= later.liberties.node_penalties;
    liberties.is_unchanged_preset &= later.liberties.is_unchanged_preset;
    description.merge(later.description, text(joint, description.size(), '.'));
  }

  /// A part that is chosen or made during a run cannot bring observers, islands or an objective.
  void check_is_empty(const char* remedy) const {
    if (!policies.empty() || islands)
      refuse("observers, islands and the objective belong to the whole run: set them ", remedy);
  }

 private:
  void describe_islands() {
    description.erase("islands");
    if (islands)
      description.set("islands", text(island_count(), '/', shared_as<Islands>(islands).interval));
  }
};

/// All that a `Ga` holds.
struct AlgorithmData {
  Stages stages;
  WholeRun run;

  // Out of line, since every setter copies and destroys one.
  AlgorithmData() = default;
  [[gnu::noinline, gnu::cold]] AlgorithmData(const Stages& own) : stages(own) {}
  [[gnu::noinline, gnu::cold]] AlgorithmData(const AlgorithmData&) = default;
  [[gnu::noinline, gnu::cold]] AlgorithmData& operator=(const AlgorithmData&) = default;
  [[gnu::noinline, gnu::cold]] ~AlgorithmData() = default;

  /// A change of an operator, a rate or a size goes into checkpoints, and ends a preset.
  [[gnu::cold, gnu::noinline]] Breeding& change(std::string_view key, Piece value) {
    run.description.set(key, text(value));
    run.liberties.is_unchanged_preset = false;
    stages.settings.is_changed = true;
    return stages.settings.breeding;
  }

  [[gnu::cold, gnu::noinline]] void put(const Policy& policy) {
    const Slot slot = policy.type->slot;
    if (slot < operator_slots) {
      stages.settings.breeding.operators[slot] = policy;
      return;
    }
    stages.settings.is_changed = true;
    run.clear(slot);
    run.policies.push_back(policy);
  }

  /// A policy without a key stays out of checkpoints.
  [[gnu::cold, gnu::noinline]] void put(const Policy& policy, std::string_view key,
                                        const FullName& name) {
    if (!key.empty()) change(key, name.view());
    put(policy);
  }

  /// Makes the stages the first part of new ones.
  [[gnu::cold, gnu::noinline]] void nest(std::int64_t rounds, Stages::Make make, Shared maker) {
    Stages whole;
    whole.first = share(new Stages(stages));
    whole.rounds = std::min(rounds, most_stages);
    whole.make = make;
    whole.maker = std::move(maker);
    stages = whole;
  }

  /// What is set later stands beside the preset, and not in it.
  [[gnu::cold, gnu::noinline]] void make_preset(std::string_view name) {
    const std::optional<Seconds> deadline = std::exchange(stages.deadline, std::nullopt);
    nest(1, nullptr, share(new std::string(name)));
    stages.deadline = deadline;
    run.name(name);
    run.liberties.is_unchanged_preset = true;
  }

  /// After `nest`.
  [[gnu::cold, gnu::noinline]] void add_part(const AlgorithmData& second, std::string_view joint) {
    stages.second = share(new Stages(second.stages));
    run.merge(second.run, joint);
  }
};

/// The library's way into the fronts.
struct Access {
  template <class A>
  static auto& data(A& algorithm) {
    return algorithm.data_;
  }

  template <class A>
  static A make(const AlgorithmData& data) {
    return A(data);
  }

  static const Ranks& ranks(const Network* network) {
    static const Ranks alone;
    return network != nullptr ? *network->ranks_ : alone;
  }

  static bool allows_threads(const Network* network) {
    return network == nullptr || network->allows_threads();
  }

  static auto runner(const Network& network) { return network.run_; }
};

/// A restart for the rounds of a preset. A lone initial tour is most likely a good one, and a new
/// GA would stall before it had caught up with it.
template <class A>
A as_new_round(const A& algorithm) {
  A round = algorithm.restart();
  Access::data(round).stages.settings.skips_lone_initial = true;
  return round;
}

}  // namespace subtour::detail
