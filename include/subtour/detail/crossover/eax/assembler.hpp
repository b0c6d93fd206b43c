#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <span>

#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/crossover/eax/assembly.hpp"
#include "subtour/detail/crossover/frame.hpp"
#include "subtour/detail/problem/neighbour_source.hpp"

namespace subtour::detail {

/// What EAX and SAX share: it finds the AB-cycles of two parents, and makes the child of an E-set.
class Assembler {
 public:
  struct Rules {
    /// A child whose smaller loops have k times these cities is made only with probability 1 / k.
    int cities = std::numeric_limits<int>::max();
    /// Whether joins spare the edges that the parents share.
    bool keeps_subtours = false;
  };

  /// Up to `cycles` are tried one by one, until `gains` of them have made a shorter child.
  struct Tries {
    int cycles;
    int gains;
    int edges;
  };

  Assembler() = default;
  explicit Assembler(Rules rules) : rules_(rules) {}

  template <class P>
  void reserve(const P& problem) {
    neighbours_.reserve(problem);
    cycles_.reserve(cities_of(problem));
    assembly_.reserve(cities_of(problem));
  }

  AbCycles& cycles() { return cycles_; }

  /// Prepares for proposals, and returns the lists that they need. Null if there can be none.
  template <class P>
  [[gnu::noinline]] const NeighbourLists<Length<P>>* start(const LinkedTour& a, const LinkedTour& b,
                                                           const P& problem) {
    check_parents(a, b, cities_of(problem));
    reserve(problem);
    cycles_.start(a, b);
    if (cycles_.differing().empty()) return nullptr;
    TourEditor::prefetch(a);
    assembly_.start(a, cycles_, join_rules(b, whole_loop));
    return neighbours_.of(problem);
  }

  template <class P, class G>
  [[gnu::noinline]] Edit<Length<P>> propose(std::span<const int> e_set,
                                            const NeighbourLists<Length<P>>& lists,
                                            const P& problem, G& rng) {
    return assembly_.propose(cycles_, e_set, lists, problem,
                             [&](int cities) { return affords(cities, rules_.cities, rng); });
  }

  /// A cycle that exchanges k times `edges` is tried only with probability 1 / k.
  template <class P, class G>
  Edit<Length<P>> propose_cycle(int cycle, int edges, const NeighbourLists<Length<P>>& lists,
                                const P& problem, G& rng) {
    if (!affords(size_of(cycles_[cycle]) / 2, edges, rng)) return {};
    return propose({&cycle, 1}, lists, problem, rng);
  }

  template <class P, class G>
  void propose_cycles(const LinkedTour& a, const LinkedTour& b, Tries tries,
                      EditList<Length<P>>& edits, const P& problem, G& rng) {
    const auto* lists = start(a, b, problem);
    for (int cycle = 0, gains = 0; lists != nullptr && cycle < tries.cycles &&
                                   gains < tries.gains && cycles_.find(cycle + 1, rng);
         ++cycle) {
      const auto edit = propose_cycle(cycle, tries.edges, *lists, problem, rng);
      if (edit.gain <= 0) continue;
      edits.add(edit);
      ++gains;
    }
  }

  /// As with other crossovers, every second child is a change to the second parent. For each
  /// parent, `survey(parent, children, lists)` finds cycles; then `e_set(child)` chooses among
  /// them.
  template <class A, class B, class Children, class P, class Survey, class ESet>
  void cross(const A& a, const B& b, const Children& children, const P& problem,
             const Survey& survey, const ESet& e_set) {
    parents_[0].assign(a, problem);
    parents_[1].assign(b, problem);
    const auto* lists = neighbours_.of(problem);
    if (lists == nullptr) return copy_parents(a, b, children);
    for (int side = 0; side < std::min(2, children.size()); ++side) {
      const LinkedTour& parent = parents_[side];
      cycles_.start(parent, parents_[1 - side]);
      assembly_.start(parent, cycles_, join_rules(parents_[1 - side], parent.size()));
      const bool differ = !cycles_.differing().empty();
      if (differ) survey(parent, (children.size() + 1 - side) / 2, *lists);
      for (int index = side; index < children.size(); index += 2) {
        if (differ) assembly_.build(cycles_, e_set(index / 2), *lists, problem);
        follow_links(assembly_.links(), parent[0], parent[1], children[index]);
      }
    }
  }

  /// Each child takes another cycle, as long as there are any.
  std::span<const int> single_cycle(int child) {
    single_ = child % cycles_.size();
    return {&single_, 1};
  }

 private:
  /// In a larger loop, a proposal looks for a join only where the parents differ.
  static constexpr int whole_loop = 16;

  JoinSearch::Rules join_rules(const LinkedTour& b, int largest_whole_loop) const {
    if (rules_.keeps_subtours) return {0, &b};
    return {largest_whole_loop};
  }

  template <class G>
  static bool affords(int cost, int budget, G& rng) {
    return cost <= budget || random_below(rng, cost) < budget;
  }

  Rules rules_;
  int single_ = 0;
  NeighbourSource neighbours_;
  Scratch<AbCycles> cycles_;
  Scratch<Assembly> assembly_;
  Scratch<std::array<LinkedTour, 2>> parents_;
};

}  // namespace subtour::detail
