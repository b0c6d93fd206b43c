#pragma once

#include <concepts>
#include <cstddef>
#include <ranges>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/concepts.hpp"
#include "subtour/engine/result.hpp"

// What each slot of a GA expects, checked so that the compiler's first words name the slot.
namespace subtour::detail {

enum Slot : std::uint8_t {
  initialization_slot,
  selection_slot,
  crossover_slot,
  mutation_slot,
  local_search_slot,
  replacement_slot,
  on_mating_slot,
  on_generation_slot,
  tour_slot,
};

template <Slot S, bool Fits>
constexpr bool expect() {
  static_assert(Fits || S != initialization_slot,
                "subtour: the initialization slot expects op(tour, problem, rng)");
  static_assert(Fits || S != selection_slot,
                "subtour: the selection slot expects op(costs, chosen, rng)");
  static_assert(Fits || S != crossover_slot,
                "subtour: the crossover slot expects op(a, b, children, problem, rng), and the "
                "call of any tag it derives from");
  static_assert(Fits || S != mutation_slot,
                "subtour: the mutation slot expects op(tour, problem, rng)");
  static_assert(Fits || S != local_search_slot,
                "subtour: the local_search slot expects op(tour, problem, rng) that returns the "
                "gain, and the call of any tag it derives from");
  static_assert(Fits || S != replacement_slot,
                "subtour: the replacement slot expects op(population, offspring, problem, rng), or "
                "start, score and accept with JudgesEdits");
  static_assert(Fits || S != on_mating_slot,
                "subtour: the on_mating slot expects op(a, b, children)");
  static_assert(
      Fits || S != on_generation_slot,
      "subtour: the on_generation slot expects op(statistics) that returns void or subtour::Next");
  static_assert(Fits || S != tour_slot,
                "subtour: the tour slot expects a container that owns its integers, such as "
                "std::vector<int>");
  return Fits;
}

template <Slot S, class Op>
struct InSlot {
  Op op;
};

template <class Slots, class... Ops>
struct PoliciesIn;

/// A policy for each slot: a tuple that compiles quickly.
template <std::size_t... Index, class... Ops>
struct PoliciesIn<std::index_sequence<Index...>, Ops...>
    : InSlot<static_cast<Slot>(Index), Ops>... {};

template <class... Ops>
using PolicySet = PoliciesIn<std::index_sequence_for<Ops...>, Ops...>;

template <Slot S, class Op>
Op& policy_in(InSlot<S, Op>& slot) {
  return slot.op;
}
template <Slot S, class Op>
const Op& policy_in(const InSlot<S, Op>& slot) {
  return slot.op;
}

template <Slot S, class Policies>
using PolicyIn = std::remove_reference_t<decltype(policy_in<S>(std::declval<Policies&>()))>;

/// All that can be asked of a policy before the problem is known.
template <class Op>
concept MayBePolicy = std::copy_constructible<Op> &&
                      (std::is_class_v<Op> || std::is_function_v<std::remove_pointer_t<Op>>);

template <class T>
concept OwningTour = MutableTour<T> && std::semiregular<T> && !std::ranges::borrowed_range<T> &&
                     !std::ranges::view<T>;

template <class Op>
concept GenerationObserver = std::invocable<Op&, const Statistics&> &&
                             (std::is_void_v<std::invoke_result_t<Op&, const Statistics&>> ||
                              std::same_as<std::invoke_result_t<Op&, const Statistics&>, Next>);

/// The population as a read-only range of tours.
template <class T, class L>
auto tours_of(const std::vector<Individual<T, L>>& population) {
  return std::views::transform(std::span(population), &Individual<T, L>::tour);
}

template <class T, class L>
using ToursOf = decltype(tours_of(std::declval<const std::vector<Individual<T, L>>&>()));

struct NoMatingObserver {
  template <class T, class Children>
  void operator()(const T& /*a*/, const T& /*b*/, const Children& /*children*/) const {}
};

template <class Op, class T, class P>
concept FitsCrossover =
    ((Declares<Op, SeesPopulation> &&
      std::invocable<Op&, const T&, const T&, const ToursOf<T, Length<P>>&, std::span<T>&, const P&,
                     Rng&>) ||
     (!Declares<Op, SeesPopulation> && Crossover<Op, T, P>)) &&
    (!Declares<Op, ProposesEdits> ||
     requires(Op& op, const LinkedTour& tour, EditList<Length<P>>& edits, const P& problem,
              Rng& rng) { op.propose(tour, tour, 1, edits, problem, rng); });

template <class Op, class T, class P>
concept FitsLocalSearch =
    LocalSearch<Op, T, P> && (!Declares<Op, StartsFromCities> ||
                              std::invocable<Op&, T&, std::span<const City>&, const P&, Rng&>);

template <class Op, class T, class P>
concept FitsReplacement =
    (!Declares<Op, JudgesEdits> && Replacement<Op, T, P>) ||
    (Declares<Op, JudgesEdits> &&
     requires(Op& op, const ToursOf<T, Length<P>>& tours, const Edit<Length<P>>& edit) {
       op.start(tours);
       { std::as_const(op).score(edit) } -> std::convertible_to<double>;
       op.accept(edit);
     });

/// The first slot whose policy does not fit, or `tour_slot` if all do.
template <class T, class P, class Policies>
constexpr Slot first_misfit() {
  if (!Initialization<PolicyIn<initialization_slot, Policies>, T, P>) return initialization_slot;
  if (!Selection<PolicyIn<selection_slot, Policies>, Length<P>>) return selection_slot;
  if (!FitsCrossover<PolicyIn<crossover_slot, Policies>, T, P>) return crossover_slot;
  if (!Mutation<PolicyIn<mutation_slot, Policies>, T, P>) return mutation_slot;
  if (!FitsLocalSearch<PolicyIn<local_search_slot, Policies>, T, P>) return local_search_slot;
  if (!FitsReplacement<PolicyIn<replacement_slot, Policies>, T, P>) return replacement_slot;
  if (!std::invocable<PolicyIn<on_mating_slot, Policies>&, const T&, const T&,
                      const std::span<const T>&>)
    return on_mating_slot;
  return tour_slot;
}

}  // namespace subtour::detail
