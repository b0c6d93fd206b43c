#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/engine/breeding_stage.hpp"
#include "subtour/detail/engine/edit_finder.hpp"
#include "subtour/detail/problem/tour_editor.hpp"

namespace subtour::detail {

/// Generations of edits, for a replacement that judges them: the best child of each mating may
/// change its first parent. A group of matings is judged against frozen tables and then accepted
/// in order, so threads do not change the result. Tours change only at the generation's end.
template <class T, class P, class Types>
class EditStage final : public BreedingStage<T, P, Length<P>, Types> {
  using Base = BreedingStage<T, P, Length<P>, Types>;
  using Base::offspring_;
  using Base::parent;
  using Base::problem_;
  using typename Base::L;
  using typename Base::Member;
  using typename Base::Population;
  static constexpr bool learns = Base::ThreadBreeder::learns;

 public:
  [[gnu::cold]] EditStage(const GaData& ga, const P& problem) : Base(ga, problem) {
    // A tour, its linked form, and the copy that the next stage starts from.
    constexpr double bytes_per_city = 2 * sizeof(std::ranges::range_value_t<T>) + 20;
    this->bytes = ga.rules.members() * (cities_of(problem) * bytes_per_city + 2 * sizeof(Member));
  }

  /// By default there is a mating for each member.
  void select(const Population& population, const Step<T, L>& step) override {
    const std::int64_t children = std::int64_t{size_of(population)} * this->rules.children;
    if (!this->rules.offspring && children > std::numeric_limits<int>::max())
      refuse("a generation of ", children, " children is too large");
    this->select_parents(population, this->rules.offspring.value_or(static_cast<int>(children)),
                         step);
  }

  void breed(const Population& population, Batch<T, L>& offspring,
             const Step<T, L>& step) override {
    const int children = step.affordable(offspring_);
    const int matings = this->matings_for(children);
    prepare(population, matings, step);
    const int groups = (matings + group_size - 1) / group_size;
    int first = 0;
    for (int group = 0; group < groups; ++group) {
      const int count = (matings - first) / (groups - group);
      step.workers.for_each(count, &step.context, [&](int index, int thread) {
        mate(population, first + index, thread, step);
      });
      if (step.was_stopped()) break;
      for (const int end = first + count; first < end; ++first) accept(population, first, step);
    }
    offspring.evaluations = first == matings ? children : this->first_child(first);
    offspring.is_whole = offspring.evaluations == offspring_;
    offspring.members.clear();
    if (!offspring.is_whole) keep_best_child(population, offspring.members, step);
  }

  void replace(Population& population, Batch<T, L>& /*offspring*/,
               const Step<T, L>& step) override {
    if constexpr (learns) this->breeder(0).learn(this->lessons_, step.learned);
    // Without a context, since a stop must not leave only some applied.
    step.workers.for_each(size_of(accepted_), nullptr, [&](int index, int thread) {
      Member& member = population[parent(accepted_[index], 0)];
      apply(accepted_[index], linked_[parent(accepted_[index], 0)], member, thread, step);
    });
    tables_are_current_ = true;
  }

  void announce(const Member& newcomer, const Population& population, int index) override {
    if (!std::exchange(tables_are_current_, false)) return;
    judge().accept(scratch_[0].finder.between(linked_[index], view(newcomer.tour),
                                              population[index].length - newcomer.length));
    linked_[index].assign(newcomer.tour, problem_);
    tables_are_current_ = true;
  }

 private:
  static constexpr int group_size = 50;

  struct alignas(64) ThreadScratch {
    EditList<L> proposals;
    EditFinder finder;
    TourEditor editor;
    Member child;
  };
  struct alignas(64) Outcome {
    EditList<L> winner;  // Empty, or one edit.
    bool crossed = false;
  };

  auto& judge() { return this->replacement_; }

  void prepare(const Population& population, int matings, const Step<T, L>& step) {
    this->prepare_breeders(step);
    if (size_of(scratch_) < step.workers.available()) scratch_.resize(step.workers.available());
    if constexpr (learns) this->lessons_.resize(offspring_);
    outcomes_.resize(matings);
    accepted_.clear();
    is_edited_.assign(population.size(), false);
    // From here to the end of `replace`, the judge knows of edits that no tour has yet.
    if (!std::exchange(tables_are_current_, false)) build_tables(population, step);
  }

  void build_tables(const Population& population, const Step<T, L>& step) {
    linked_.resize(population.size());
    // The judge's tables are the one task that cannot be divided, so they go first.
    step.workers.for_each(size_of(population) + 1, &step.context, [&](int task, int /*thread*/) {
      if (task == 0) {
        const ToursOf<T, L> tours(population);
        judge().start(tours);
      } else {
        linked_[task - 1].assign(population[task - 1].tour, problem_);
      }
    });
  }

  /// Tries the children of a mating, and keeps the one that the judge scores highest.
  [[gnu::noinline]] void mate(const Population& population, int mating, int thread,
                              const Step<T, L>& step) {
    EditList<L>& proposals = scratch_[thread].proposals;
    Outcome& outcome = outcomes_[mating];
    proposals.clear();
    outcome.winner.clear();
    outcome.crossed = propose(population, mating, thread, step);
    double best_score = 0;
    std::size_t best = 0;
    for (std::size_t index = 0; index < proposals.size(); ++index) {
      const Edit<L> edit = proposals[index];
      if (!is_real_change(edit, population[parent(mating, 0)].length)) continue;
      const double score = std::as_const(judge()).score(edit);
      if (!(score > best_score) || copies_mate(edit, population, mating)) continue;
      best_score = score;
      best = index;
    }
    if (best_score > 0) outcome.winner.add(proposals[best]);
  }

  /// The crossover's own edits or else whole children, told as edits.
  bool propose(const Population& population, int mating, int thread, const Step<T, L>& step) {
    auto& breeder = this->breeder(thread);
    auto& [proposals, finder, editor, child] = scratch_[thread];
    const std::size_t a = parent(mating, 0);
    const std::size_t b = parent(mating, 1);
    const int count = this->children_of(mating, step.affordable(offspring_));
    Rng rng = step.stream(mating);
    if (breeder.only_edits()) return breeder.propose(linked_[a], linked_[b], count, proposals, rng);
    const bool crossed = breeder.cross(population[a], population[b], population, count, rng);
    for (int index = 0; index < count; ++index) {
      [[maybe_unused]] Lesson lesson =
          breeder.finish(index, population[index % 2 == 0 ? a : b], child, rng);
      proposals.add(
          finder.between(linked_[a], view(child.tour), population[a].length - child.length));
      if constexpr (learns) {
        step.evaluator.evaluate(child, thread);
        lesson.gain = gain_over(population[a], population[b], child);
        this->lessons_[this->first_child(mating) + index] = lesson;
      }
    }
    return crossed;
  }

  /// A gain that is only rounding would let real lengths go round in circles.
  bool is_real_change(const Edit<L>& edit, L length) const {
    TourEditor::check_cities(edit.removed, cities_of(problem_));
    TourEditor::check_cities(edit.added, cities_of(problem_));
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
  void accept([[maybe_unused]] const Population& population, int mating,
              [[maybe_unused]] const Step<T, L>& step) {
    const Outcome& outcome = outcomes_[mating];
    const bool wins = outcome.winner.size() == 1 && !is_edited_[parent(mating, 0)];
    if constexpr (Base::is_observed) {
      if (outcome.crossed) observe(population, mating, wins, step);
    }
    if (!wins) return;
    is_edited_[parent(mating, 0)] = true;
    accepted_.push_back(mating);
    judge().accept(outcome.winner[0]);
  }

  [[gnu::cold]] void observe(const Population& population, int mating, bool wins,
                             const Step<T, L>& step) {
    const Member child = wins ? winner_of(population, mating, step) : Member{};
    step.on_mating(population[parent(mating, 0)].tour, population[parent(mating, 1)].tour,
                   std::span(&child.tour, wins ? 1 : 0));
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
    kept[0] = winner_of(population, best, step);
  }

  [[gnu::cold]] Member winner_of(const Population& population, int mating, const Step<T, L>& step) {
    Member child = population[parent(mating, 0)];
    LinkedTour linked = linked_[parent(mating, 0)];
    apply(mating, linked, child, 0, step);
    return child;
  }

  /// Applies a mating's winner to its first parent, in both its forms.
  [[gnu::noinline]] void apply(int mating, LinkedTour& linked, Member& member, int thread,
                               const Step<T, L>& step) {
    const Edit<L> edit = outcomes_[mating].winner[0];
    const Stretch moved = scratch_[thread].editor.apply(linked, edit, problem_);
    const int straight = std::min(moved.count, linked.size() - moved.first);
    view(member.tour).copy(moved.first, linked, moved.first, straight);
    view(member.tour).copy(0, linked, 0, moved.count - straight);
    if constexpr (std::integral<L>) {
      for (const Edge edge : edit.removed)
        member.length -= detail::distance(problem_, edge.a, edge.b);
      for (const Edge edge : edit.added)
        member.length += detail::distance(problem_, edge.a, edge.b);
    } else {
      // Summed afresh, as a resumed run would sum it.
      member.length = closed_length(view(member.tour), problem_);
    }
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
