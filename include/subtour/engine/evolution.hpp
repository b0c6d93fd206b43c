#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "subtour/core/diversity.hpp"
#include "subtour/detail/run/evolver.hpp"
#include "subtour/detail/run/questions.hpp"
#include "subtour/engine/evolution_state.hpp"
#include "subtour/engine/options.hpp"
#include "subtour/engine/result.hpp"

namespace subtour {

/// One population, and the step that makes its next generation. `start(problem, options)` on any
/// GA or sequence returns one, and `run` is a loop round one. `L` is the problem's `Length` and
/// `T` the GA's tour type. It can be moved but not copied, and belongs to one thread at a time.
///
/// After a refused call, or an exception from breeding or from the objective, the evolution can go
/// on: only a whole generation or first population ever changes it.
template <class L, class T = std::vector<City>>
class Evolution {
  using Member = Individual<T, L>;

 public:
  /// For the library. There is no population before the first step. `owner` keeps the run alive.
  [[gnu::cold]] Evolution(detail::Shared owner, const detail::TypedRun<T, L>& run,
                          detail::FunctionRef<bool()> needs_showing)
      : owner_(std::move(owner)),
        run_(&run),
        needs_showing_(needs_showing),
        evolver_(new detail::Evolver<T, L>(run, {})) {}

  /// Makes one generation. If a stage of a sequence is over, the next one begins first. The last
  /// stage goes on for as long as it is stepped; `stop` says when `run` would end.
  void step() {
    if (are_told()) detail::refuse("the costs of this GA are told: call ask and tell, not step");
    changing().step();
  }

  /// The tours that lack a cost, for a GA whose objective is `AskAndTell`: a stage's first
  /// population, or a generation's offspring. Until all are told, it returns the same ones. With a
  /// cache it has only new tours, and is empty if the run would end before there is one.
  std::vector<T> ask() {
    if (!are_told())
      detail::refuse("no tour lacks a cost: ask needs a GA with objective(subtour::AskAndTell{})");
    while (!questions_.are_open()) {
      questions_.ask(evolver_->make_batch());
      if (questions_.are_open()) break;
      changing().admit_batch();
      if (stop()) break;
    }
    std::vector<T> tours;
    for (const Member* member : questions_.members()) tours.push_back(shown(*member).tour);
    has_asked_for_none_ = tours.empty();
    return tours;
  }

  /// Takes a cost for each tour of the last `ask`, in their order, and completes the step. Each is
  /// a number, or a range of several.
  template <std::ranges::sized_range Costs = std::initializer_list<double>>
    requires detail::OneOrSeveralCosts<std::ranges::range_value_t<Costs>>
  void tell(const Costs& costs) {
    if (std::ranges::empty(costs) && std::exchange(has_asked_for_none_, false)) return;
    if (!questions_.are_open()) detail::refuse("tell is out of turn: no tours have been asked for");
    if (detail::size_of(costs) != detail::size_of(questions_.members()))
      detail::refuse("tell has ", std::ranges::size(costs), " costs for ",
                     questions_.members().size(), " tours");
    Member trial;
    std::size_t count = count_of_costs_;
    for (const auto& cost : costs) read(cost, trial, count);
    std::size_t index = 0;
    for (const auto& cost : costs) answer(index++, cost);
    complete();
  }

  /// Takes the cost of one tour of the last `ask`, by its index there. The tours may come in any
  /// order, and the last completes the step.
  template <detail::OneOrSeveralCosts Cost = std::initializer_list<double>>
  void tell(std::size_t index, const Cost& cost) {
    questions_.check_is_open(index);
    answer(index, cost);
    if (!questions_.are_open()) complete();
  }

  /// Measures and evaluates the population again, and the best tour if that has been lost: for
  /// costs or distances that have changed, or are noisy. Each tour is an evaluation, and a cache is
  /// emptied. If costs are told, the next `ask` has these tours.
  [[gnu::cold]] void reevaluate() {
    if (questions_.are_open()) detail::refuse("reevaluate is out of turn: tell the costs first");
    if (state().population.empty()) detail::refuse("no tour has a cost yet");
    auto again =
        std::make_unique<detail::Reevaluation<T, L>>(state(), evolver_->best(), evaluations());
    std::vector<Member*> members = again->members();
    run_->workers().for_each(detail::size_of(members), [&](int index, int thread) {
      members[index]->length = run_->binding.measure(members[index]->tour);
      evolver_->evaluator().evaluate(*members[index], thread);
    });
    if (!are_told()) return changing().restore(again->state());
    questions_.ask(std::move(members));
    reevaluation_ = std::move(again);
  }

  /// Valid until the evolution next changes. Under constraints the tours are routes.
  std::span<const Individual<T, L>> population() const {
    return shown(state().population, shown_population_);
  }

  /// The best member so far, which the population may have lost. Valid likewise.
  const Individual<T, L>& best() const {
    if (!evolver_->has_best()) detail::refuse("no tour has a cost yet");
    return shown({&evolver_->best(), 1}, shown_best_)[0];
  }

  /// Puts a tour in a member's place. That counts as one evaluation; no local search is applied.
  template <Tour Cities = T>
  void replace(std::size_t index, const Cities& tour) {
    if (are_told())
      detail::refuse("the costs of this GA are told: call replace(index, tour, cost)");
    Member newcomer = checked_newcomer(index, tour);
    evolver_->evaluator().evaluate(newcomer, 0);
    changing().put(static_cast<int>(index), newcomer, 1);
  }

  /// The same for a tour whose cost is known, such as one from another evolution. It is not
  /// evaluated again. Without an objective its cost is its length, whatever is given.
  template <Tour Cities = T>
  void replace(std::size_t index, const Cities& tour, double cost) {
    Member newcomer = checked_newcomer(index, tour);
    put_known(index, newcomer, cost);
  }

  /// The same for a tour with several costs.
  template <Tour Cities = T, detail::SeveralCosts Costs = std::vector<double>>
  void replace(std::size_t index, const Cities& tour, const Costs& costs) {
    Member newcomer = checked_newcomer(index, tour);
    put_known(index, newcomer, costs);
  }

  /// 0 for the first population. It counts through all stages.
  std::int64_t generation() const { return state().generation; }

  /// As `Result::evaluations` counts them.
  std::int64_t evaluations() const { return evolver_->evaluations(); }

  /// Why `run` would end here, if it would.
  std::optional<Stop> stop() const {
    const std::optional<Stop> own = evolver_->stop();
    return own ? own : detail::interruption(run_->clock);
  }

  /// All that a checkpoint has to carry. Valid until the evolution next changes.
  const EvolutionState<L, T>& state() const { return evolver_->typed_state(); }

  /// Goes on from the state of an evolution with the same GA, problem and seed.
  [[gnu::cold]] void restore(EvolutionState<L, T> state) {
    changing().restore(state);
    questions_ = {};
    reevaluation_.reset();
  }

 private:
  bool are_told() const { return run_->spec.costs.are_told; }

  detail::Evolver<T, L>& changing() {
    shown_population_.clear();
    shown_best_.clear();
    return *evolver_;
  }

  /// A member whose tour is not wanted may have one cost where the others have `count`.
  template <class Cost>
  void read(const Cost& cost, Member& member, std::size_t& count) const {
    if (count == 0 && evolver_->has_best() && !evolver_->best().costs.empty())
      count = evolver_->best().costs.size();
    member.cost = detail::read_costs(cost, member.costs);
    const std::size_t own = std::max<std::size_t>(member.costs.size(), 1);
    if (own == 1 && !detail::is_finite(member.cost)) return;
    if (count != 0 && own != count) detail::refuse("each tour has ", count, " costs, not ", own);
    count = own;
  }

  template <class Cost>
  void give(const Cost& cost, Member& member) {
    read(cost, member, count_of_costs_);
    evolver_->evaluator().assign(member, member.cost);
  }

  template <class Cost>
  void answer(std::size_t index, const Cost& cost) {
    give(cost, *questions_.members()[index]);
    questions_.answer(index);
  }

  void complete() {
    const auto again = std::move(reevaluation_);
    again ? changing().restore(again->state()) : changing().admit_batch();
  }

  template <class Cost>
  void put_known(std::size_t index, Member& newcomer, const Cost& cost) {
    give(cost, newcomer);
    changing().put(static_cast<int>(index), newcomer, 0);
  }

  Member shown(const Member& member) const {
    detail::AnyMember any = detail::to_any(member);
    run_->spec.translation->show(any);
    Member own;
    detail::move_member(any, own);
    return own;
  }

  /// Under constraints the caller sees routes and not cycles, and with forbidden edges lengths
  /// without penalties. Those are made when they are first asked for.
  std::span<const Member> shown(std::span<const Member> members, std::vector<Member>& kept) const {
    if (!needs_showing_()) return members;
    while (kept.size() < members.size()) kept.push_back(shown(members[kept.size()]));
    return kept;
  }

  template <class Cities>
  Member checked_newcomer(std::size_t index, const Cities& tour) const {
    if (questions_.are_open()) detail::refuse("replace is out of turn: tell the costs first");
    if (index >= state().population.size())
      detail::refuse("there is no member ", index, " in a population of ",
                     state().population.size());
    Member newcomer;
    detail::AnyTour cycle = run_->spec.translation->cycle_of(detail::to_cities(tour), "the tour");
    if constexpr (detail::CarriesData<T> && detail::CarriesData<Cities>) {
      if constexpr (std::same_as<detail::DataOf<T>, detail::DataOf<Cities>>)
        cycle.data = detail::any_tour(tour).data;
    }
    run_->take(newcomer, std::move(cycle));
    return newcomer;
  }

  detail::Shared owner_;
  const detail::TypedRun<T, L>* run_;
  detail::FunctionRef<bool()> needs_showing_;
  std::unique_ptr<detail::Evolver<T, L>> evolver_;
  detail::Questions<T, L> questions_;
  /// Null unless the questions are about the population itself.
  std::unique_ptr<detail::Reevaluation<T, L>> reevaluation_;
  bool has_asked_for_none_ = false;
  /// Of each tour, once one has been told.
  std::size_t count_of_costs_ = 0;
  mutable std::vector<Member> shown_population_;
  mutable std::vector<Member> shown_best_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
