#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "subtour/detail/front/algorithm_data.hpp"
#include "subtour/detail/front/uses.hpp"
#include "subtour/detail/operator/parameters.hpp"

namespace subtour::detail {

/// Lists all that can be seen of an algorithm: its operators with their parameters, its rates, its
/// sizes, its own stops and its islands. Functions of the caller's cannot be seen.
class AlgorithmParameters {
 public:
  template <IsAlgorithm A>
  static void list(const A& algorithm, Parameters& into) {
    const AlgorithmData& data = Access::data(algorithm);
    const auto listers = listers_of(typename UsesOf<A>::Operators{});
    AlgorithmParameters(listers, into).list(data.stages);
    into.add(data.run.liberties.node_penalties);
    if (data.run.islands) list(shared_as<Islands>(data.run.islands), into);
  }

 private:
  struct Lister {
    const PolicyType* type;
    void (*list)(const void* op, Parameters& into);
  };

  AlgorithmParameters(std::span<const Lister> listers, Parameters& into)
      : listers_(listers), into_(into) {}

  template <class Op>
  static void list_operator(const void* op, Parameters& into) {
    into.add(*static_cast<const Op*>(op));
  }

  template <class... U>
  static std::array<Lister, sizeof...(U)> listers_of(Uses<U...> /*uses*/) {
    return {Lister{&policy_type<U>, list_operator<typename U::Type>}...};
  }

  /// Those of the library count by name alone, since a later release may tune them.
  static bool is_library_preset(const Stages& stages) {
    if (stages.make != nullptr || !stages.maker) return false;
    const auto& name = shared_as<std::string>(stages.maker);
    return name == "auto" || name == "spx" || name == "eax" || name == "paper-ga" ||
           name == "paper-hybrid" || name == "routing";
  }

  void list(const Stages& stages) const {
    const Stage& own = stages.settings;
    for (const Policy& policy : own.breeding.operators) list(policy);
    into_.add(own.breeding.population, own.breeding.offspring, own.breeding.children,
              own.breeding.crossover_rate, own.breeding.mutation_rate);
    into_.add(own.stops.stall, own.stops.stall_share, own.stops.generations, own.stops.convergence);
    into_.add(own.restarts, own.keeps_best, stages.rounds, stages.deadline);
    if (is_library_preset(stages)) return;
    for (const Shared* part : {&stages.first, &stages.second}) {
      into_.add(*part != nullptr);
      if (*part) list(shared_as<Stages>(*part));
    }
  }

  void list(const Policy& policy) const {
    into_.add(policy.op != nullptr);
    for (const Lister& lister : listers_) {
      if (policy.op && lister.type == policy.type) lister.list(policy.op.get(), into_);
    }
  }

  static void list([[maybe_unused]] const Islands& islands, [[maybe_unused]] Parameters& into) {
#ifdef __cpp_rtti
    const auto* best = islands.migrants.target<BestMigrants>();
    const auto* random = islands.migrants.target<RandomMigrants>();
    into.add(islands.topology.target<CompleteTopology>() != nullptr,
             best != nullptr ? best->count : -1, random != nullptr ? random->count : -1);
#endif
  }

  std::span<const Lister> listers_;
  Parameters& into_;
};

}  // namespace subtour::detail
