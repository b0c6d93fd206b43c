#pragma once

#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "subtour/core/tour_with.hpp"
#include "subtour/detail/generation/edit_finder.hpp"
#include "subtour/detail/generation/generation.hpp"
#include "subtour/detail/tour/edited_tour.hpp"

namespace subtour::detail {

/// A generation of edits, for a replacement that judges them: the best child of each mating may
/// change its first parent. A group of matings is judged against frozen tables and then accepted
/// in order, so threads do not change the result. Tours change only at the generation's end.
template <class T, class L>
class EditGeneration final : public Generation<T, L> {
  using Base = Generation<T, L>;
  using Base::breeders_;
  using Base::breeding_;
  using Base::matings_;
  using typename Base::Member;
  using typename Base::Population;

 public:
  using Base::Base;

  void breed(const Population& population, Batch<T, L>& offspring,
             const Step<T, L>& step) override {
    this->select(population, offspring_for(population), step);
    prepare(population, step);
    const int matings = matings_.count();
    const int groups = (matings + group_size - 1) / group_size;
    int first = 0;
    for (int group = 0; group < groups; ++group) {
      const int count = (matings - first) / (groups - group);
      step.for_each(count,
                    [&](int index, int thread) { mate(population, first + index, thread, step); });
      if (step.was_stopped()) break;
      for (const int end = first + count; first < end; ++first) accept(population, first, step);
    }
    offspring.evaluations = first == matings ? matings_.affordable() : matings_.first_child(first);
    offspring.is_whole = offspring.evaluations == matings_.offspring();
    offspring.members.clear();
    if (!offspring.is_whole) keep_best_child(population, offspring.members, step);
  }

  void replace(Population& population, Batch<T, L>& /*offspring*/,
               const Step<T, L>& step) override {
    if (breeders_.learn()) breeders_.teach(step.memories);
    const auto edit = [&](int index, int thread) {
      const std::size_t member = parent(accepted_[index], 0);
      apply(accepted_[index], population[member], linked_[member], thread, step);
    };
    // A stop must not leave only some applied.
    step.for_each(size_of(accepted_), edit, false);
    tables_are_current_ = true;
  }

  [[gnu::cold]] void announce(const Member& newcomer, const Population& population,
                              int index) override {
    if (!std::exchange(tables_are_current_, false)) return;
    judge().accept(scratch_[0].finder.between(linked_[index], view(newcomer.tour),
                                              population[index].length - newcomer.length));
    judge().link(newcomer.tour, linked_[index]);
    tables_are_current_ = true;
  }

  /// A tour, its linked form, and a copy for whoever takes the population over.
  double bytes(double cities) const override {
    constexpr double bytes_per_city = 2 * sizeof(std::ranges::range_value_t<T>) + 20;
    return breeding_.members() * (cities * bytes_per_city + 2 * sizeof(Member));
  }

 private:
  static constexpr int group_size = 50;

  struct alignas(64) ThreadScratch {
    EditList<L> proposals;
    EditList<L> unfinished;
    EditedTour edited;
    /// For tours that carry data: the child of each proposal, if whole children were made.
    std::conditional_t<CarriesData<T>, std::vector<T>, None> children;
    EditFinder finder;
    TourEditor editor;
    Member child;
  };
  struct alignas(64) Outcome {
    EditList<L> winner;  // Empty, or one edit.
    bool crossed = false;
    /// The winner's, if there is one.
    std::conditional_t<CarriesData<T>, std::vector<T>, None> child;
  };

  JudgeOperator<T, L>& judge() { return static_cast<JudgeOperator<T, L>&>(*this->replacement_.op); }
  std::size_t parent(int mating, int which) const { return matings_.parent(mating, which); }

  /// By default there is a mating for each member.
  int offspring_for(const Population& population) const {
    const std::int64_t children = std::int64_t{size_of(population)} * breeding_.children_each();
    if (!breeding_.offspring && children > std::numeric_limits<int>::max())
      refuse("a generation of ", children, " children is too large");
    return breeding_.offspring.value_or(static_cast<int>(children));
  }

  template <class Item>
  static void have_at_least(std::vector<Item>& items, int count) {
    if (size_of(items) < count) std::vector<Item>(count).swap(items);
  }

  void prepare(const Population& population, const Step<T, L>& step) {
    have_at_least(scratch_, step.threads());
    have_at_least(outcomes_, matings_.count());
    accepted_.clear();
    is_edited_.assign(population.size(), false);
    // From here to the end of `replace`, the judge knows of edits that no tour has yet.
    if (std::exchange(tables_are_current_, false)) return;
    have_at_least(linked_, size_of(population));
    // The judge's tables are the one task that cannot be divided, so they go first.
    step.for_each(size_of(population) + 1, [&](int task, int /*thread*/) {
      task == 0 ? judge().start(population)
                : judge().link(population[task - 1].tour, linked_[task - 1]);
    });
  }

  /// Tries the children of a mating, and keeps the one that the judge scores highest.
  void mate(const Population& population, int mating, int thread, const Step<T, L>& step) {
    EditList<L>& proposals = scratch_[thread].proposals;
    Outcome& outcome = outcomes_[mating];
    proposals.clear();
    outcome.winner.clear();
    if constexpr (CarriesData<T>) scratch_[thread].children.clear();
    outcome.crossed = propose(population, mating, thread, step);
    double best_score = 0;
    std::size_t best = 0;
    for (std::size_t index = 0; index < proposals.size(); ++index) {
      const Edit<L> edit = proposals[index];
      if (!is_real_change(edit, population[parent(mating, 0)].length, step.problem.cities))
        continue;
      const double score = judge().score(edit);
      if (!(score > best_score) || copies_mate(edit, population, mating)) continue;
      best_score = score;
      best = index;
    }
    if (best_score > 0) outcome.winner.add(proposals[best]);
    if constexpr (CarriesData<T>) {
      outcome.child.clear();
      if (best < scratch_[thread].children.size())
        outcome.child.push_back(scratch_[thread].children[best]);
    }
  }

  /// Whether a mating can be told as the crossover's own edits.
  bool only_edits(const Breeder<T, L>& breeder) const {
    return !breeders_.learn() && breeder.crossover && breeder.crossover->proposes_edits &&
           (!breeder.search || breeder.search->works_in_workspace) &&
           (!breeder.mutation || breeder.mutation->works_in_workspace ||
            breeding_.chance_to_mutate() == 0);
  }

  /// The crossover's own edits or else whole children, told as edits. Returns whether it crossed.
  bool propose(const Population& population, int mating, int thread, const Step<T, L>& step) {
    Breeder<T, L>& breeder = breeders_[thread];
    auto& [proposals, unfinished, edited, children, finder, editor, child] = scratch_[thread];
    const std::size_t a = parent(mating, 0);
    const std::size_t b = parent(mating, 1);
    const int count = matings_.children(mating);
    Rng rng = step.stream(mating);
    if (only_edits(breeder)) {
      const bool crosses = chance(rng, breeding_.chance_to_cross());
      const bool is_final = !breeder.search && !breeder.mutation;
      unfinished.clear();
      if (crosses)
        breeder.crossover->propose(linked_[a], linked_[b], count, is_final ? proposals : unfinished,
                                   rng);
      if (!is_final && step.problem.cities >= 4)
        finish_edits(linked_[a], count, breeder, scratch_[thread], rng);
      return crosses;
    }
    this->cross(population, mating, breeder, rng);
    for (int index = 0; index < count; ++index) {
      this->finish(breeder.children[index], population[parent(mating, index)], child, breeder,
                   step.problem, rng);
      proposals.add(
          finder.between(linked_[a], view(child.tour), population[a].length - child.length));
      if constexpr (CarriesData<T>) children.push_back(child.tour);
      if (!breeders_.learn()) continue;
      step.evaluator.evaluate(child, thread);
      breeders_.note_choices(matings_.first_child(mating) + index, breeder);
      breeders_.note_gain(matings_.first_child(mating) + index, child, population[a],
                          population[b]);
    }
    return breeder.has_crossed;
  }

  /// Mutates and searches the children in place. Those that were not proposed begin as copies of
  /// the parent. Only a shorter child is sure to keep the constraints, so a mutant must be that.
  void finish_edits(const LinkedTour& parent, int count, Breeder<T, L>& breeder, ThreadScratch& own,
                    Rng& rng) {
    const int proposed = static_cast<int>(own.unfinished.size());
    bool is_loaded = false;
    for (int index = 0; index < std::max(count, proposed); ++index) {
      const bool mutates = breeder.mutation && chance(rng, breeding_.chance_to_mutate());
      if (index >= proposed && !mutates) continue;
      if (!std::exchange(is_loaded, true)) own.edited.load(parent);
      const Edit<L> edit = index < proposed ? own.unfinished[index] : Edit<L>{};
      TourEditor::check_cities(edit.removed, parent.size());
      TourEditor::check_cities(edit.added, parent.size());
      Workspace& workspace = own.edited.apply(edit.removed, edit.added);
      if (mutates) breeder.mutation->apply_in(workspace, rng);
      if (breeder.search) breeder.search->apply_in(workspace, rng);
      Edit<L> finished = own.edited.template take<L>();
      finished.gain = judge().gain_of(finished);
      if (!mutates || finished.gain > 0) own.proposals.add(finished);
    }
  }

  /// A gain that is only rounding would let real lengths go round in circles.
  static bool is_real_change(const Edit<L>& edit, L length, int cities) {
    TourEditor::check_cities(edit.removed, cities);
    TourEditor::check_cities(edit.added, cities);
    return !edit.removed.empty() && (edit.gain <= 0 || is_gain(edit.gain, magnitude(length)));
  }

  /// A child that merely equals the second parent adds nothing to the population.
  bool copies_mate(const Edit<L>& edit, const Population& population, int mating) const {
    const L child = population[parent(mating, 0)].length - edit.gain;
    const L mate = population[parent(mating, 1)].length;
    if (is_shorter(child, mate) || is_shorter(mate, child)) return false;
    return turns_into(linked_[parent(mating, 0)], edit, linked_[parent(mating, 1)]);
  }

  /// A member that is first parent more than once takes only its first winner.
  void accept(const Population& population, int mating, const Step<T, L>& step) {
    const Outcome& outcome = outcomes_[mating];
    const bool wins = outcome.winner.size() == 1 && !is_edited_[parent(mating, 0)];
    if (outcome.crossed && !step.observers.empty()) show(population, mating, wins, step);
    if (!wins) return;
    is_edited_[parent(mating, 0)] = true;
    accepted_.push_back(mating);
    judge().accept(outcome.winner[0]);
    step.note(matings_.first_child(mating) + matings_.children(mating),
              static_cast<double>(population[parent(mating, 0)].length - outcome.winner[0].gain));
  }

  [[gnu::cold]] void show(const Population& population, int mating, bool wins,
                          const Step<T, L>& step) {
    Member& child = scratch_[0].child;
    if (wins) make_winner(population, mating, child, step);
    step.show_mating(population[parent(mating, 0)].tour, population[parent(mating, 1)].tour,
                     {&child, wins ? 1U : 0U});
  }

  /// The population drops a generation that is cut short, but the run keeps its best tour.
  [[gnu::cold]] void keep_best_child(const Population& population, Population& kept,
                                     const Step<T, L>& step) {
    const auto length = [&](int mating) {
      return population[parent(mating, 0)].length - outcomes_[mating].winner[0].gain;
    };
    if (accepted_.empty()) return;
    int best = accepted_[0];
    for (const int mating : accepted_) best = length(mating) < length(best) ? mating : best;
    kept.resize(1);
    make_winner(population, best, kept[0], step);
  }

  [[gnu::cold]] void make_winner(const Population& population, int mating, Member& child,
                                 const Step<T, L>& step) {
    child = population[parent(mating, 0)];
    LinkedTour linked = linked_[parent(mating, 0)];
    apply(mating, child, linked, 0, step);
  }

  void apply(int mating, Member& member, LinkedTour& linked, int thread, const Step<T, L>& step) {
    if constexpr (CarriesData<T>) {
      for (const T& child : outcomes_[mating].child) {
        member.tour = child;
        view(member.tour).assign(linked);
      }
    }
    judge().apply(outcomes_[mating].winner[0], member, linked, scratch_[thread].editor);
    step.evaluator.evaluate(member, thread);
  }

  std::vector<LinkedTour> linked_;
  std::vector<ThreadScratch> scratch_;
  std::vector<Outcome> outcomes_;
  Buffer<int> accepted_;
  Buffer<bool> is_edited_;
  /// Whether `linked_` and the judge's tables are of the present population.
  bool tables_are_current_ = false;
};

}  // namespace subtour::detail
