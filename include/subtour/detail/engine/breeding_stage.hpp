#pragma once

#include <cstddef>
#include <span>
#include <utility>

#include "subtour/detail/engine/breeder.hpp"

namespace subtour::detail {

/// What the two kinds of stage share: a breeder for each thread, the first population and the
/// choice of parents. `Cost` is the type of the costs that the selection sees.
template <class T, class P, class Cost, class Types>
class BreedingStage : public Stage<T, Length<P>> {
 public:
  using L = Length<P>;
  using Member = Individual<T, L>;
  using Population = std::vector<Member>;
  using ThreadBreeder = Breeder<T, P, typename Types::Initialization, typename Types::Crossover,
                                typename Types::Mutation, typename Types::LocalSearch>;

  [[gnu::cold]] BreedingStage(const GaData& ga, const P& problem)
      : Stage<T, L>(ga.rules),
        problem_(problem),
        replacement_(ga.policy<typename Types::Replacement>(replacement_slot)),
        ga_(ga),
        selection_(ga.policy<typename Types::Selection>(selection_slot)) {}

  [[gnu::cold]] void begin_learning(Learned& learned) const final {
    learned.crossover.clear();
    learned.mutation.clear();
    learned.local_search.clear();
    if constexpr (ThreadBreeder::learns) ThreadBreeder(ga_, problem_).store(learned);
  }

  [[gnu::cold]] void populate(Batch<T, L>& first, Given given, const Step<T, L>& step) final {
    add_breeders(step);
    begin_batch(first, size_of(first.members));
    step.workers.for_each(step.affordable(size_of(first.members)), &step.context,
                          [&](int index, int thread) {
                            Rng rng = step.stream(index);
                            const bool has_tour = index < given.count;
                            breeder(thread).initialize(first.members[index], has_tour,
                                                       !has_tour || given.are_searched, rng);
                            evaluate(first, index, thread, step);
                          });
    end_batch(first, step);
  }

 protected:
  static constexpr bool is_observed = Types::OnMating::value;

  ThreadBreeder& breeder(int thread) { return breeders_[thread]; }

  void add_breeders(const Step<T, L>& step) {
    while (breeders_.size() < step.workers.available()) breeders_.add(ga_, problem_);
  }

  /// Gives each thread a breeder that knows what has been learnt.
  void prepare_breeders(const Step<T, L>& step) {
    add_breeders(step);
    if constexpr (ThreadBreeder::learns) {
      for (int thread = 0; thread < breeders_.size(); ++thread)
        breeders_[thread].load(step.learned);
    }
  }

  /// Chooses the parents of enough matings for `offspring` children.
  void select_parents(const Population& population, int offspring, const Step<T, L>& step) {
    offspring_ = offspring;
    costs_.resize(population.size());
    for (int index = 0; index < size_of(population); ++index) {
      const Member& member = population[index];
      costs_[index] = std::floating_point<Cost> ? static_cast<Cost>(member.cost)
                                                : static_cast<Cost>(member.length);
    }
    chosen_.assign(std::size_t{2} * matings_for(offspring), 0);
    std::span<const Cost> costs(costs_);
    std::span<std::size_t> chosen(chosen_);
    Rng rng = step.stream(Step<T, L>::selection_task);
    const ContextScope scope(&step.context);
    static_cast<void>(selection_(costs, chosen, rng));
    for (const std::size_t member : chosen_) {
      if (member >= population.size())
        refuse("the selection chose member ", member, " of a population of ", population.size());
    }
  }

  std::size_t parent(int mating, int which) const { return chosen_[2 * mating + which]; }
  int matings_for(int children) const { return (children - 1) / this->rules.children + 1; }
  int first_child(int mating) const { return mating * this->rules.children; }

  /// The last mating has fewer than the others if `total` ends within it.
  int children_of(int mating, int total) const {
    return std::min(this->rules.children, total - first_child(mating));
  }

  void begin_batch(Batch<T, L>& batch, int size) {
    batch.members.resize(size);
    is_finished_.assign(size, false);
  }

  void evaluate(Batch<T, L>& batch, int index, int thread, const Step<T, L>& step) {
    step.evaluator.evaluate(batch.members[index], thread);
    is_finished_[index] = true;
  }

  /// Drops the tours that the budget or a stop left unfinished.
  void end_batch(Batch<T, L>& batch, const Step<T, L>& step) {
    int count = 0;
    for (int index = 0; index < size_of(is_finished_); ++index) {
      if (!is_finished_[index]) continue;
      if (count != index) std::swap(batch.members[count], batch.members[index]);
      ++count;
    }
    batch.is_whole = count == size_of(is_finished_) && !step.was_stopped();
    batch.evaluations = count;
    batch.members.resize(count);
  }

  const P& problem_;
  typename Types::Replacement replacement_;
  /// How many this generation has, unless it is cut short.
  int offspring_ = 0;
  Buffer<Lesson> lessons_;

 private:
  GaData ga_;
  typename Types::Selection selection_;
  OwnedList<ThreadBreeder> breeders_;
  Buffer<Cost> costs_;
  Buffer<std::size_t> chosen_;
  Buffer<bool> is_finished_;
};

}  // namespace subtour::detail
