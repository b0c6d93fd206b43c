#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/engine/breeder.hpp"

namespace subtour::detail {

/// Generations of whole children: as many offspring as members, and then the replacement.
template <class T, class P, class Policies>
class OffspringStage final : public BreedingStage<T, P, Policies> {
  using Base = BreedingStage<T, P, Policies>;
  using Base::offspring_;
  using Base::parent;
  using typename Base::L;
  using typename Base::Member;
  using typename Base::Population;

 public:
  using Base::Base;

  int bytes_per_city() const override { return 2 * sizeof(std::ranges::range_value_t<T>); }

  bool breed(Population& population, const Step& step) override {
    const int size = size_of(population);
    const int matings = (size + this->rates_.children - 1) / this->rates_.children;
    this->hire(step);
    this->select_parents(population, matings, step);
    offspring_.resize(size);
    for (Member& child : offspring_) child.length = unfinished<L>;
    if constexpr (Base::has_observer) crossed_.resize(matings);
    step.for_each(matings, [&](int mating, int worker) {
      mate(population, mating, this->breeders_[worker], step);
    });
    if (step.interrupted()) return false;
    if constexpr (Base::has_observer) observe(population);
    std::span<Member> members(population);
    std::span<Member> offspring(offspring_);
    Rng rng = step.stream(Step::replacement_task);
    static_cast<void>(
        policy_in<replacement_slot>(this->policies_)(members, offspring, this->problem_, rng));
    for (const Member& member : population)
      check_size(member.tour, cities_of(this->problem_), "a tour that the replacement kept");
    return true;
  }

  void replace(Population& population, int index, Member newcomer) override {
    population[index] = std::move(newcomer);
  }

 private:
  std::span<Member> children_of(int mating) {
    const int first = mating * this->rates_.children;
    return std::span(offspring_)
        .subspan(first, std::min(this->rates_.children, size_of(offspring_) - first));
  }

  void mate(const Population& population, int mating, Breeder<T, P, Policies>& breeder,
            const Step& step) {
    Rng rng = step.stream(mating);
    const auto children = children_of(mating);
    [[maybe_unused]] const bool crossed =
        breeder.mate(population[parent(mating, 0)], population[parent(mating, 1)], population,
                     size_of(children), rng);
    if constexpr (Base::has_observer) crossed_[mating] = crossed;
    for (int index = 0; index < size_of(children); ++index) {
      std::ranges::swap(children[index].tour, breeder.child(index));
      children[index].length = breeder.length(index);
      children[index].parent = parent(mating, index % 2);
    }
  }

  void observe(const Population& population) {
    for (int mating = 0; mating < size_of(crossed_); ++mating) {
      if (crossed_[mating] == 0) continue;
      const auto children = children_of(mating);
      shown_.resize(children.size());
      std::ranges::transform(children, shown_.begin(), &Member::tour);
      this->observe_mating(population, mating, shown_);
    }
  }

  Buffer<std::uint8_t> crossed_;
  std::vector<T> shown_;
};

}  // namespace subtour::detail
