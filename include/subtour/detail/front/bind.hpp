#pragma once

#include <array>
#include <concepts>
#include <type_traits>

#include "subtour/detail/front/slots.hpp"
#include "subtour/detail/generation/bound_operators.hpp"
#include "subtour/detail/generation/counting_meter.hpp"
#include "subtour/detail/generation/edit_generation.hpp"
#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"
#include "subtour/engine/cached.hpp"

// Where the types of an algorithm's operators meet the type of a problem.
namespace subtour::detail {

[[noreturn]] inline void refuse_judge_under_objective() {
  refuse(
      "a replacement that judges edits, such as the Entropy of eax and auto, ranks by length and ",
      "cannot honour an objective or rules; choose another, such as BestDistinct");
}

template <class U>
inline constexpr bool judges_edits =
    U::slot == replacement_slot && Declares<typename U::Type, JudgesEdits>;

template <class Bound, class Op>
[[gnu::cold]] Operator* new_bound(const void* op, const Binders& binders) {
  using Whole = std::conditional_t<Declares<Op, Learns>, BoundLearner<Bound>, Bound>;
  return new Whole(*static_cast<const Op*>(op), binders.problem);
}

template <Slot S, class Op, class T, class P, bool HasObjective>
constexpr auto bind_function() -> decltype(Binder::bind) {
  using L = Length<P>;
  if constexpr (std::same_as<Op, None>) {
    return nullptr;
  } else if constexpr (Declares<Op, BindsItself>) {
    return Op::template bind<P>;
  } else if constexpr (S == selection_slot) {
    return new_bound<BoundSelection<Op, T, L, std::conditional_t<HasObjective, double, L>>, Op>;
  } else if constexpr (S == crossover_slot) {
    return new_bound<BoundCrossover<Op, T, P>, Op>;
  } else if constexpr (S != replacement_slot) {
    return new_bound<BoundTourOperator<S, Op, T, P>, Op>;
  } else if constexpr (!Declares<Op, JudgesEdits> ||
                       (HasObjective && Declares<Op, JudgesOnlyLengths>)) {
    return new_bound<BoundReplacement<Op, T, P>, Op>;
  } else if constexpr (!HasObjective) {
    return new_bound<BoundJudge<Op, T, P>, Op>;
  } else {
    return [](const void*, const Binders&) -> Operator* { refuse_judge_under_objective(); };
  }
}

template <class T, class P, bool HasObjective, class... U>
inline constexpr std::array<Binder, sizeof...(U)> binder_table{
    Binder{&policy_type<U>, bind_function<U::slot, typename U::Type, T, P, HasObjective>(),
           judges_edits<U> && !HasObjective}...};

template <class T, class P>
Length<P> checked_length(const T& tour, const P& problem) {
  const Length<P> length = closed_length(view(tour), problem);
  if constexpr (std::floating_point<Length<P>>) {
    if (!is_finite(length))
      refuse("a tour's length is ", length,
             ": a distance is not a number, or forbids an edge outside make_problem");
  }
  return length;
}

/// Makes a tour stand for a route again, and returns whether that changed it. On an asymmetric
/// problem, an operator that ignores distances parts arrivals from their departures, and a GA would
/// spend all its time on joining them.
template <class T, class P>
bool restore_route(T& tour, const P& problem) {
  const CycleRepair repair = repair_of(problem);
  const RouteRules* const rules = directed_rules(problem);
  const bool is_parted = rules != nullptr && !rules->is_route(view(tour));
  if (!repair && !is_parted) return false;
  std::vector<City> cycle = to_cities(tour);
  const bool is_repaired = repair && repair(cycle);
  if (!is_repaired && !is_parted) return false;
  if (!is_repaired) cycle = rules->repaired(cycle);
  view(tour).assign(view(cycle));
  return true;
}

/// All of a binding that does not depend on the algorithm.
template <class T, class P>
[[gnu::cold]] Binding<T, Length<P>> bind_problem(const P& problem) {
  Binding<T, Length<P>> binding{
      .cities = cities_of(problem),
      .operators = {address_of(problem)},
      .measure = {problem, [](const P& own, const T& tour) { return checked_length(tour, own); }}};
  if constexpr (HasRules<P>) {
    binding.measure = {problem, [](const P& own, const T& tour) { return tour_length(tour, own); }};
    binding.repair = {problem, [](const P& own, T& tour) { return mend_tour(tour, own); }};
  } else if constexpr (MayBeDirected<P>) {
    if (directed_rules(problem) != nullptr || repair_of(problem))
      binding.repair = {problem, [](const P& own, T& tour) { return restore_route(tour, own); }};
  }
  binding.context = {.problem = address_of(problem), .problem_type = &type_marker<P>};
  if constexpr (!KeepsNeighbours<P>) {
    binding.neighbour_cache = share(new NeighbourCache<Length<P>>);
    binding.context.neighbour_cache = binding.neighbour_cache.get();
  }
  return binding;
}

template <class T, class L>
[[gnu::cold]] Generation<T, L>* new_edit_generation(const Breeding& breeding,
                                                    const Binding<T, L>& problem) {
  return new EditGeneration<T, L>(breeding, problem);
}

template <class T, bool HasObjective, class P, class... U>
Binding<T, Length<P>> bind_uses(Uses<U...> /*uses*/, const P& problem) {
  Binding<T, Length<P>> binding = bind_problem<T>(problem);
  binding.operators.table = binder_table<T, P, HasObjective, U...>;
  if constexpr (!HasObjective && (judges_edits<U> || ...))
    binding.new_edit_generation = new_edit_generation<T, Length<P>>;
  return binding;
}

template <class Op>
inline constexpr bool is_cached = false;

template <class Objective>
inline constexpr bool is_cached<Cached<Objective>> = true;

template <class... U, class... Objectives>
constexpr bool needs_meter(Uses<U...> /*operators*/, Uses<Objectives...> /*objectives*/) {
  return (calls_objective<typename U::Type> || ...) ||
         (is_cached<typename Objectives::Type> || ...);
}

/// For an algorithm that `fits`. It refers to the problem.
template <class A, class P, class T = typename A::TourType, class Lists = UsesOf<A>>
auto binding_of(const P& problem) {
  auto binding = bind_uses<T, has_costs<A, P>>(typename Lists::Operators{}, problem);
  if constexpr (has_costs<A, P> &&
                needs_meter(typename Lists::Operators{}, typename Lists::Objectives{}))
    binding.new_meter = new_counting_meter<T, Length<P>>;
  return binding;
}

}  // namespace subtour::detail
