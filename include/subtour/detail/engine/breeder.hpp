#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/engine/owned_list.hpp"
#include "subtour/detail/engine/slots.hpp"
#include "subtour/detail/engine/stage.hpp"

namespace subtour::detail {

/// Finds where a child differs from its parents, so that a local search can start there.
class Focus {
 public:
  template <class View>
  void set_parents(const View& a, const View& b) {
    fill_links(a, first_);
    fill_links(b, second_);
  }

  /// The cities with an edge that not both parents have.
  template <class View>
  std::span<const City> unsettled(const View& child) {
    const int n = child.size();
    cities_.resize(n);
    int count = 0;
    for (int position = 0; position < n; ++position) {
      const City city = child[position];
      const auto is_shared = [&](City other) {
        return static_cast<int>(first_[city].has(other)) &
               static_cast<int>(second_[city].has(other));
      };
      cities_[count] = city;
      count += 1 - (is_shared(child[before(position, n)]) & is_shared(child[after(position, n)]));
    }
    return {cities_.data(), static_cast<std::size_t>(count)};
  }

 private:
  Buffer<Links> first_;
  Buffer<Links> second_;
  Buffer<City> cities_;
};

/// One thread's copies of the operators, and the steps that turn two parents into children.
template <class T, class P, class Policies>
class alignas(64) Breeder {
  using L = Length<P>;
  using Member = Individual<T, L>;
  template <Slot S>
  using Policy = PolicyIn<S, Policies>;

 public:
  [[gnu::cold]] Breeder(const Policies& policies, const Rates& rates, const P& problem)
      : initialization_(policy_in<initialization_slot>(policies)),
        crossover_(policy_in<crossover_slot>(policies)),
        mutation_(policy_in<mutation_slot>(policies)),
        search_(policy_in<local_search_slot>(policies)),
        rates_(rates),
        problem_(problem) {}

  Policy<crossover_slot>& crossover() { return crossover_; }

  /// Whether children are just what the crossover makes.
  bool only_crosses() const {
    return (is_none(mutation_) || rates_.mutation == 0) && is_none(search_);
  }

  /// Every member passes the local search once, so that later searches may start from changes
  /// alone.
  void initialize(Member& member, bool has_tour, Rng& rng) {
    if (!has_tour) {
      size_tour(member.tour, cities_of(problem_));
      view(member.tour).set_identity();
      static_cast<void>(initialization_(member.tour, problem_, rng));
      check_output(member.tour, "the initialization's tour");
    }
    member.length = measure(member.tour);
    if (is_none(search_)) return;
    static_cast<void>(search_(member.tour, problem_, rng));
    check_output(member.tour, "the local search's tour");
    member.length = measure(member.tour);
  }

  /// Leaves `count` children in `child` and `length`, and returns whether they were crossed.
  bool mate(const Member& a, const Member& b,
            [[maybe_unused]] const std::vector<Member>& population, int count, Rng& rng) {
    if (size_of(children_) < count) children_.resize(count);
    lengths_.resize(count);
    // An operator that reads its children first must not see what this thread left in them.
    for (int index = 0; index < count; ++index) children_[index] = (index % 2 == 0 ? a : b).tour;
    const bool crossed = chance(rng, rates_.crossover);
    if (crossed) {
      std::span<T> children(children_.data(), count);
      // Not `detail::cross`: every GA would then compile the view of the population.
      if constexpr (Declares<Policy<crossover_slot>, SeesPopulation>) {
        crossover_(a.tour, b.tour, tours_of(population), children, problem_, rng);
      } else {
        crossover_(a.tour, b.tour, children, problem_, rng);
      }
      for (const T& child : children) check_output(child, "the crossover's child");
      if (focuses()) focus_.set_parents(view(a.tour), view(b.tour));
    }
    for (int index = 0; index < count; ++index)
      lengths_[index] = finish(children_[index], index % 2 == 0 ? a : b, crossed, rng);
    return crossed;
  }

  T& child(int index) { return children_[index]; }
  L length(int index) const { return lengths_[index]; }

 private:
  bool focuses() const {
    return Declares<Policy<local_search_slot>, StartsFromCities> && !is_none(search_);
  }

  void check_output(const T& tour, const char* what) const {
    check_input(tour, cities_of(problem_), what);
  }

  L measure(const T& tour) const {
    const L length = closed_length(view(tour), problem_);
    if constexpr (std::floating_point<L>) {
      if (!std::isfinite(length))
        refuse("a tour's length is ", length, ": the distances must be finite numbers");
    }
    return length;
  }

  /// Mutates and improves a child, and returns its length.
  L finish(T& child, const Member& parent, bool crossed, Rng& rng) {
    const bool mutated = !is_none(mutation_) && chance(rng, rates_.mutation);
    if (is_none(search_) && !crossed && !mutated) return parent.length;
    const Changed changed = mutated ? mutate(mutation_, child, problem_, rng) : Changed{};
    if (mutated) check_output(child, "the mutation's tour");
    if (is_none(search_)) return measure(child);
    std::span<const City> start = changed.known() ? changed.cities() : std::span<const City>();
    if (focuses() && (crossed || !changed.known())) {
      if (!crossed) focus_.set_parents(view(parent.tour), view(parent.tour));
      start = focus_.unsettled(view(std::as_const(child)));
    }
    search_from(search_, child, start, problem_, rng);
    check_output(child, "the local search's tour");
    return measure(child);
  }

  Policy<initialization_slot> initialization_;
  Policy<crossover_slot> crossover_;
  Policy<mutation_slot> mutation_;
  Policy<local_search_slot> search_;
  Rates rates_;
  const P& problem_;
  std::vector<T> children_;
  Buffer<L> lengths_;
  Focus focus_;
};

/// What both kinds of generation share: breeders, the first population and the choice of parents.
template <class T, class P, class Policies>
class BreedingStage : public Stage<T, Length<P>> {
 public:
  using L = Length<P>;
  using Member = Individual<T, L>;
  using Population = std::vector<Member>;

  [[gnu::cold]] BreedingStage(const Policies& policies, Rates rates, StageRules rules,
                              const P& problem)
      : Stage<T, L>(rules), policies_(policies), rates_(rates), problem_(problem) {}

  const Population& leftovers() const final { return offspring_; }

  void populate(Population& population, int given, const Step& step) final {
    hire(step);
    step.for_each(size_of(population), [&](int index, int worker) {
      Rng rng = step.stream(index);
      breeders_[worker].initialize(population[index], index < given, rng);
    });
  }

 protected:
  static constexpr bool has_observer =
      !std::same_as<PolicyIn<on_mating_slot, Policies>, NoMatingObserver>;

  void hire(const Step& step) {
    while (breeders_.size() < step.workers.count()) breeders_.add(policies_, rates_, problem_);
  }

  void select_parents(const Population& population, int matings, const Step& step) {
    costs_.resize(population.size());
    for (int index = 0; index < size_of(population); ++index)
      costs_[index] = population[index].length;
    chosen_.assign(std::size_t{2} * matings, 0);
    std::span<const L> costs(costs_);
    std::span<std::size_t> chosen(chosen_);
    Rng rng = step.stream(Step::selection_task);
    static_cast<void>(policy_in<selection_slot>(policies_)(costs, chosen, rng));
    for (const std::size_t member : chosen_) {
      if (member >= population.size())
        refuse("the selection chose member ", member, " of a population of ", population.size());
    }
  }

  std::size_t parent(int mating, int which) const { return chosen_[2 * mating + which]; }

  void observe_mating(const Population& population, int mating, std::span<const T> children) {
    policy_in<on_mating_slot>(policies_)(population[parent(mating, 0)].tour,
                                         population[parent(mating, 1)].tour,
                                         std::as_const(children));
  }

  Policies policies_;
  Rates rates_;
  const P& problem_;
  OwnedList<Breeder<T, P, Policies>> breeders_;
  Population offspring_;

 private:
  Buffer<L> costs_;
  Buffer<std::size_t> chosen_;
};

}  // namespace subtour::detail
