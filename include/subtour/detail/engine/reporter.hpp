#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "subtour/detail/engine/setup.hpp"

namespace subtour::detail {

/// A run's figures, in the engine's terms.
struct Progress {
  std::int64_t generation = 0;
  std::int64_t evaluations = 0;
  int stage = 0;
  double mean_length = 0;
};

template <class Member>
double mean_length(const std::vector<Member>& population) {
  double sum = 0;
  for (const Member& member : population) sum += static_cast<double>(member.length);
  return sum / std::max(size_of(population), 1);
}

/// Calls the observers of generations, with `Statistics` in the caller's terms.
template <class T, class L>
class Reporter final : PopulationSource {
  using Member = Individual<T, L>;
  using Shown = PopulationView::Member;

 public:
  using Populations = std::span<const std::vector<Member>* const>;

  /// Takes its own copies of the observers.
  [[gnu::cold]] explicit Reporter(const Setup<T, L>& setup) : setup_(setup) {
    if (!setup.settings.observers) return;
    for (const Shared& observer : shared_as<Observers>(setup.settings.observers))
      observers_.add(shared_as<Observer>(observer));
  }

  /// Returns whether any observer wants to stop. A stage may end without a further generation, so
  /// a generation is shown again only if it has a better tour.
  [[gnu::cold]] bool report(const Progress& now, const Member& best, Populations populations) {
    const bool is_new_best = generation_ < 0 || best.length != length_ || best.cost != cost_;
    if (!is_new_best && now.generation == generation_) return false;
    if (is_new_best) take_best(best);
    generation_ = now.generation;
    populations_ = populations;
    shown.reset();
    const double scale = setup_.translation ? setup_.translation->scale : 1;
    const Statistics statistics{
        .generation = now.generation,
        .stage = now.stage,
        .best_length = best_.length,
        .mean_length = best_.length + (now.mean_length - static_cast<double>(best.length)) / scale,
        .seconds = setup_.clock.elapsed().count(),
        .best_tour = best_.tour,
        .evaluations = now.evaluations,
        .best_cost = best_.cost,
        .population = PopulationView(*this)};
    bool stop = false;
    for (int index = 0; index < observers_.size(); ++index)
      stop |= observers_[index](statistics) == Next::stop;
    return stop;
  }

  /// The same for a run of one population.
  bool report(const EvolutionState<L, T>& state, std::int64_t evaluations, const Member& best) {
    const std::vector<Member>* population = &state.population;
    return report({state.generation, evaluations, state.stage, mean_length(*population)}, best,
                  {&population, 1});
  }

 private:
  void take_best(const Member& best) {
    best_ = setup_.template shown<std::vector<City>, double>(best);
    length_ = best.length;
    cost_ = best.cost;
    // An objective may depend on the first city, and a translation has chosen one already.
    if (!setup_.costs.are_lengths() || setup_.translation) return;
    const auto tour = view(best.tour);
    const int first = tour.position_of(0);
    for (int step = 0; step < tour.size(); ++step)
      best_.tour[step] = tour[wrapped(first + step, tour.size())];
  }

  std::size_t size() const override {
    std::size_t count = 0;
    for (const auto* population : populations_) count += population->size();
    return count;
  }

  [[gnu::cold]] void show(Shown* members) const override {
    for (const auto* population : populations_) {
      for (const Member& member : *population)
        *members++ = setup_.template shown<std::vector<City>, double>(member);
    }
  }

  const Setup<T, L>& setup_;
  OwnedList<Observer> observers_;
  Populations populations_;
  // What was last reported.
  Shown best_;
  std::int64_t generation_ = -1;
  L length_{};
  double cost_ = 0;
};

}  // namespace subtour::detail
