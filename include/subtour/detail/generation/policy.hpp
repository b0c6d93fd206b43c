#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <type_traits>

#include "subtour/detail/core/shared.hpp"
#include "subtour/detail/host/type_name.hpp"

// A GA is plain data: it holds its policies with their types hidden. The types are found again
// when it meets a problem; see binding.hpp.
namespace subtour::detail {

enum Slot : std::uint8_t {
  initialization_slot,
  selection_slot,
  crossover_slot,
  mutation_slot,
  local_search_slot,
  replacement_slot,
  on_mating_slot,
  objective_slot,
  on_generation_slot,
  tour_slot,
};

/// The slots before this one hold operators.
inline constexpr Slot operator_slots = on_mating_slot;

/// A type of policy in a slot.
template <Slot S, class Op>
struct Use {
  static constexpr Slot slot = S;
  using Type = Op;
};

/// A `Use` at run time. It is known by its address, or across shared libraries by its name.
struct PolicyType {
  const char* name;
  Slot slot;
  /// Whether two policies of this type are the same if their `bytes` are.
  bool is_plain;
  std::size_t bytes;
};

/// Not constant, so that no linker takes two of them for one.
template <class U, class Op = typename U::Type>
inline constinit PolicyType policy_type{type_name<U>(), U::slot, std::is_trivially_copyable_v<Op>,
                                        std::is_empty_v<Op> ? 0 : sizeof(Op)};

/// What a setter was given. It is never called, only copied, so copies of a GA share it.
struct Policy {
  Shared op{};
  const PolicyType* type = nullptr;

  /// Whether one setter gave both, or they are plain copies, as lambdas that capture references
  /// are.
  bool is_same(const Policy& other) const {
    return op == other.op || (type == other.type && type->is_plain &&
                              std::memcmp(op.get(), other.op.get(), type->bytes) == 0);
  }
};

template <Slot S, class Op>
Policy policy_of(const Op& op) {
  return {share(new Op(op)), &policy_type<Use<S, Op>>};
}

/// The operators, rates and sizes of a GA. What has not been set has its default.
struct Breeding {
  std::array<Policy, operator_slots> operators{};
  std::optional<int> population{};
  /// Of a generation. By default it follows the population.
  std::optional<int> offspring{};
  /// Of a mating.
  std::optional<int> children{};
  std::optional<double> crossover_rate{};
  std::optional<double> mutation_rate{};

  int members() const { return population.value_or(100); }
  int children_each() const { return children.value_or(2); }
  double chance_to_cross() const { return crossover_rate.value_or(0.9); }
  double chance_to_mutate() const { return mutation_rate.value_or(0.1); }

  /// Takes all that has been set in `later`.
  void update(const Breeding& later) {
    for (int slot = 0; slot < operator_slots; ++slot) {
      if (later.operators[slot].op) operators[slot] = later.operators[slot];
    }
    if (later.population) population = later.population;
    if (later.offspring) offspring = later.offspring;
    if (later.children) children = later.children;
    if (later.crossover_rate) crossover_rate = later.crossover_rate;
    if (later.mutation_rate) mutation_rate = later.mutation_rate;
  }
};

}  // namespace subtour::detail
