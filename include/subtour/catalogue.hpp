#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/crossover/bui_moon.hpp"
#include "subtour/crossover/coin_toss_greedy.hpp"
#include "subtour/crossover/csex.hpp"
#include "subtour/crossover/cx.hpp"
#include "subtour/crossover/dpx.hpp"
#include "subtour/crossover/eax.hpp"
#include "subtour/crossover/edge3.hpp"
#include "subtour/crossover/eer.hpp"
#include "subtour/crossover/eox.hpp"
#include "subtour/crossover/er.hpp"
#include "subtour/crossover/exx.hpp"
#include "subtour/crossover/gpx.hpp"
#include "subtour/crossover/gpx2.hpp"
#include "subtour/crossover/gsx.hpp"
#include "subtour/crossover/gx.hpp"
#include "subtour/crossover/hx.hpp"
#include "subtour/crossover/intersection.hpp"
#include "subtour/crossover/inver_over.hpp"
#include "subtour/crossover/ipt.hpp"
#include "subtour/crossover/mpx.hpp"
#include "subtour/crossover/natural.hpp"
#include "subtour/crossover/obx.hpp"
#include "subtour/crossover/ox.hpp"
#include "subtour/crossover/pbx.hpp"
#include "subtour/crossover/pmx.hpp"
#include "subtour/crossover/rox.hpp"
#include "subtour/crossover/sax.hpp"
#include "subtour/crossover/schx.hpp"
#include "subtour/crossover/spx.hpp"
#include "subtour/crossover/sxx.hpp"
#include "subtour/crossover/tbx.hpp"
#include "subtour/crossover/union.hpp"
#include "subtour/crossover/voronoi.hpp"
#include "subtour/local_search/iterated.hpp"
#include "subtour/local_search/lin_kernighan.hpp"
#include "subtour/local_search/long_edges.hpp"
#include "subtour/local_search/mlk.hpp"
#include "subtour/local_search/or_opt.hpp"
#include "subtour/local_search/two_opt.hpp"
#include "subtour/mutation/double_bridge.hpp"
#include "subtour/mutation/insertion.hpp"
#include "subtour/mutation/inversion.hpp"
#include "subtour/mutation/local_double_bridge.hpp"
#include "subtour/mutation/nearby_double_bridge.hpp"
#include "subtour/mutation/swap.hpp"
#include "subtour/replacement/best_distinct.hpp"
#include "subtour/replacement/best_offspring.hpp"
#include "subtour/replacement/deterministic_crowding.hpp"
#include "subtour/replacement/entropy.hpp"
#include "subtour/replacement/generational.hpp"
#include "subtour/replacement/own_parent.hpp"
#include "subtour/replacement/replace_worst.hpp"
#include "subtour/replacement/thermodynamical.hpp"
#include "subtour/selection/rank.hpp"
#include "subtour/selection/ring.hpp"
#include "subtour/selection/roulette.hpp"
#include "subtour/selection/stochastic_universal.hpp"
#include "subtour/selection/tournament.hpp"

// The operators by name. The program, the law tests and the micro-benchmarks all read these lists.
// Each function calls `f(entry, op)` for each operator; later releases add to the lists.
namespace subtour::catalogue {

/// What a list says of an operator.
struct Entry {
  /// As the program and `by_name` take it.
  std::string_view name;
  /// Its idea, in a few words.
  std::string_view summary;
  /// Whether a call can cost about n^2 on random tours.
  bool quadratic = false;
};

/// Calls `f(entry, op)` for each crossover.
template <class F>
void for_each_crossover(F&& f) {
  f(Entry{"spx", "subtour preservation, reseeding with 2-opt"}, Spx{});
  f(Entry{"sax", "subtour assembly, one closed walk along their ends"}, Sax{});
  f(Entry{"dpx", "distance preserving, to the nearest end"}, Dpx{});
  f(Entry{"dpx-foreign", "distance preserving, avoiding the parents' edges"},
    Dpx{Dpx::Joins::foreign_edges});
  f(Entry{"sxx", "subtour exchange", true}, Sxx{});
  f(Entry{"csex", "complete subtour exchange"}, Csex{});
  f(Entry{"gpx", "partition"}, Gpx{});
  f(Entry{"gpx2", "partition, with split cities and fusions"}, Gpx2{});
  f(Entry{"ipt", "iterative partial transcription"}, Ipt{});
  f(Entry{"eax", "edge assembly, one AB-cycle"}, Eax{});
  f(Entry{"eax-random", "edge assembly, random AB-cycles"}, Eax{Eax::Choice::random});
  f(Entry{"eax-block2", "edge assembly, a block of AB-cycles"}, Eax{Eax::Choice::block2});
  f(Entry{"eax-gaining", "edge assembly, all the AB-cycles that gain"}, Eax{Eax::Choice::gaining});
  f(Entry{"pmx", "partially mapped"}, Pmx{});
  f(Entry{"ox", "order"}, Ox{});
  f(Entry{"eox", "enhanced order (a reconstruction)"}, Eox{});
  f(Entry{"cx", "cycle"}, Cx{});
  f(Entry{"pbx", "position-based"}, Pbx{});
  f(Entry{"obx", "order-based"}, Obx{});
  f(Entry{"tbx", "tie-breaking"}, Tbx{});
  f(Entry{"mpx", "maximal preservative"}, Mpx{});
  f(Entry{"schx", "Schleuter"}, Schx{});
  f(Entry{"rox", "relative order (a reconstruction)"}, Rox{});
  f(Entry{"hx", "heuristic"}, Hx{});
  f(Entry{"hx-both", "heuristic, trying both successors"}, Hx{Hx::Fallback::other_successor});
  f(Entry{"gx", "greedy (a reconstruction)"}, Gx{});
  f(Entry{"gsx", "greedy selection (a reconstruction)"}, Gsx{});
  f(Entry{"coin-toss-greedy", "the nearest or a random neighbour (a reconstruction)"},
    CoinTossGreedy{});
  f(Entry{"er", "edge recombination"}, Er{});
  f(Entry{"eer", "enhanced edge recombination"}, Eer{});
  f(Entry{"edge3", "edge recombination that turns at dead ends"}, Edge3{});
  f(Entry{"exx", "edge exchange", true}, Exx{});
  f(Entry{"union", "union of precedences (partly a reconstruction)"}, Union{});
  f(Entry{"intersection", "intersection of precedences (partly a reconstruction)", true},
    Intersection{});
  f(Entry{"inver-over", "reversals guided by the population", true}, InverOver{});
  f(Entry{"natural", "the parents on the two sides of random curves (a reconstruction)"},
    Natural{});
  f(Entry{"voronoi", "the parents in random Voronoi cells (a reconstruction)"}, Voronoi{});
  f(Entry{"bui-moon", "successors, cut along a greedy tour (a reconstruction)"}, BuiMoon{});
}

/// Calls `f(entry, op)` for each mutation.
template <class F>
void for_each_mutation(F&& f) {
  f(Entry{"swap", "exchanges two cities"}, Swap{});
  f(Entry{"inversion", "reverses a segment"}, Inversion{});
  f(Entry{"insertion", "moves one city"}, Insertion{});
  f(Entry{"double-bridge", "reorders three segments"}, DoubleBridge{});
  f(Entry{"local-double-bridge", "reorders three short segments"}, LocalDoubleBridge{});
  f(Entry{"nearby-double-bridge", "a double bridge at four near cities"}, NearbyDoubleBridge{});
}

/// Calls `f(entry, op)` for each local search.
template <class F>
void for_each_local_search(F&& f) {
  f(Entry{"2-opt", "exchanges of two edges"}, TwoOpt{});
  f(Entry{"or-opt", "segment moves and all other exchanges of two or three edges"}, OrOpt{});
  f(Entry{"mlk", "Mak and Morton's Lin-Kernighan (a reconstruction)"}, Mlk{});
  f(Entry{"lk", "Lin-Kernighan with steps of three edges"}, LinKernighan{});
  f(Entry{"long-edges", "lk and kicks at the longest edges alone"}, LongEdges{});
  f(Entry{"iterated-lk", "lk with a nearby double bridge for each city"},
    Iterated{NearbyDoubleBridge{}, LinKernighan{}});
}

/// Calls `f(entry, op)` for each selection.
template <class F>
void for_each_selection(F&& f) {
  f(Entry{"tournament", "the better of two"}, Tournament{});
  f(Entry{"roulette", "in proportion to the lead over the worst"}, Roulette{});
  f(Entry{"rank", "linear in the rank"}, Rank{});
  f(Entry{"sus", "stochastic universal sampling"}, StochasticUniversal{});
  f(Entry{"ring", "neighbours in a shuffled ring"}, Ring{});
}

/// Calls `f(entry, op)` for each replacement that needs only lengths.
template <class F>
void for_each_replacement(F&& f) {
  f(Entry{"generational", "the offspring, and the best member"}, Generational{});
  f(Entry{"paper-elitism", "the elitism of Soak, Lee and Byun"}, PaperElitism{});
  f(Entry{"best-distinct", "the best different tours of members and offspring"}, BestDistinct{});
  f(Entry{"best-offspring", "the best of the offspring alone"}, BestOffspring{});
  f(Entry{"replace-worst", "a child takes the worst member's place, unless it is worse"},
    ReplaceWorst{});
  f(Entry{"own-parent", "a child takes its own parent's place, unless it is worse"}, OwnParent{});
  f(Entry{"deterministic-crowding", "the same for the nearer of its two parents"},
    DeterministicCrowding{});
  f(Entry{"thermodynamical", "weighs lengths against the entropy of the edges"}, Thermodynamical{});
  f(Entry{"entropy", "the child that gains most for the diversity that it costs"}, Entropy{});
}

}  // namespace subtour::catalogue

#include "subtour/detail/host/end.inc"
