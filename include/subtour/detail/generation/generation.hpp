#pragma once

#include <span>
#include <utility>

#include "subtour/detail/generation/breeder.hpp"
#include "subtour/detail/generation/matings.hpp"

namespace subtour::detail {

/// The centre of the library: one generation of one population. It selects parents, crosses them,
/// mutates, searches and evaluates each child, and lets the children replace members. A slot that
/// has no operator is skipped.
template <class T, class L>
class Generation {
 public:
  using Member = Individual<T, L>;
  using Population = Members<T, L>;

  [[gnu::cold]] Generation(const Breeding& breeding, const Binding<T, L>& problem)
      : breeding_(breeding),
        selection_{problem.operators.bind(breeding.operators[selection_slot])},
        replacement_{problem.operators.bind(breeding.operators[replacement_slot])},
        matings_(breeding.children_each()) {}
  [[gnu::cold, gnu::noinline]] virtual ~Generation() = default;

  /// Makes the offspring, and leaves the population as it is.
  virtual void breed(const Population& population, Batch<T, L>& offspring, const Step<T, L>& step) {
    select(population, breeding_.offspring.value_or(size_of(population)), step);
    offspring.begin(matings_.offspring());
    was_crossed_.resize(matings_.count());
    offspring.make(matings_.count(), step, [&](int mating, int thread) {
      mate(population, mating, offspring, thread, step);
    });
    if (!step.observers.empty() && !step.was_stopped()) show(population, offspring.members, step);
  }

  /// Makes the next population, once all the offspring have their costs.
  virtual void replace(Population& population, Batch<T, L>& offspring, const Step<T, L>& step) {
    if (breeders_.learn()) learn(population, offspring.members, step);
    Rng rng = step.stream(Step<T, L>::replacement_task);
    const ContextScope scope(&step.context);
    if (replacement_) replacement_->replace(population, offspring.members, step, rng);
  }

  /// Says that a newcomer is about to take a member's place, between two generations.
  virtual void announce(const Member& /*newcomer*/, const Population& /*all*/, int /*index*/) {}

  /// The memory that the population and its offspring need.
  virtual double bytes(double cities) const {
    const double tours = breeding_.members() + breeding_.offspring.value_or(breeding_.members());
    return tours * (cities * sizeof(std::ranges::range_value_t<T>) + sizeof(Member));
  }

  Breeders<T, L>& breeders(const Step<T, L>& step) {
    breeders_.prepare(breeding_, step.problem.operators, step.threads());
    return breeders_;
  }

 protected:
  [[gnu::noinline]] void select(const Population& population, int offspring,
                                const Step<T, L>& step) {
    const auto& crossover = breeders(step)[0].crossover;
    const auto chosen = matings_.plan(offspring, step.affordable(offspring),
                                      crossover ? crossover->parents_each : 2);
    Rng rng = step.stream(Step<T, L>::selection_task);
    const ContextScope scope(&step.context);
    const bool is_ranked = replacement_ && replacement_.op->ranks_members;
    const auto standings =
        is_ranked ? replacement_->standings(population) : std::span<const double>();
    if (selection_) selection_->select(population, standings, chosen, rng);
    matings_.check(population.size());
    if (breeders_.learn()) breeders_.begin_lessons(offspring, step.memories);
  }

  /// Leaves a mating's children with the breeder. Those that are not crossed are copies.
  void cross(const Population& population, int mating, Breeder<T, L>& breeder, Rng& rng) const {
    const int count = matings_.children(mating);
    if (size_of(breeder.children) < count) breeder.children.resize(count);
    const std::span<T> children(breeder.children.data(), count);
    // An operator that reads its children first must not see what this thread left in them.
    for (int child = 0; child < count; ++child)
      children[child] = population[matings_.parent(mating, child)].tour;
    breeder.has_crossed = chance(rng, breeding_.chance_to_cross()) && breeder.crossover;
    breeder.crossover_choice = -1;
    if (!breeder.has_crossed) return;
    breeder.crossover->cross(population, matings_.parents(mating), children, rng);
    if (breeders_.learn()) breeder.crossover_choice = breeder.crossover->take_choice();
    if (breeder.search && breeder.search->starts_from_cities)
      breeder.changes.set_parents(view(population[matings_.parent(mating, 0)].tour),
                                  view(population[matings_.parent(mating, 1)].tour));
  }

  /// Mutates, searches and measures one of the breeder's children, and moves it into `child`.
  void finish(T& tour, const Member& parent, Member& child, Breeder<T, L>& breeder,
              const Binding<T, L>& problem, Rng& rng) const {
    const bool mutates = breeder.mutation && chance(rng, breeding_.chance_to_mutate());
    Changed changed = mutates ? breeder.mutation->apply(tour, nullptr, rng) : Changed{};
    const bool is_new = breeder.has_crossed || mutates;
    if (is_new && problem.repair && problem.repair(tour)) changed = Changed::unknown();
    if (breeder.search) search(tour, parent.tour, changed, breeder, rng);
    child.length = is_new || breeder.search ? problem.measure(tour) : parent.length;
    std::ranges::swap(child.tour, tour);
  }

  Breeding breeding_;
  Bound<SelectionOperator<T, L>> selection_;
  Bound<ReplacementOperator<T, L>> replacement_;
  Matings matings_;
  Breeders<T, L> breeders_;

 private:
  void mate(const Population& population, int mating, Batch<T, L>& offspring, int thread,
            const Step<T, L>& step) {
    Breeder<T, L>& breeder = breeders_[thread];
    Rng rng = step.stream(mating);
    cross(population, mating, breeder, rng);
    was_crossed_[mating] = breeder.has_crossed;
    for (int index = 0; index < matings_.children(mating); ++index) {
      const int place = matings_.first_child(mating) + index;
      Member& child = offspring.members[place];
      child.parent = matings_.parent(mating, index);
      child.mate = matings_.parent(mating, index + 1);
      finish(breeder.children[index], population[child.parent], child, breeder, step.problem, rng);
      if (breeders_.learn()) breeders_.note_choices(place, breeder);
      offspring.finish(place, thread, step);
    }
  }

  /// Starts from the cities that the crossover and the mutation changed, if the search can.
  static void search(T& tour, const T& parent, const Changed& mutation, Breeder<T, L>& breeder,
                     Rng& rng) {
    std::span<const City> start = mutation.known() ? mutation.cities() : std::span<const City>();
    if (breeder.search->starts_from_cities && (breeder.has_crossed || !mutation.known())) {
      if (!breeder.has_crossed) breeder.changes.set_parents(view(parent), view(parent));
      start = breeder.changes.unsettled(view(std::as_const(tour)));
    }
    breeder.search->apply(tour, &start, rng);
  }

  [[gnu::cold]] void show(const Population& population, std::span<const Member> offspring,
                          const Step<T, L>& step) const {
    for (int mating = 0; mating < matings_.count(); ++mating) {
      if (was_crossed_[mating])
        step.show_mating(
            population[matings_.parent(mating, 0)].tour,
            population[matings_.parent(mating, 1)].tour,
            offspring.subspan(matings_.first_child(mating), matings_.children(mating)));
    }
  }

  /// The gains are found only now, since costs may have been told since the breeding.
  [[gnu::cold]] void learn(const Population& population, const Population& offspring,
                           const Step<T, L>& step) {
    for (int index = 0; index < size_of(offspring); ++index) {
      const Member& child = offspring[index];
      breeders_.note_gain(index, child, population[child.parent], population[child.mate]);
    }
    breeders_.teach(step.memories);
  }

  Buffer<bool> was_crossed_;
};

}  // namespace subtour::detail
