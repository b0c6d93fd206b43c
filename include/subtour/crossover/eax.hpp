#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/crossover/eax/assembly.hpp"
#include "subtour/detail/crossover/eax/block_search.hpp"
#include "subtour/detail/crossover/eax/edit_combiner.hpp"
#include "subtour/detail/crossover/frame.hpp"
#include "subtour/detail/problem/neighbour_source.hpp"

namespace subtour {

/// Edge assembly crossover (Nagata and Kobayashi, 2013). The edges that only one parent has split
/// into AB-cycles. A child is the first parent with the edges of some cycles, the E-set, exchanged
/// for the second's, and the loops that this leaves joined as cheaply as neighbour lists allow.
/// O(n) for the parents; a proposed child then costs only its E-set and its smaller loops.
class Eax : public detail::CrossoverFrame<Eax>, public ProposesEdits {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "eax";

  /// How the E-set is chosen.
  enum class Choice : std::uint8_t {
    single,  ///< One cycle, another for each child.
    random,  ///< Each cycle with probability 1/2.
    block2,  ///< A large set that leaves few loops, round one of the largest cycles.
    /// Every cycle that shortens the first parent by itself. `propose` makes one child of those
    /// that fit together. It suits large tours, where a mating's O(n) outweighs one cycle.
    gaining,
  };

  /// What `propose` spends. A cycle that needs k times the `edges` or the `cities` is tried only
  /// with probability 1 / k.
  struct Budget {
    /// Edges exchanged. Long cycles are slow, and use up the population's variety fastest.
    int edges = std::numeric_limits<int>::max();
    /// Cities outside the largest loop, which the joins must scan.
    int cities = std::numeric_limits<int>::max();
    /// It tries no more children once this many are shorter than the first parent.
    int gains = std::numeric_limits<int>::max();
  };

  Eax() = default;
  /// With this way of choosing AB-cycles.
  explicit Eax(Choice choice) : choice_(choice) {}
  /// `Choice::single`, within a budget.
  explicit Eax(Budget budget) : Eax(Choice::single, budget) {}
  /// With this way of choosing AB-cycles, within a budget.
  Eax(Choice choice, Budget budget) : choice_(choice), budget_(budget) {
    detail::checked_at_least(budget.edges, 2, "the budget of edges");
    detail::checked_at_least(budget.cities, 1, "the budget of cities");
    detail::checked_at_least(budget.gains, 1, "the budget of gains");
  }

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    const int n = detail::cities_of(problem);
    neighbours_.reserve(problem);
    cycles_.reserve(n);
    assembly_.reserve(n);
    e_set_.reserve(n / 2 + 1);
    if (choice_ == Choice::block2) blocks_.reserve(n);
    if (choice_ == Choice::gaining) combiners_.of<Length<P>>().reserve(n);
  }

  /// Tries `count` children, and adds those that are shorter than `a` to `edits`.
  template <Problem P, Generator G>
  void propose(const LinkedTour& a, const LinkedTour& b, int count, EditList<Length<P>>& edits,
               const P& problem, G& rng) {
    try_children(a, b, count, budget_.gains, edits, problem, rng);
  }

  void list_parameters(detail::Parameters& list) const {
    list.add(choice_, budget_.edges, budget_.cities, budget_.gains);
  }

 private:
  friend CrossoverFrame;
  friend class Sax;

  /// In a larger loop, `propose` looks for a join only where the parents differ.
  static constexpr int whole_loop = 16;

  detail::JoinSearch::Rules join_rules(const LinkedTour& b, int largest_whole_loop) const {
    if (keeps_subtours_) return {0, &b};
    return {largest_whole_loop};
  }

  template <class P, class G>
  void try_children(const LinkedTour& a, const LinkedTour& b, int count, int gains,
                    EditList<Length<P>>& edits, const P& problem, G& rng) {
    detail::check_parents(a, b, detail::cities_of(problem));
    reserve(problem);
    if (!analyse(a, b, rng)) return;
    const auto* lists = neighbours_.of(problem);
    if (lists == nullptr) return;
    detail::TourEditor::prefetch(a);
    assembly_.start(a, cycles_, join_rules(b, whole_loop));
    for (int child = 0; child < count && gains > 0; ++child) {
      if (!has_child(child, rng)) break;
      const auto edit = choice_ == Choice::gaining
                            ? all_that_gain(a, *lists, problem, rng)
                            : try_e_set(e_set(child, rng), *lists, problem, rng);
      if (edit.gain <= 0) continue;
      edits.add(edit);
      --gains;
    }
  }

  template <class G>
  bool has_child(int child, G& rng) {
    return choice_ == Choice::gaining ? child == 0
                                      : choice_ == Choice::random || cycles_.find(child + 1, rng);
  }

  template <class P, class G>
  [[gnu::noinline]] Edit<Length<P>> try_e_set(std::span<const int> cycles,
                                              const NeighbourLists<Length<P>>& lists,
                                              const P& problem, G& rng) {
    const bool is_single = choice_ == Choice::single || choice_ == Choice::gaining;
    if (is_single && !affords(detail::size_of(cycles_[cycles[0]]) / 2, budget_.edges, rng))
      return {};
    return assembly_.propose(cycles_, cycles, lists, problem,
                             [&](int cities) { return affords(cities, budget_.cities, rng); });
  }

  /// The cycles that gain are left as the E-set.
  template <class P, class G>
  [[gnu::noinline]] Edit<Length<P>> all_that_gain(const LinkedTour& a,
                                                  const NeighbourLists<Length<P>>& lists,
                                                  const P& problem, G& rng) {
    auto& combiner = combiners_.of<Length<P>>();
    combiner.start(a);
    e_set_.clear();
    for (int cycle = 0; cycle < cycles_.size(); ++cycle) {
      const auto edit = try_e_set({&cycle, 1}, lists, problem, rng);
      if (edit.gain <= 0) continue;
      combiner.offer(edit);
      e_set_.push_back(cycle);
    }
    return combiner.combined();
  }

  template <class G>
  [[gnu::noinline]] bool analyse(const LinkedTour& a, const LinkedTour& b, G& rng) {
    cycles_.start(a, b);
    choice_ == Choice::single ? static_cast<void>(cycles_.find(1, rng)) : cycles_.find_all(rng);
    if (cycles_.size() > 0 && choice_ == Choice::block2) blocks_.survey(cycles_, a);
    return cycles_.size() > 0;
  }

  template <class G>
  static bool affords(int cost, int budget, G& rng) {
    return cost <= budget || random_below(rng, cost) < budget;
  }

  template <class G>
  [[gnu::noinline]] std::span<const int> e_set(int child, G& rng) {
    if (choice_ == Choice::block2) return blocks_.choose(child % cycles_.size(), rng);
    if (choice_ == Choice::gaining) return e_set_;
    e_set_.clear();
    if (choice_ == Choice::single) e_set_.push_back(child % cycles_.size());
    for (int cycle = 0; choice_ == Choice::random && cycle < cycles_.size(); ++cycle) {
      if (detail::coin(rng)) e_set_.push_back(cycle);
    }
    return e_set_;
  }

  /// As with other crossovers, every second child is a change to the second parent.
  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& problem, G& rng) {
    parents_[0].assign(a, problem);
    parents_[1].assign(b, problem);
    const auto* lists = neighbours_.of(problem);
    if (lists == nullptr) return detail::copy_parents(a, b, children);
    for (int side = 0; side < std::min(2, children.size()); ++side) {
      const LinkedTour& parent = parents_[side];

      const bool differ = analyse(parent, parents_[1 - side], rng);
      if (differ) cycles_.find((children.size() + 1 - side) / 2, rng);
      assembly_.start(parent, cycles_, join_rules(parents_[1 - side], parent.size()));
      if (choice_ == Choice::gaining) all_that_gain(parent, *lists, problem, rng);
      for (int index = side; index < children.size(); index += 2) {
        if (differ) assembly_.build(cycles_, e_set(index / 2, rng), *lists, problem);
        detail::follow_links(assembly_.links(), parent[0], parent[1], children[index]);
      }
    }
  }

  Choice choice_ = Choice::single;
  Budget budget_;
  bool keeps_subtours_ = false;
  detail::NeighbourSource neighbours_;
  detail::Scratch<detail::AbCycles> cycles_;
  detail::Scratch<detail::BlockSearch> blocks_;
  detail::Scratch<detail::Assembly> assembly_;
  detail::Scratch<detail::ForEachLength<detail::EditCombiner>> combiners_;
  detail::Buffer<int> e_set_;
  detail::Scratch<std::array<LinkedTour, 2>> parents_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
