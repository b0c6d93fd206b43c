#pragma once

#include <algorithm>
#include <concepts>
#include <span>
#include <type_traits>
#include <utility>

#include "subtour/detail/front/uses.hpp"
#include "subtour/detail/generation/all_children.hpp"
#include "subtour/detail/generation/evaluator.hpp"
#include "subtour/detail/generation/tours_of.hpp"
#include "subtour/detail/operator/calls.hpp"
#include "subtour/engine/statistics.hpp"

// What each slot of a GA expects, checked so that the compiler's first words name the slot.
namespace subtour::detail {

template <Slot S, bool Fits>
constexpr bool expect() {
  static_assert(Fits || S != initialization_slot,
                "subtour: the initialization slot expects op(tour, problem, rng), with the tour by "
                "reference, and nothing that learns");
  static_assert(
      Fits || S != selection_slot,
      "subtour: the selection slot expects op(costs, chosen, rng), with doubles for costs "
      "under an objective, and nothing that learns");
  static_assert(Fits || S != crossover_slot,
                "subtour: the crossover slot expects op(a, b, children, problem, rng), and the "
                "call of any tag it derives from");
  static_assert(Fits || S != mutation_slot,
                "subtour: the mutation slot expects op(tour, problem, rng), with the tour by "
                "reference, and the call of any tag it derives from");
  static_assert(Fits || S != local_search_slot,
                "subtour: the local_search slot expects op(tour, problem, rng) that returns the "
                "gain, with the tour by reference, and the call of any tag it derives from");
  static_assert(Fits || S != replacement_slot,
                "subtour: the replacement slot expects op(population, offspring, problem, rng), or "
                "start, score and accept with JudgesEdits");
  static_assert(Fits || S != on_mating_slot,
                "subtour: the on_mating slot expects op(a, b, children)");
  static_assert(
      Fits || S != objective_slot,
      "subtour: the objective slot expects op(tour, problem) that returns a number or a range "
      "of them, or AskAndTell");
  static_assert(
      Fits || S != on_generation_slot,
      "subtour: the on_generation slot expects op(statistics) that returns void or subtour::Next");
  static_assert(Fits || S != tour_slot,
                "subtour: the tour slot expects a container that owns its integers, such as "
                "std::vector<int>");
  return Fits;
}

/// All that can be asked of a policy before the problem is known.
template <class Op>
concept MayBePolicy = std::copy_constructible<Op> &&
                      (std::is_class_v<Op> || std::is_function_v<std::remove_pointer_t<Op>>);

template <class T>
concept OwningTour = MutableTour<T> && std::semiregular<T> && !std::ranges::borrowed_range<T> &&
                     !std::ranges::enable_view<T>;

template <class Op>
concept GenerationObserver = std::invocable<Op&, const Statistics&> &&
                             (std::is_void_v<std::invoke_result_t<Op&, const Statistics&>> ||
                              std::same_as<std::invoke_result_t<Op&, const Statistics&>, Next>);

template <class Op>
concept LearnsIfDeclared = !Declares<Op, Learns> || requires(Op& op) {
  { op.memory() } -> std::convertible_to<std::span<double>>;
  { op.take_choice() } -> std::convertible_to<int>;
  op.learn(0, 0.0);
};

template <class Op, class T, class P>
concept FitsMutation =
    Mutation<Op, T, P> && !CopiesTour<Op, Leading<>, T, const P&, Rng&> && LearnsIfDeclared<Op>;

template <class Op, class T, class P, class G = Rng, class C = ChildrenFor<Op, T>>
concept Crosses =
    (Declares<Op, TakesManyParents> &&
     std::invocable<Op&, const ToursOf<T, Length<P>>&, C&, const P&, G&>) ||
    (!Declares<Op, SeesPopulation> && std::invocable<Op&, const T&, const T&, C&, const P&, G&>) ||
    std::invocable<Op&, const T&, const T&, const ToursOf<T, Length<P>>&, C&, const P&, G&>;

template <class Op, class T, class P, class Cost, class G = Rng>
concept Selects =
    (!Declares<Op, SeesPopulation> && Selection<Op, Cost, G>) ||
    std::invocable<Op&, std::span<const Cost>&, std::span<const Individual<T, Length<P>>>&,
                   std::span<std::size_t>&, G&>;

template <class Op, class T, class P>
concept FitsCrossover =
    Crosses<Op, T, P> &&
    (!Declares<Op, ProposesEdits> ||
     requires(Op& op, const LinkedTour& tour, EditList<Length<P>>& edits, const P& problem,
              Rng& rng) { op.propose(tour, tour, 1, edits, problem, rng); }) &&
    LearnsIfDeclared<Op>;

template <class Op, class T, class P>
concept FitsLocalSearch = LocalSearch<Op, T, P> && FitsMutation<Op, T, P> &&
                          (!Declares<Op, StartsFromCities> ||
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

template <class Op, class T, class P>
concept FitsObjective = requires(Op& op, const T& tour, const P& problem) {
  { op(tour, problem) } -> OneOrSeveralCosts;
};

/// The base of a policy that is chosen at run time. `Op::bind<P>` is its binder, if it `takes` a
/// `P`.
struct BindsItself {};

/// `Cost` is the type of the costs that a selection sees. The objective is checked apart, since it
/// sees another problem.
template <Slot S, class Op, class T, class P, class Cost>
constexpr bool fits_slot() {
  if constexpr (Declares<Op, BindsItself>) {
    return Op::template takes<T, P, Cost>;
  } else if constexpr (S == initialization_slot) {
    return FitsMutation<Op, T, P> && !Declares<Op, Learns>;
  } else if constexpr (S == selection_slot) {
    return Selects<Op, T, P, Cost> && !Declares<Op, Learns>;
  } else if constexpr (S == crossover_slot) {
    return FitsCrossover<Op, T, P>;
  } else if constexpr (S == mutation_slot) {
    return FitsMutation<Op, T, P>;
  } else if constexpr (S == local_search_slot) {
    return FitsLocalSearch<Op, T, P>;
  } else if constexpr (S == replacement_slot) {
    return FitsReplacement<Op, T, P>;
  } else {
    return std::invocable<Op&, const T&, const T&, const std::span<const T>&>;
  }
}

/// Stands for whatever type of generator an operator names.
struct AnyGenerator {
  template <class G>
  operator G&() const;
};

template <Slot S, class Op, class T, class P, class Cost, class G>
constexpr bool takes_generator() {
  if constexpr (S == selection_slot) {
    return Selects<Op, T, P, Cost, G>;
  } else if constexpr (S == crossover_slot) {
    return Crosses<Op, T, P, G>;
  } else if constexpr (S == replacement_slot) {
    return Replacement<Op, T, P, G>;
  } else {
    return S != on_mating_slot && Mutation<Op, T, P, G>;
  }
}

/// The one compile error, for an operator that does not fit. Two usual mistakes have their own.
template <Slot S, class Op, class T, class P, class Cost>
constexpr void explain_misfit() {
  // NOLINTNEXTLINE(bugprone-branch-clone): each test may compile only if those before it fail.
  if constexpr (Declares<Op, BindsItself> || Declares<Op, JudgesEdits>) {
    expect<S, false>();
  } else if constexpr (takes_generator<S, Op, T, P, Cost, Rng>()) {
    expect<S, false>();
  } else if constexpr (takes_generator<S, Op, T, P, Cost, AnyGenerator>()) {
    static_assert(
        std::is_void_v<Op>,
        "subtour: the generator of a GA is a subtour::Rng; take it as auto& or subtour::Rng&");
  } else if constexpr (requires { requires S == crossover_slot&& Crosses<Op, T, P, Rng, T>; }) {
    static_assert(std::is_void_v<Op>,
                  "subtour: the crossover slot gives a range of children; wrap a lambda that fills "
                  "one child in subtour::EachChild");
  } else {
    expect<S, false>();
  }
}

template <class T, class P, class Cost>
constexpr bool all_fit(Uses<> /*uses*/) {
  return true;
}

template <class T, class P, class Cost, class First, class... Rest>
constexpr bool all_fit(Uses<First, Rest...> /*uses*/) {
  if constexpr (fits_slot<First::slot, typename First::Type, T, P, Cost>()) {
    return all_fit<T, P, Cost>(Uses<Rest...>{});
  } else {
    explain_misfit<First::slot, typename First::Type, T, P, Cost>();
    return false;
  }
}

template <class... U>
constexpr bool any_sees_rules(Uses<U...> /*uses*/) {
  return (Declares<typename U::Type, SeesRules> || ...);
}

/// Whether an algorithm runs only on problems from `with_rules`.
template <class A>
inline constexpr bool needs_rules = any_sees_rules(typename UsesOf<A>::Operators{});

/// Whether members have costs that are not their lengths.
template <class A, class P>
inline constexpr bool has_costs = UsesOf<A>::has_objective || HasRules<P>;

/// Whether every policy of an algorithm fits a problem. If one does not, it is the one compile
/// error.
template <class A, class P, class Lists = UsesOf<A>>
constexpr bool fits() {
  using Cost = std::conditional_t<has_costs<A, P>, double, Length<P>>;
  return all_fit<typename A::TourType, P, Cost>(
      AllUses<typename Lists::Operators, typename Lists::MatingObservers>{});
}

}  // namespace subtour::detail
