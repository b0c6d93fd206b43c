#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "subtour/construction/greedy_edge.hpp"
#include "subtour/local_search/held_karp.hpp"
#include "subtour/local_search/iterated.hpp"
#include "subtour/presets.hpp"
#include "subtour/replacement/own_parent.hpp"

namespace subtour {

namespace detail {

/// What `auto` does, from the size and the limits alone: first it polishes one tour, then it
/// runs rounds of a GA, each from a new and larger population.
struct Schedule {
  static constexpr int endless = 1 << 20;

  Schedule(const Plan& plan, bool must_evolve) {
    const int n = plan.cities;
    must_evolve = must_evolve || plan.population;
    const bool goes_on = plan.is_last && !plan.stall && (plan.time_limit || plan.has_target || plan.has_generation_limit);
    exact = n <= 13 && !must_evolve;
    kicks = 100;
    first_population = 30;
    rounds = exact ? 0 : goes_on ? endless : 1;
  }

  int population(int round) const { return first_population << std::min(round, 4); }

  bool exact = false;
  int kicks = 0;
  std::int64_t polishing_generations = 1;
  int rounds = 0;
  int first_population = 0;
};

}  // namespace detail

/// The algorithm of `presets::automatic()`. Its setters change the GA of its rounds, and make sure
/// that at least one round runs.
template <class Rounds>
class Automatic : public detail::Algorithm<Automatic<Rounds>> {
 public:
  using TourType = typename Rounds::TourType;

  explicit Automatic(Rounds rounds) : rounds_(std::move(rounds)) {}

 private:
  friend detail::Access;

  template <class F>
  auto map(const F& f) const {
    auto rounds = detail::Access::map(rounds_, f);
    return Automatic<decltype(rounds)>(std::move(rounds));
  }

  template <class P>
  static constexpr detail::Slot misfit() {
    return detail::Access::misfit<Rounds, P>();
  }

  bool is_set(const char* key) const { return this->run_policies_.settings.contains(key); }

  detail::Schedule schedule(const detail::Plan& plan) const {
    const auto& settings = this->run_policies_.settings;
    return {plan, settings.size() > settings.count("preset") + settings.count("islands") || this->run_policies_.observes_matings};
  }

  int stage_count(const detail::Plan& plan) const { return 1 + schedule(plan).rounds * stages_per_round(plan); }
  int stages_per_round(const detail::Plan& plan) const { return detail::Access::stage_count(rounds_, plan); }

  /// A GA of one tour, which only its local search changes.
  template <class Search>
  static auto lone_tour(Search search) {
    return ga<TourType>().population(1).initialization(GreedyEdge{}).crossover(NoCrossover{}, 0).mutation(None{}).local_search(std::move(search)).replacement(OwnParent{});
  }

  struct NoCrossover {
    template <class... Arguments>
    void operator()(const Arguments&... /*arguments*/) const {}
  };

  template <class P>
  auto stage(int index, const P& problem, detail::Plan plan) const {
    const detail::Schedule chosen = schedule(plan);
    if (index == 0) {
      const detail::Plan own{.cities = plan.cities};
      if (chosen.exact) return detail::Access::stage(lone_tour(HeldKarp{}).generations(0), 0, problem, own);
      const Iterated polish(NearbyDoubleBridge{}, LinKernighan{}, chosen.kicks);
      return detail::Access::stage(lone_tour(polish).generations(chosen.polishing_generations), 0, problem, own);
    }
    const int round = (index - 1) / stages_per_round(plan);
    const int part = (index - 1) % stages_per_round(plan);
    if (!plan.population && !is_set("members")) plan.population = chosen.population(round);
    plan.is_last = false;
    auto made = detail::Access::stage(rounds_, part, problem, plan);
    made->rules().restarts = part == 0;
    return made;
  }

  Rounds rounds_;
};

namespace presets {

/// What `solve` runs, and the program calls `auto`. It has a good tour early. Given a time limit,
/// a target or a number of generations it goes on until it meets one; otherwise it ends by itself.
template <class T = std::vector<City>>
auto automatic() {
  return detail::Access::named(Automatic(eax<T>()), "auto");
}

}  // namespace presets
}  // namespace subtour
