#pragma once

#include "subtour/detail/host/begin.inc"

#include "subtour/construction/improved.hpp"
#include "subtour/construction/nearest_neighbour.hpp"
#include "subtour/construction/random_walk.hpp"
#include "subtour/crossover/eax.hpp"
#include "subtour/crossover/sax.hpp"
#include "subtour/crossover/spx.hpp"
#include "subtour/engine/ga.hpp"
#include "subtour/local_search/chain.hpp"
#include "subtour/local_search/lin_kernighan.hpp"
#include "subtour/local_search/mlk.hpp"
#include "subtour/local_search/or_opt.hpp"
#include "subtour/mutation/nearby_double_bridge.hpp"
#include "subtour/replacement/best_distinct.hpp"
#include "subtour/replacement/entropy.hpp"
#include "subtour/replacement/entropy_or_best.hpp"
#include "subtour/selection/ring.hpp"

// Each preset is an ordinary composition of public policies, so any slot of it can be changed.
// They are templates so that a program compiles only those that it calls.
namespace subtour::presets {

/// Experiment 1 of Soak, Lee and Byun (2007): SPX in a plain GA.
template <class T = std::vector<City>>
auto paper_ga() {
  return ga<T>()
      .population(200)
      .selection(Tournament{2})
      .crossover(Spx{}, 0.6)
      .mutation(Inversion{}, 0.4)
      .replacement(PaperElitism{3})
      .stall(1000)
      .named("paper-ga");
}

/// Their experiment 2: the same, with 20 nearest-neighbour tours and MLK on every offspring.
template <class T = std::vector<City>>
auto paper_hybrid() {
  return paper_ga<T>()
      .population(20)
      .initialization(NearestNeighbour{})
      .mutation_rate(0.6)
      .local_search(Mlk{})
      .named("paper-hybrid");
}

/// The best GA on the parents' subtours that we have found: SPX's descendant `Sax`, with a short
/// Lin-Kernighan search on each child.
template <class T = std::vector<City>>
auto spx() {
  return ga<T>()
      .population(60)
      .initialization(RandomWalk{})
      .selection(Ring{})
      .crossover(Sax{10}, 1)
      .children(3)
      .mutation(NearbyDoubleBridge{}, 0.1)
      .local_search(LinKernighan{2, {.count = 15}})
      .replacement(EntropyOrBest{})
      .stall(15, 0.1)
      .named("spx");
}

/// The GA of Nagata and Kobayashi (2013): EAX with single cycles and then with blocks, under
/// entropy-preserving replacement.
template <class T = std::vector<City>>
auto eax() {
  // EAX seldom makes a long edge that no first tour has, so those search wide neighbourhoods.
  const LinKernighan search{1, {.count = 20}};
  const auto stage = ga<T>()
                         .population(100)
                         .initialization(Improved{RandomWalk{}, search})
                         .selection(Ring{})
                         .crossover_rate(1)
                         .mutation(None{})
                         .replacement(Entropy{});
  const auto singles = stage.crossover(Eax{Eax::Budget{.edges = 30, .gains = 3, .opening = 10}})
                           .children(30)
                           .stall(25, 0.1)
                           .convergence(0.2);
  const auto blocks =
      stage.crossover(Eax{Eax::Choice::block2}).children(8).stall(4, 0.1).convergence(0.3);
  return singles.then(blocks).named("eax");
}

}  // namespace subtour::presets

#include "subtour/detail/host/end.inc"
