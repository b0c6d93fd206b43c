#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/engine/breeder.hpp"
#include "subtour/detail/problem/tour_editor.hpp"

namespace subtour::detail {

/// Tells a whole tour as an edit of another.
class EditFinder {
 public:
  template <class View, class L>
  Edit<L> between(const LinkedTour& from, const View& to, L gain) {
    removed_.clear();
    added_.clear();
    fill_links(to, links_);
    for (int position = 0, n = to.size(); position < n; ++position) {
      const int next = after(position, n);
      if (!links_[from[position]].has(from[next])) removed_.push_back({from[position], from[next]});
      if (!from.has_edge(to[position], to[next])) added_.push_back({to[position], to[next]});
    }
    return {removed_, added_, gain};
  }

 private:
  Buffer<Links> links_;
  Buffer<Edge> removed_;
  Buffer<Edge> added_;
};

/// Generations of edits: one mating for each member, whose best edit changes its first parent.
/// A batch of matings is judged against frozen tables and then accepted in order, so threads do
/// not change the result. Tours change only at the generation's end.
template <class T, class P, class Policies>
class EditStage final : public BreedingStage<T, P, Policies> {
  using Base = BreedingStage<T, P, Policies>;
  using Base::parent;
  using Base::problem_;
  using typename Base::L;
  using typename Base::Member;
  using typename Base::Population;

 public:
  using Base::Base;

  /// A tour, its linked form, and the copy that the next stage starts from.
  int bytes_per_city() const override { return 2 * sizeof(std::ranges::range_value_t<T>) + 20; }

  bool breed(Population& population, const Step& step) override {
    const int size = size_of(population);
    this->hire(step);
    desks_.resize(step.workers.count());
    if (linked_.empty() && !link(population, step)) return false;
    this->select_parents(population, size, step);
    accepted_.clear();
    is_edited_.assign(size, false);
    const int batches = (size + batch_size - 1) / batch_size;
    for (int batch = 0, first = 0; batch < batches; ++batch) {
      const int count = (size - first) / (batches - batch);
      step.for_each(count,
                    [&](int index, int worker) { mate(population, first + index, worker, step); });
      if (step.interrupted()) return false;
      for (const int end = first + count; first < end; ++first) accept(population, first);
    }
    step.workers.for_each(size_of(accepted_), [&](int index, int worker) {
      apply(population, accepted_[index], desks_[worker]);
    });
    return true;
  }

  void replace(Population& population, int index, Member newcomer) override {
    if (!linked_.empty()) {
      judge().accept(desks_[0].finder.between(linked_[index], view(newcomer.tour),
                                              population[index].length - newcomer.length));
      linked_[index].assign(newcomer.tour, problem_);
    }
    population[index] = std::move(newcomer);
  }

 private:
  static constexpr int batch_size = 50;

  struct alignas(64) Desk {
    EditList<L> proposals;
    EditFinder finder;
    TourEditor editor;
  };
  struct alignas(64) Outcome {
    EditList<L> winner;  // Empty, or one edit.
    bool crossed = false;
  };

  auto& judge() { return policy_in<replacement_slot>(this->policies_); }

  bool link(const Population& population, const Step& step) {
    linked_.resize(population.size());
    outcomes_.resize(population.size());
    // The judge's tables are the one task that cannot be divided, so they go first.
    step.for_each(size_of(population) + 1, [&](int task, int /*worker*/) {
      if (task == 0) {
        judge().start(tours_of(population));
      } else {
        linked_[task - 1].assign(population[task - 1].tour, problem_);
      }
    });
    return !step.interrupted();
  }

  void mate(const Population& population, int mating, int worker, const Step& step) {
    Rng rng = step.stream(mating);
    EditList<L>& proposals = desks_[worker].proposals;
    Outcome& outcome = outcomes_[mating];
    proposals.clear();
    outcome.winner.clear();
    outcome.crossed = propose(population, parent(mating, 0), parent(mating, 1), worker, rng);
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

  bool propose(const Population& population, std::size_t a, std::size_t b, int worker, Rng& rng) {
    auto& breeder = this->breeders_[worker];
    Desk& desk = desks_[worker];
    const int count = this->rates_.children;
    if constexpr (Declares<decltype(breeder.crossover()), ProposesEdits>) {
      if (proposes_edits(breeder.crossover()) && breeder.only_crosses()) {
        if (!chance(rng, this->rates_.crossover)) return false;
        breeder.crossover().propose(linked_[a], linked_[b], count, desk.proposals, problem_, rng);
        return true;
      }
    }
    const bool crossed = breeder.mate(population[a], population[b], population, count, rng);
    for (int index = 0; index < count; ++index) {
      desk.proposals.add(desk.finder.between(linked_[a], view(breeder.child(index)),
                                             population[a].length - breeder.length(index)));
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
    const LinkedTour& a = linked_[parent(mating, 0)];
    const LinkedTour& b = linked_[parent(mating, 1)];
    const auto in_b = [&](Edge edge) { return b.has_edge(edge.a, edge.b); };
    if (!std::ranges::all_of(edit.added, in_b) || std::ranges::any_of(edit.removed, in_b))
      return false;
    std::size_t only_in_a = 0;
    for (int position = 0; position < a.size(); ++position)
      only_in_a += !in_b({a[position], a[after(position, a.size())]});
    return only_in_a == edit.removed.size();
  }

  /// A member that is first parent more than once takes only its first winner.
  void accept(const Population& population, int mating) {
    const Outcome& outcome = outcomes_[mating];
    const bool wins = outcome.winner.size() == 1 && !is_edited_[parent(mating, 0)];
    if constexpr (Base::has_observer) {
      if (outcome.crossed) observe(population, mating, wins);
    }
    if (!wins) return;
    is_edited_[parent(mating, 0)] = true;
    accepted_.push_back(mating);
    judge().accept(outcome.winner[0]);
  }

  void observe(const Population& population, int mating, bool wins) {
    T child = population[parent(mating, 0)].tour;
    if (wins) {
      LinkedTour edited = linked_[parent(mating, 0)];
      desks_[0].editor.apply(edited, outcomes_[mating].winner[0], problem_);
      view(child).assign(edited);
    }
    this->observe_mating(population, mating, {&child, static_cast<std::size_t>(wins)});
  }

  void apply(Population& population, int mating, Desk& desk) {
    const Edit<L> edit = outcomes_[mating].winner[0];
    LinkedTour& linked = linked_[parent(mating, 0)];
    Member& member = population[parent(mating, 0)];
    const Stretch moved = desk.editor.apply(linked, edit, problem_);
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
  }

  std::vector<LinkedTour> linked_;
  std::vector<Desk> desks_;
  std::vector<Outcome> outcomes_;
  Buffer<int> accepted_;
  Buffer<bool> is_edited_;
};

}  // namespace subtour::detail
