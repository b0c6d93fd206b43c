#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "subtour/detail/generation/step.hpp"
#include "subtour/detail/run/any_member.hpp"

// Small work on an `EvolutionState` and its members.
namespace subtour::detail {

enum class Purpose : std::uint8_t { populating, breeding, migrating };

/// The root of the random numbers of one batch or migration. As it needs only the counters of the
/// state, a resumed run draws what an unbroken one would.
inline std::uint64_t stream_key(std::uint64_t seed, int stage, std::int64_t generation,
                                Purpose purpose) {
  return hash_in(hash_in(hash_in(seed, stage), generation), static_cast<std::uint64_t>(purpose));
}

inline Memories memories_in(Learned& learned) {
  return {&learned.crossover, &learned.mutation, &learned.local_search};
}

/// A state from before operators could learn has no memories, and gets the first ones.
[[gnu::cold]] inline void check_memories(const Memories& stored, const Memories& first) {
  for (int slot = 0; slot < size_of(stored); ++slot) {
    if (stored[slot]->empty()) {
      stored[slot]->swap(*first[slot]);
    } else if (stored[slot]->size() != first[slot]->size()) {
      refuse("the state has ", stored[slot]->size(), " learnt values for an operator that keeps ",
             first[slot]->size());
    }
  }
}

/// By `resize`, which is compiled anyway.
template <class Member>
[[gnu::noinline]] Member& add_to(std::vector<Member>& members) {
  members.resize(members.size() + 1);
  return members.back();
}

template <class Member>
void set_only(std::vector<Member>& members, const Member& member) {
  members.clear();
  add_to(members) = member;
}

/// Adds the best tour so far, and that from before the last restart if it is another.
template <class L, class T>
[[gnu::cold]] void add_the_best(const EvolutionState<L, T>& state, Members<T, L>& members) {
  const bool has_best = !state.population.empty();
  if (has_best) add_to(members) = state.best;
  for (const Individual<T, L>& earlier : state.incumbent) {
    if (!has_best || is_better(state.best, earlier) || is_better(earlier, state.best))
      add_to(members) = earlier;
  }
}

template <class T, class L>
[[gnu::noinline]] AnyMember to_any(const Individual<T, L>& member, bool with_tour = true) {
  return {with_tour ? any_tour(member.tour) : AnyTour(),
          member.length,
          0,
          member.cost,
          0,
          member.source,
          member.costs};
}

template <class T, class L>
[[gnu::cold, gnu::noinline]] void move_member(AnyMember& from, Individual<T, L>& to) {
  to.tour = typed_tour<T>(std::move(from.tour));
  to.length = from.length.as<L>();
  to.cost = from.cost;
  to.costs.swap(from.costs);
  to.source.is_order = from.source.is_order;
}

template <class From, class To>
void copy_counters(const From& from, To& to) {
  to.generation = from.generation;
  to.evaluations = from.evaluations;
  to.stage = from.stage;
  to.stage_start = from.stage_start;
  to.last_improvement = from.last_improvement;
}

template <class L, class T>
AnyState without_population(const EvolutionState<L, T>& state) {
  AnyState any{.best = to_any(state.best),
               .stage_best = to_any(state.stage_best),
               .learned = state.learned,
               .cache = state.cache};
  copy_counters(state, any);
  for (const auto& member : state.incumbent) add_to(any.incumbent) = to_any(member);
  return any;
}

template <class L, class T>
void move_state(AnyState& from, EvolutionState<L, T>& to) {
  copy_counters(from, to);
  if (from.population.empty()) return;
  move_member(from.best, to.best);
  move_member(from.stage_best, to.stage_best);
  for (AnyMember& member : from.population) move_member(member, add_to(to.population));
  for (AnyMember& member : from.incumbent) move_member(member, add_to(to.incumbent));
  to.learned = std::move(from.learned);
  to.cache.swap(from.cache);
}

}  // namespace subtour::detail
