#pragma once

#include <span>
#include <vector>

#include "subtour/detail/engine/breeding_stage.hpp"
#include "subtour/detail/engine/replacement_check.hpp"

namespace subtour::detail {

/// Generations of whole children, among which the replacement chooses.
template <class T, class P, class Cost, class Types>
class OffspringStage final : public BreedingStage<T, P, Cost, Types> {
  using Base = BreedingStage<T, P, Cost, Types>;
  using Base::children_of;
  using Base::first_child;
  using Base::lessons_;
  using Base::offspring_;
  using Base::parent;
  using typename Base::L;
  using typename Base::Member;
  using typename Base::Population;
  static constexpr bool learns = Base::ThreadBreeder::learns;
  static constexpr bool may_change_tours = !Declares<typename Types::Replacement, OnlyMovesMembers>;

 public:
  [[gnu::cold]] OffspringStage(const GaData& ga, const P& problem) : Base(ga, problem) {
    const double tours = ga.rules.members() + ga.rules.offspring.value_or(ga.rules.members());
    const double cities = cities_of(problem);
    this->bytes = tours * (cities * sizeof(std::ranges::range_value_t<T>) + sizeof(Member));
  }

  void select(const Population& population, const Step<T, L>& step) override {
    this->select_parents(population, this->rules.offspring.value_or(size_of(population)), step);
  }

  void breed(const Population& population, Batch<T, L>& offspring,
             const Step<T, L>& step) override {
    const int matings = this->matings_for(step.affordable(offspring_));
    this->prepare_breeders(step);
    this->begin_batch(offspring, offspring_);
    if constexpr (learns) lessons_.resize(offspring_);
    was_crossed_.resize(matings);
    step.workers.for_each(matings, &step.context, [&](int mating, int thread) {
      mate(population, mating, offspring, thread, step);
    });
    this->end_batch(offspring, step);
    if constexpr (Base::is_observed) {
      if (!step.was_stopped()) observe(population, offspring.members, step);
    }
  }

  void replace(Population& population, Batch<T, L>& offspring, const Step<T, L>& step) override {
    if constexpr (learns) learn(population, offspring.members, step.learned);
    if constexpr (may_change_tours) check_.before(population, offspring.members, step);
    std::span<Member> members(population);
    std::span<Member> children(offspring.members);
    Rng rng = step.stream(Step<T, L>::replacement_task);
    const ContextScope scope(&step.context);
    static_cast<void>(this->replacement_(members, children, this->problem_, rng));
    if constexpr (may_change_tours) check_.after(population, offspring_, this->problem_, step);
  }

 private:
  /// Crosses two parents, and then mutates, improves and evaluates each child.
  [[gnu::noinline]] void mate(const Population& population, int mating, Batch<T, L>& offspring,
                              int thread, const Step<T, L>& step) {
    auto& breeder = this->breeder(thread);
    Rng rng = step.stream(mating);
    const int count = children_of(mating, step.affordable(offspring_));
    was_crossed_[mating] = breeder.cross(population[parent(mating, 0)],
                                         population[parent(mating, 1)], population, count, rng);
    for (int index = 0; index < count; ++index) {
      const int place = first_child(mating) + index;
      Member& child = offspring.members[place];
      child.parent = parent(mating, index % 2);
      child.mate = parent(mating, 1 - index % 2);
      [[maybe_unused]] const Lesson lesson =
          breeder.finish(index, population[child.parent], child, rng);
      if constexpr (learns) lessons_[place] = lesson;
      this->evaluate(offspring, place, thread, step);
    }
  }

  [[gnu::cold]] void observe(const Population& population, const Population& offspring,
                             const Step<T, L>& step) {
    for (int mating = 0; mating < size_of(was_crossed_); ++mating) {
      if (!was_crossed_[mating]) continue;
      shown_.resize(children_of(mating, size_of(offspring)));
      for (int index = 0; index < size_of(shown_); ++index)
        shown_[index] = offspring[first_child(mating) + index].tour;
      step.on_mating(population[parent(mating, 0)].tour, population[parent(mating, 1)].tour,
                     shown_);
    }
  }

  /// The gains are found only now, since costs may have been told since the breeding.
  void learn(const Population& population, const Population& offspring, Learned& learned) {
    for (int index = 0; index < size_of(offspring); ++index) {
      const Member& child = offspring[index];
      lessons_[index].gain = gain_over(population[child.parent], population[child.mate], child);
    }
    this->breeder(0).learn(lessons_, learned);
  }

  ReplacementCheck<T, P> check_;
  Buffer<bool> was_crossed_;
  std::vector<T> shown_;
};

}  // namespace subtour::detail
