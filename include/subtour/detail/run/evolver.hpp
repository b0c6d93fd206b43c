#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/generation/first_population.hpp"
#include "subtour/detail/run/active_stage.hpp"

namespace subtour::detail {

/// Takes one population through the stages of a run. Only a whole generation or first population
/// ever changes it, so it can go on after an exception.
template <class T, class L>
class Evolver final : public AnyEvolver {
  using Member = Individual<T, L>;
  using State = EvolutionState<L, T>;
  using Active = std::unique_ptr<ActiveStage<T, L>>;

 public:
  [[gnu::cold]] Evolver(const TypedRun<T, L>& run, const Share& share)
      : run_(run),
        share_(share),
        context_(run.context()),
        stops_(run.spec.limits),
        evaluator_(run.spec.costs, run.workers().available()) {
    context_.peers = share.peers;
    if (run.binding.new_meter != nullptr)
      meter_.reset(run.binding.new_meter(run.spec.costs, state_.cache, run.workers().available()));
    if (const auto all = stops_.evaluations)
      stops_.evaluations = (*all + share.populations - 1 - share.number) / share.populations;
    if (!run.spec.incumbent.empty()) {
      state_.incumbent.resize(1);
      run.take(state_.incumbent[0], run.spec.incumbent);
    }
    // To refuse at once what cannot be run. The others of many populations may never begin.
    if (share.is_first_here) next_ = make_stage(0);
  }

  [[gnu::cold, gnu::noinline]] ~Evolver() override = default;

  /// Makes one generation. If a stage is over, the next one begins first.
  void step() override {
    improvements_.clear();
    if (begin_due_stages()) {
      breed();
      admit_offspring();
    }
    report();
  }

  /// The first half of a step, for costs that are told: a first population, or offspring.
  std::vector<Member*> make_batch() {
    improvements_.clear();
    const std::optional<int> index = due_stage();
    index ? make_first_population(*index) : breed();
    return batch_.untold(meter_.get());
  }

  /// The second half.
  void admit_batch() {
    is_populating_ ? static_cast<void>(admit_first_population()) : admit_offspring();
    report();
  }

  [[gnu::noinline]] std::optional<Stop> stop() const override {
    if (const auto stop = stops_.at(is_empty() ? -1 : state_.generation, evaluations()))
      return stop;
    if (meter_ && meter_->is_idle()) return Stop::stall;
    const StageStops::End end = end_of_stage();
    return state_.stage + end.stages < run_.stage_count() ? std::nullopt : end.reason;
  }

  const State& typed_state() const { return state_; }
  const Evaluator<T, L>& evaluator() const { return evaluator_; }
  std::int64_t evaluations() const { return state_.evaluations + dropped_.evaluations; }
  bool has_best() const { return !is_empty() || !dropped_.members.empty(); }

  /// The population may have lost it, or never have had it.
  const Member& best() const {
    const bool was_dropped =
        !dropped_.members.empty() && (is_empty() || is_better(dropped_.members[0], state_.best));
    return was_dropped ? dropped_.members[0] : state_.best;
  }

  /// For a member that has its cost.
  void put(int index, Member& newcomer, std::int64_t evaluations) {
    generation().announce(newcomer, state_.population, index);
    std::swap(state_.population[index], newcomer);
    state_.evaluations += evaluations;
    note_best();
  }

  /// Checks a state that comes from outside, measures its tours and takes it over.
  [[gnu::cold]] void restore(State& state) {
    checked_at_least(state.stage, 0, "the state's stage");
    checked_at_least(state.generation, 0, "the state's generation");
    checked_at_least(state.evaluations, 0, "the state's evaluations");
    Active stage = state.population.empty() ? nullptr : check_restored(state);
    stage_.swap(stage);
    state_ = std::move(state);
    if (meter_) meter_->reload();
    improvements_.clear();
    dropped_.members.clear();
    dropped_.evaluations = 0;
    attempts_ = 0;
    starts_.clear();
    stops_.observer_said_stop = false;
    stops_.goal.reset();
    if (!is_empty()) hold_against_goals(state_.best);
    report();
  }

  // The same without the types.

  int size() const override { return size_of(state_.population); }

  [[gnu::noinline]] Progress progress() const override {
    double sum = 0;
    for (const Member& member : state_.population) sum += static_cast<double>(member.length);
    return {state_.generation, evaluations(),
            state_.stage,      sum / std::max(size(), 1),
            has_best(),        {nullptr, best().length, 0, best().cost, 0, best().source},
            improvements_};
  }

  [[gnu::cold]] AnyMember member(int index, bool with_tour) const override {
    return to_any(index == the_best ? best() : state_.population[index], with_tour);
  }

  [[gnu::cold]] void replace(int index, AnyMember newcomer) override {
    Member member;
    run_.take(member, std::move(newcomer.tour));
    member.costs.swap(newcomer.costs);
    evaluator_.assign(member, newcomer.cost);
    put(index, member, 0);
  }

  [[gnu::cold]] AnyState state() const override { return without_population(state_); }

  [[gnu::cold]] void restore(AnyState& state) override {
    State typed;
    move_state(state, typed);
    restore(typed);
  }

 private:
  bool is_empty() const { return state_.population.empty(); }

  // A generation.

  Generation<T, L>& generation() {
    if (!stage_) refuse("the restored state is past this GA's last stage");
    return *stage_->generation;
  }

  void breed() {
    ++attempts_;
    is_populating_ = false;
    context_.stage_age = state_.generation - state_.stage_start;
    generation().breed(state_.population, batch_, step_for(Purpose::breeding, state_.stage));
  }

  void admit_offspring() {
    const Step<T, L> step = step_for(Purpose::breeding, state_.stage);
    attempts_ = 0;
    batch_.complete(step);
    if (!batch_.is_whole) return drop_batch();
    generation().replace(state_.population, batch_, step);
    state_.evaluations += batch_.evaluations;
    ++state_.generation;
    note_best();
  }

  /// A batch that the budget or a stop cut short stays out of the state, so that a resumed run
  /// makes it again in full. Its best tour still counts.
  [[gnu::cold]] void drop_batch() {
    dropped_.evaluations += batch_.evaluations;
    if (batch_.members.empty()) return;
    const Member& leader = batch_.members[best_index(batch_.members)];
    if (dropped_.members.empty() || is_better(leader, dropped_.members[0]))
      set_only(dropped_.members, leader);
    if (!stops_.goal) hold_against_goals(leader);
  }

  [[gnu::noinline]] void note_best() {
    const Member& leader = state_.population[best_index(state_.population)];
    if (is_clearly_better(leader, state_.stage_best)) set_stage_best(leader, false);
  }

  [[gnu::noinline]] void set_stage_best(const Member& leader, bool is_first_of_all) {
    check_permutation(leader.tour, "a tour that the operators made");
    state_.stage_best = leader;
    state_.last_improvement = state_.generation;
    if (!is_first_of_all && !is_clearly_better(leader, state_.best)) return;
    state_.best = leader;
    hold_against_goals(best());
  }

  /// Notes the goal that a member meets, and tells the operators how far the target is.
  [[gnu::cold]] void hold_against_goals(const Member& member) {
    const Goals& goals = run_.spec.goals;
    AnyMember shown = to_any(member, goals.need_true_cost());
    if (goals.need_true_cost() && member.source.is_length) {
      run_.spec.translation->show(shown);
      const double excess = shown.cost - goals.target.value_or(0);
      if (goals.target)
        context_.target_length =
            static_cast<double>(member.length) - product(excess, run_.spec.translation->scale);
    }
    stops_.goal = goals.met_by(member.length, shown.cost);
  }

  bool is_reported() const { return run_.spec.reporter && share_.is_observed; }

  void report() {
    if (!is_reported() || is_empty()) return;
    const AnyEvolver* const self = this;
    stops_.observer_said_stop =
        run_.spec.reporter->report(run_, progress(), [&] { return to_any(best()); }, {&self, 1});
  }

  [[gnu::noinline]] Step<T, L> step_for(Purpose purpose, int stage) {
    // Once the budget is spent, further steps are the caller's own wish.
    const std::int64_t left = stops_.evaluations.value_or(0) - evaluations();
    const std::uint64_t seed = hash_in(run_.spec.seed, share_.number);
    // A batch that has failed twice would go on failing, as when one of its tours has no cost.
    const std::uint64_t key = stream_key(attempts_ > 2 ? hash_in(seed, attempts_) : seed, stage,
                                         state_.generation, purpose);
    return {run_.binding,
            context_,
            evaluator_,
            run_.spec.mating_observers,
            memories_in(state_.learned),
            state_.stage_best,
            state_.generation,
            left > 0 ? left : std::numeric_limits<std::int64_t>::max(),
            key,
            meter_.get(),
            evaluations(),
            is_reported() ? &improvements_ : nullptr};
  }

  // From stage to stage.

  Seconds time() const { return share_.time != nullptr ? *share_.time : run_.clock.elapsed(); }

  [[gnu::noinline]] StageStops::End end_of_stage() const {
    if (is_empty()) return {};
    // A state may be from a longer list, since other limits may give other rounds.
    if (!stage_) return {Stop::stall};
    return stage_->stage.stops.end_at(state_, [this] { return time(); });
  }

  std::optional<int> due_stage() const {
    if (is_empty()) return 0;
    const StageStops::End end = end_of_stage();
    const std::int64_t next = state_.stage + end.stages;
    if (!end.reason || next >= run_.stage_count()) return {};
    return static_cast<int>(next);
  }

  /// Returns whether a generation is to follow. None follows the first population of all, nor one
  /// at which the run would end, unless the caller is stepping past an end already.
  bool begin_due_stages() {
    while (const std::optional<int> index = due_stage()) {
      const bool is_first_of_all = is_empty();
      const bool is_past_an_end = stop().has_value();
      make_first_population(*index);
      if (!admit_first_population() || is_first_of_all || (stop() && !is_past_an_end)) return false;
    }
    return true;
  }

  [[gnu::cold, gnu::noinline]] Active make_stage(int index, Starts starts = {}) {
    Active made(new ActiveStage<T, L>(run_, index, starts, share_.populations_here));
    made->generation->breeders(step_for(Purpose::populating, index))
        .store(memories_in(made->first_memory));
    return made;
  }

  [[gnu::cold]] void make_first_population(int index) {
    ++attempts_;
    is_populating_ = true;
    if (!next_ || next_->index != index) {
      // Stages that a deadline skips begin and end at once.
      const int begun = starts_.empty() ? 1 : std::clamp(index - last_begun_, 0, 1 << 10);
      starts_.resize(starts_.size() + begun, time());
      next_ = make_stage(index, starts_);
    }
    last_begun_ = index;
    // Under an objective, initial tours are all kept until they have a cost, and as they are: a
    // local search would not keep what their cost depends on.
    const bool is_fresh = is_empty() || next_->stage.restarts;
    const bool are_ranked = !is_fresh || run_.spec.costs.are_lengths();
    gather_members(is_fresh);
    if (next_->stage.keeps_best) add_the_best(state_, batch_.members);
    const int size = next_->stage.breeding.members();
    if (are_ranked) keep_the_best(batch_.members, size);
    const int given = size_of(batch_.members);
    batch_.members.resize(std::max(given, size));
    const Step<T, L> step = step_for(Purpose::populating, index);
    populate(batch_, given, are_ranked, next_->generation->breeders(step), step);
  }

  /// Fills the batch with the tours that a stage is left.
  [[gnu::cold]] void gather_members(bool is_fresh) {
    batch_.members.clear();
    if (is_fresh) {
      if (!is_empty() && next_->stage.skips_lone_initial && run_.spec.initial.size() == 1) return;
      for (const std::vector<City>& cycle : run_.spec.initial)
        run_.take(add_to(batch_.members), cycle);
    } else {
      for (const Member& member : state_.population) add_to(batch_.members) = member;
    }
  }

  [[gnu::cold]] bool admit_first_population() {
    attempts_ = 0;
    batch_.complete(step_for(Purpose::populating, next_->index));
    if (!batch_.is_whole) {
      drop_batch();
      return false;
    }
    const bool is_first_of_all = is_empty();
    stage_ = std::move(next_);
    if (stage_->stage.restarts && !is_first_of_all) set_only(state_.incumbent, state_.best);
    keep_the_best(batch_.members, stage_->stage.breeding.members());
    state_.population.swap(batch_.members);
    state_.learned = std::move(stage_->first_memory);
    state_.evaluations += batch_.evaluations;
    state_.stage = stage_->index;
    state_.stage_start = state_.generation;
    set_stage_best(state_.population[best_index(state_.population)], is_first_of_all);
    return true;
  }

  /// Returns the state's stage, or null if there is none to go on with.
  [[gnu::cold]] Active check_restored(State& state) {
    const auto check = [&](Member& member) {
      check_tour(member.tour, run_.cities);
      member.length = run_.binding.measure(member.tour);
      for (const double cost : member.costs) checked_cost(cost);
      evaluator_.assign(member, checked_cost(member.cost));
    };
    check(state.best);
    check(state.stage_best);
    for (Member& member : state.population) check(member);
    for (Member& member : state.incumbent) check(member);
    if (state.stage >= run_.stage_count()) return {};
    Active made = make_stage(state.stage);
    // Other limits may have given a whole GA the place of a stage that works on one tour.
    if (made->stage.breeding.members() == 1 && state.population.size() > 1) return {};
    check_memories(memories_in(state.learned), memories_in(made->first_memory));
    return made;
  }

  const TypedRun<T, L>& run_;
  Share share_;
  RunContext context_;
  PopulationStops stops_;
  Evaluator<T, L> evaluator_;
  State state_;
  std::unique_ptr<Meter<T, L>> meter_;
  Buffer<Improvement> improvements_;

  Active stage_;
  /// The stage whose first population is under way.
  Active next_;
  int last_begun_ = 0;
  Buffer<Seconds> starts_;

  Batch<T, L> batch_;
  bool is_populating_ = false;
  /// How often the present batch has been begun. More than once means that it threw.
  std::uint64_t attempts_ = 0;
  /// The evaluations of all batches that were cut short, and their best member.
  Batch<T, L> dropped_;
};

template <class T, class L>
[[gnu::cold]] std::unique_ptr<AnyEvolver> TypedRun<T, L>::start(const Share& share) const {
  return std::unique_ptr<AnyEvolver>(new Evolver<T, L>(*this, share));
}

}  // namespace subtour::detail
