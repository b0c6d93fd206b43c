#pragma once

#include <algorithm>
#include <span>
#include <type_traits>

#include "subtour/detail/generation/all_children.hpp"
#include "subtour/detail/generation/replacement_check.hpp"
#include "subtour/detail/generation/tours_of.hpp"
#include "subtour/detail/local_search/kicks.hpp"
#include "subtour/detail/local_search/queue_search.hpp"
#include "subtour/detail/mutation/bridge.hpp"
#include "subtour/detail/operator/calls.hpp"
#include "subtour/detail/tour/tour_editor.hpp"

// A policy of each slot behind its interface in operators.hpp. Only these know the types of the
// policy and of the problem.
namespace subtour::detail {

template <class Interface, class Op, class P>
class BoundPolicy : public Interface {
 public:
  [[gnu::cold]] BoundPolicy(const Op& op, const void* problem)
      : op_(op), problem_(*static_cast<const P*>(problem)) {
    this->learns = Declares<Op, Learns>;
    this->starts_from_cities = Declares<Op, StartsFromCities>;
    this->proposes_edits = Declares<Op, ProposesEdits>;
    this->ranks_members = Declares<Op, RanksMembers>;
    if constexpr (Declares<Op, TakesManyParents>) this->parents_each = op.count();
  }

 protected:
  Op op_;
  const P& problem_;
};

template <class Base>
struct BoundLearner : Base {
  using Base::Base;

  std::span<double> memory() override { return this->op_.memory(); }
  int take_choice() override { return this->op_.take_choice(); }
  void learn(int choice, double gain) override { this->op_.learn(choice, gain); }
};

template <Slot S, class Op, class T, class P>
struct BoundTourOperator : BoundPolicy<TourOperator<T>, Op, P> {
  /// A class that a user derives from one of our operators may do more than that operator.
  static constexpr bool is_in_place =
      is_wholly_own<Op> && !HasRules<P> &&
      ((S == local_search_slot && Declares<Op, SearchesWorkspace>) ||
       (S == mutation_slot && Declares<Op, PicksBridge>));

  [[gnu::cold]] BoundTourOperator(const Op& op, const void* problem)
      : BoundTourOperator::BoundPolicy(op, problem) {
    this->works_in_workspace = is_in_place;
  }

  Changed apply(T& tour, [[maybe_unused]] const std::span<const City>* cities, Rng& rng) override {
    Changed changed;
    if constexpr (S == local_search_slot && HasRules<P> && !Declares<Op, SeesRules> &&
                  !calls_objective<Op>) {
      unless_worse(tour, this->problem_, [&] { return this->op_(tour, this->problem_, rng); });
    } else if constexpr (S == local_search_slot && Declares<Op, StartsFromCities>) {
      cities != nullptr ? static_cast<void>(this->op_(tour, *cities, this->problem_, rng))
                        : static_cast<void>(this->op_(tour, this->problem_, rng));
    } else {
      changed = mutate(this->op_, tour, this->problem_, rng);
    }
    check_input(tour, cities_of(this->problem_),
                S == initialization_slot ? "the initialization's tour"
                : S == mutation_slot     ? "the mutation's tour"
                                         : "the local search's tour");
    return changed;
  }

  void apply_in([[maybe_unused]] Workspace& workspace, [[maybe_unused]] Rng& rng) override {
    if constexpr (is_in_place && S == local_search_slot) {
      Descent::reserve(this->op_, this->problem_);
      Descent::bind(this->op_, workspace, this->problem_)();
    } else if constexpr (is_in_place) {
      auto pick = PicksBridge::bind(this->op_, workspace.tour(), this->problem_, rng);
      cut_and_bridge(workspace, pick(random_below(rng, workspace.tour().size())));
    }
  }
};

/// Whether a selection takes the members too.
template <class Op, class Cost>
concept SelectsMembers = Declares<Op, SeesPopulation> || !Selection<Op, Cost>;

/// Whether a crossover takes the population too.
template <class Op, class T, class P>
concept CrossesInPopulation =
    Declares<Op, SeesPopulation> ||
    !std::invocable<Op&, const T&, const T&, ChildrenFor<Op, T>&, const P&, Rng&>;

/// `Cost` is the type of the costs that the selection sees.
template <class Op, class T, class L, class Cost>
class BoundSelection : public SelectionOperator<T, L> {
 public:
  BoundSelection(const Op& op, const void* /*problem*/) : op_(op) {}

  void select(const Members<T, L>& population, [[maybe_unused]] std::span<const double> standings,
              std::span<std::size_t> chosen, Rng& rng) override {
    costs_.resize(population.size());
    for (int index = 0; index < size_of(population); ++index) {
      costs_[index] = std::floating_point<Cost> ? static_cast<Cost>(population[index].cost)
                                                : static_cast<Cost>(population[index].length);
    }
    std::span<const Cost> costs(costs_);
    if constexpr (std::same_as<Cost, double>) costs = standings.empty() ? costs : standings;
    if constexpr (SelectsMembers<Op, Cost>) {
      std::span<const Individual<T, L>> members(population);
      static_cast<void>(op_(costs, members, chosen, rng));
    } else {
      static_cast<void>(op_(costs, chosen, rng));
    }
  }

 private:
  Op op_;
  Buffer<Cost> costs_;
};

template <class Op, class T, class P, class L = Length<P>>
struct BoundCrossover : BoundPolicy<CrossoverOperator<T, L>, Op, P> {
  using BoundCrossover::BoundPolicy::BoundPolicy;

  void cross(const Members<T, L>& population, std::span<const std::size_t> parents,
             std::span<T> children, Rng& rng) override {
    ChildrenFor<Op, T> given(children);
    [[maybe_unused]] const T& a = population[parents.front()].tour;
    [[maybe_unused]] const T& b = population[parents.back()].tour;
    if constexpr (Declares<Op, TakesManyParents>) {
      this->op_(ToursOf<T, L>(population, parents), given, this->problem_, rng);
    } else if constexpr (CrossesInPopulation<Op, T, P>) {
      const ToursOf<T, L> all(population);
      static_cast<void>(this->op_(a, b, all, given, this->problem_, rng));
    } else {
      static_cast<void>(this->op_(a, b, given, this->problem_, rng));
    }
    for (const T& child : children)
      check_input(child, cities_of(this->problem_), "the crossover's child");
  }

  void propose([[maybe_unused]] const LinkedTour& a, [[maybe_unused]] const LinkedTour& b,
               [[maybe_unused]] int count, [[maybe_unused]] EditList<L>& edits,
               [[maybe_unused]] Rng& rng) override {
    if constexpr (Declares<Op, ProposesEdits>)
      this->op_.propose(a, b, count, edits, this->problem_, rng);
  }
};

template <class Op, class T, class P, class L = Length<P>>
class BoundReplacement : public BoundPolicy<ReplacementOperator<T, L>, Op, P> {
  static constexpr bool may_change_tours = !Declares<Op, OnlyMovesMembers>;

 public:
  using BoundReplacement::BoundPolicy::BoundPolicy;

  void replace(Members<T, L>& population, Members<T, L>& offspring,
               [[maybe_unused]] const Step<T, L>& step, Rng& rng) override {
    if constexpr (may_change_tours) check_.before(population, offspring, step);
    std::span<Individual<T, L>> members(population);
    std::span<Individual<T, L>> children(offspring);
    static_cast<void>(this->op_(members, children, this->problem_, rng));
    if constexpr (may_change_tours) check_.after(population, size_of(offspring), step);
  }

  std::span<const double> standings([[maybe_unused]] const Members<T, L>& population) override {
    if constexpr (Declares<Op, RanksMembers>) return this->op_.standings(population);
    return {};
  }

 private:
  std::conditional_t<may_change_tours, ReplacementCheck<T, L>, None> check_;
};

template <class Op, class T, class P, class L = Length<P>>
struct BoundJudge : BoundPolicy<JudgeOperator<T, L>, Op, P> {
  using BoundJudge::BoundPolicy::BoundPolicy;

  void start(const Members<T, L>& population) override {
    const ToursOf<T, L> tours(population);
    this->op_.start(tours);
  }
  double score(const Edit<L>& edit) const override { return this->op_.score(edit); }
  void accept(const Edit<L>& edit) override { this->op_.accept(edit); }

  L gain_of(const Edit<L>& edit) const override {
    L gain = 0;
    for (const auto [a, b] : edit.removed) gain += detail::distance(this->problem_, a, b);
    for (const auto [a, b] : edit.added) gain -= detail::distance(this->problem_, a, b);
    return gain;
  }

  void link(const T& tour, LinkedTour& linked) const override {
    linked.assign(tour, this->problem_);
  }

  void apply(const Edit<L>& edit, Individual<T, L>& member, LinkedTour& linked,
             TourEditor& editor) const override {
    const P& problem = this->problem_;
    const Stretch moved = editor.apply(linked, edit, problem);
    const int straight = std::min(moved.count, linked.size() - moved.first);
    view(member.tour).copy(moved.first, linked, moved.first, straight);
    view(member.tour).copy(0, linked, 0, moved.count - straight);
    if constexpr (std::integral<L>) {
      member.length -= gain_of(edit);
    } else {
      // Summed afresh, as a resumed run would sum it.
      member.length = closed_length(view(member.tour), problem);
    }
  }
};

}  // namespace subtour::detail
