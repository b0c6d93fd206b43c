#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "subtour/construction/greedy_edge.hpp"
#include "subtour/detail/solve/schedule.hpp"
#include "subtour/local_search/held_karp.hpp"
#include "subtour/local_search/iterated.hpp"
#include "subtour/mix.hpp"
#include "subtour/presets.hpp"
#include "subtour/replacement/own_parent.hpp"

namespace subtour {

namespace detail {

struct NoCrossover {
  void operator()(const auto&... /*arguments*/) const {}
};

}  // namespace detail

/// The algorithm of `presets::automatic()`. Its setters change the GA of its rounds; setting an
/// operator, a rate or the population makes sure that at least one round runs.
template <class Rounds>
class Automatic : public detail::Algorithm<Automatic<Rounds>> {
 public:
  using TourType = typename Rounds::TourType;

  Automatic(Rounds usual, Rounds huge) : usual_(std::move(usual)), huge_(std::move(huge)) {}

 private:
  friend detail::Access;

  template <class F>
  auto map(const F& f) const {
    auto usual = detail::Access::map(usual_, f);
    return Automatic<decltype(usual)>(std::move(usual), detail::Access::map(huge_, f));
  }

  template <class Change>
  void change_rules(const Change& change) {
    detail::Access::adjust(usual_, change);
    detail::Access::adjust(huge_, change);
  }

  template <class P>
  static constexpr detail::Slot misfit() {
    return detail::Access::misfit<Rounds, P>();
  }

  detail::Schedule schedule(const detail::Plan& plan) const {
    const detail::RunPolicies& run = this->run_policies_;
    return {plan, !run.is_plain_preset() || run.observes_matings || plan.population.has_value(),
            run.islands.count};
  }

  /// The GA's stages and a polish.
  int stages_a_round(const detail::Plan& plan) const {
    return detail::Access::stage_count(usual_, plan) + 1;
  }
  int stage_count(const detail::Plan& plan) const {
    return 1 + schedule(plan).rounds() * stages_a_round(plan);
  }

  /// Polishing is a GA of one tour, which only its local search changes.
  template <class P>
  static auto polish(const P& problem, const detail::Schedule& schedule,
                     std::optional<std::int64_t> generations, std::optional<std::int64_t> stall) {
    // A mix that always draws the same search, so that both cases are one type of stage.
    const double exact = schedule.is_exact() ? 1 : 0;
    const Mix search{
        Weighted{HeldKarp{}, exact},
        Weighted{Iterated{NearbyDoubleBridge{100}, LinKernighan{15}, schedule.kicks()}, 1 - exact}};
    const auto lone = ga<TourType>()
                          .initialization(GreedyEdge{})
                          .crossover(detail::NoCrossover{}, 0)
                          .mutation(None{})
                          .replacement(OwnParent{});
    auto made = detail::Access::stage(lone.local_search(search), 0, problem, {});
    made->rules() = {.population = 1,
                     .stall = stall,
                     .generations = schedule.is_exact() ? 0 : generations,
                     .after_generations = schedule.is_exact() ? Stop::optimal : Stop::stall,
                     .takes_best = true};
    return made;
  }

  template <class P>
  auto stage(int index, const P& problem, detail::Plan plan) const {
    const detail::Schedule chosen = schedule(plan);
    if (index == 0) return polish(problem, chosen, chosen.first_polish_generations(), plan.stall);
    const auto round = chosen.round((index - 1) / stages_a_round(plan));
    const int part = (index - 1) % stages_a_round(plan);
    if (part + 1 == stages_a_round(plan))
      return polish(problem, chosen, round.polish_generations, round.polish_stall);
    if (!plan.population && !this->run_policies_.settings.contains("population"))
      plan.population = round.population;
    plan.is_last = false;
    auto made = detail::Access::stage(chosen.is_huge() ? huge_ : usual_, part, problem, plan);
    // The best tour so far joins late: early on it would crowd out the new population's variety.
    made->rules().restarts = part == 0;
    made->rules().takes_best = part > 0;
    made->rules().deadline = round.deadline;
    return made;
  }

  Rounds usual_;
  Rounds huge_;
};

namespace presets {

/// What `solve` runs, and the program calls `auto`. It has a good tour early. Given a time limit,
/// a target or a number of generations it goes on until it meets one; otherwise it ends by itself.
template <class T = std::vector<City>>
auto automatic() {
  // Its populations are often small, and those need better tours to start from.
  const Chain search{TwoOpt{{.count = 30}}, LinKernighan{6}};
  const auto usual = eax<T>().initialization(Improved{RandomWalk{}, search});
  // A huge tour always has some small gain left, so a GA must take large steps and give up soon.
  const auto stage = detail::eax_stage<T>(search);
  const auto singles =
      stage.crossover(Eax{Eax::Budget{.cities = 500}}).children(20).stall(30).convergence(0.3);
  const auto blocks =
      stage.crossover(Eax{Eax::Choice::block2}).children(10).stall(10).convergence(0.5);
  return detail::Access::named(Automatic(usual, singles.then(blocks)), "auto");
}

}  // namespace presets
}  // namespace subtour
