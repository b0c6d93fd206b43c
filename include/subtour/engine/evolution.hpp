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
  /// population, or a generation's offspring. Until `tell`, it returns the same ones.
  std::vector<T> ask() {
    if (!are_told())
      detail::refuse("no tour lacks a cost: ask needs a GA with objective(subtour::AskAndTell{})");
    if (asked_ == nullptr) asked_ = &evolver_->make_batch();
    std::vector<T> tours;
    for (const Member& member : *asked_) tours.push_back(shown(member).tour);
    return tours;
  }

  /// Takes a finite cost for each tour of the last `ask`, in their order, and completes the step.
  template <std::ranges::sized_range Costs = std::initializer_list<double>>
    requires detail::Number<std::ranges::range_value_t<Costs>>
  void tell(const Costs& costs) {
    if (asked_ == nullptr) detail::refuse("tell is out of turn: no tours have been asked for");
    if (detail::size_of(costs) != detail::size_of(*asked_))
      detail::refuse("tell has ", std::ranges::size(costs), " costs for ", asked_->size(),
                     " tours");
    auto member = asked_->begin();
    for (const auto cost : costs)
      evolver_->evaluator().assign(*member++, detail::checked_cost(static_cast<double>(cost)));
    asked_ = nullptr;
    changing().admit_batch();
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
    evolver_->evaluator().assign(newcomer, detail::checked_cost(cost));
    changing().put(static_cast<int>(index), newcomer, 0);
  }

  /// 0 for the first population. It counts through all stages.
  std::int64_t generation() const { return state().generation; }

  /// Every member of a stage's first population and every offspring counts as one.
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
    asked_ = nullptr;
  }

 private:
  bool are_told() const { return run_->spec.costs.are_told; }

  detail::Evolver<T, L>& changing() {
    shown_population_.clear();
    shown_best_.clear();
    return *evolver_;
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
    if (asked_ != nullptr) detail::refuse("replace is out of turn: tell the costs first");
    if (index >= state().population.size())
      detail::refuse("there is no member ", index, " in a population of ",
                     state().population.size());
    Member newcomer;
    run_->take(newcomer, run_->spec.translation->cycle_of(detail::to_cities(tour), "the tour"));
    return newcomer;
  }

  detail::Shared owner_;
  const detail::TypedRun<T, L>* run_;
  detail::FunctionRef<bool()> needs_showing_;
  std::unique_ptr<detail::Evolver<T, L>> evolver_;
  /// The members that wait for `tell`.
  std::vector<Member>* asked_ = nullptr;
  mutable std::vector<Member> shown_population_;
  mutable std::vector<Member> shown_best_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
