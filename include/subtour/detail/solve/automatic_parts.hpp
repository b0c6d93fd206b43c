#pragma once

#include "subtour/construction/greedy_edge.hpp"
#include "subtour/detail/solve/directed_search.hpp"
#include "subtour/detail/solve/pass_of_points.hpp"
#include "subtour/detail/solve/schedule.hpp"
#include "subtour/engine/choose.hpp"
#include "subtour/local_search/held_karp.hpp"
#include "subtour/local_search/iterated.hpp"
#include "subtour/local_search/long_edges.hpp"
#include "subtour/presets.hpp"
#include "subtour/replacement/own_parent.hpp"

// The parts that automatic.hpp puts in a row. Each is a composition of public policies, with sizes
// from a `Schedule`.
namespace subtour::detail {

/// One tour, which dynamic programming makes optimal.
template <class T>
auto exact_tour() {
  return NoOperators<T>()
      .local_search(HeldKarp{})
      .population(1)
      .generations(0)
      .stop_reason(Stop::optimal);
}

/// One tour of a short asymmetric route.
template <class T>
auto directed_tour() {
  return NoOperators<T>()
      .local_search(DirectedSearch{})
      .population(1)
      .keep_best()
      .generations(0)
      .stop_reason(Stop::stall);
}

/// The best tour so far, or else a greedy one, for a mutation or a local search to work on.
template <class T>
const auto& one_tour() {
  // Composing it at each run would slow the solving of short routes.
  static const auto own = NoOperators<T>()
                              .initialization(Improved{GreedyEdge{}, LongEdges{}})
                              .selection(Ring{})
                              .crossover(Gpx2{}, 0)
                              .replacement(OwnParent{})
                              .population(1)
                              .stop_reason(Stop::stall);
  return own;
}

/// Iterated Lin-Kernighan.
template <class T>
auto polish(int steps, int depth, int kicks) {
  return one_tour<T>().local_search(
      Iterated{NearbyDoubleBridge{steps}, LinKernighan{depth}, kicks});
}

template <class T>
auto polish(const Schedule& schedule, Schedule::Polish end) {
  return polish<T>(schedule.kick_steps(), schedule.depth(), schedule.kicks())
      .keep_best()
      .stall(end.stall)
      .generations(end.generations);
}

/// EAX with single cycles, and then with blocks.
template <class T>
auto ga_of_rounds() {
  // Its populations are often small, and those need better tours to start from.
  const auto stage = NoOperators<T>()
                         .initialization(Improved{RandomWalk{}, LinKernighan{4, {.count = 15}}})
                         .selection(Ring{})
                         .crossover(Eax{Eax::Budget{.edges = 30, .gains = 3}}, 1)
                         .replacement(Entropy{});
  const auto singles = stage.children(30).convergence(0.3);
  // The best tour so far joins late: early on it would crowd out the new population's variety.
  const auto blocks =
      stage.crossover(Eax{Eax::Choice::block2}).children(10).convergence(0.5).keep_best();
  const auto usual = singles.stall(30, 0.1).then(blocks.stall(20, 0.1));
  // A huge tour always has some small gain left, so a GA must take large steps and give up soon.
  const auto huge = singles.crossover(Eax{Eax::Budget{.cities = 500}})
                        .children(20)
                        .stall(30)
                        .then(blocks.stall(10));
  // Deep chains cost most where a few long edges join clusters, and a short route does not need
  // them.
  const auto brief = usual.initialization(Improved{RandomWalk{}, LinKernighan{1, {.count = 12}}});
  // The optimum comes sooner from many tours than from good ones, and from a new round than from
  // the last generations of this one.
  const auto aiming = singles.crossover(Eax{Eax::Budget{.edges = 30, .gains = 3, .opening = 10}})
                          .stall(12, 0.1)
                          .convergence(0.15)
                          .then(blocks.children(8).stall(5, 0.03).convergence(0.15))
                          .initialization(Improved{RandomWalk{}, LinKernighan{1, {.count = 20}}});
  // Without geometry, a crossover cannot mend what shallow chains have left.
  const auto deep = usual.initialization(Improved{RandomWalk{}, LinKernighan{12, {.count = 15}}});
  return choose(Schedule::is_demanding, choose(Schedule::is_huge, huge, deep),
                choose(Schedule::is_short, brief, choose(Schedule::aims, aiming, usual)));
}

/// For many thousands of points: a child takes all that it can gain, and few generations are
/// needed.
template <class T>
auto ga_of_large_steps(int population) {
  const auto stage = NoOperators<T>()
                         .population(population)
                         .initialization(Improved{
                             RandomWalk{}, LinKernighan{population < 30 ? 3 : 1, {.count = 15}}})
                         .selection(Ring{})
                         .crossover(Eax{Eax::Choice::gaining, {.edges = 30, .cities = 500}}, 1)
                         .replacement(Entropy{});
  const auto blocks =
      stage.crossover(Eax{Eax::Choice::block2}).children(10).convergence(0.5).keep_best();
  return stage.children(1).stall(3).convergence(0.3).then(blocks.stall(8));
}

/// A GA from a new population, a merge with the best tour before it, and a polish.
struct Round {
  Schedule schedule;

  template <class Evolve, class T = typename Evolve::TourType>
  [[gnu::cold]] auto operator()(Evolve evolve, int index, Starts starts) const {
    const Schedule::Round sizes = schedule.round(index, starts);
    if (!schedule.is_sized()) evolve = evolve.population(sizes.population);
    if (sizes.stall) evolve = evolve.stall(*sizes.stall).children(sizes.children).convergence(0.4);
    if (sizes.deadline) evolve = evolve.deadline(*sizes.deadline);
    if (!sizes.evolves) evolve = evolve.keep_best().generations(0);
    const auto last = polish<T>(schedule, sizes.polish);
    const auto merge = last.restart().population(2).crossover_rate(1).generations(1);
    return as_new_round(evolve).then(merge.repeat(schedule.merges())).then(last);
  }
};

/// A generation of one tour, whose mutation is a pass of regions. Pass 0 only makes that tour,
/// unless a target calls for a quick descent.
struct Pass {
  Schedule schedule;

  template <class OneTour, class T = typename OneTour::TourType>
  [[gnu::cold]] auto operator()(const OneTour& one, int index, Starts starts) const {
    using Kind = PassSchedule::Kind;
    // The first start is that of pass 0, unless the run was resumed later.
    const PassSchedule::Pass sizes =
        index == 0
            ? schedule.passes().descent()
            : schedule.passes().pass(index - 1, starts.last(std::min(size_of(starts), index)));
    const bool is_across = sizes.kind == Kind::long_edges;
    const auto fresh = polish<T>(50, 12, sizes.kicks).generations(0);
    auto solver =
        choose(is_across || sizes.kind == Kind::evolution, ga_of_large_steps<T>(sizes.population),
               sizes.kind == Kind::fresh ? fresh : fresh.keep_best())
            .node_penalties(!is_across && sizes.kind != Kind::descent)
            .template tour<std::conditional_t<Resizable<T>, T, std::vector<City>>>();
    const PassOfPoints<decltype(solver)> regions{
        {}, solver, {sizes.cities, 1, sizes.time_limit}, is_across};
    return one.keep_best()
        .mutation(regions, 1)
        .generations(index > 0 || schedule.has_target() ? 1 : 0);
  }
};

}  // namespace subtour::detail
