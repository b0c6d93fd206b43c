#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/crossover/eax/assembler.hpp"
#include "subtour/detail/crossover/eax/block_search.hpp"
#include "subtour/detail/crossover/eax/edit_combiner.hpp"
#include "subtour/detail/crossover/frame.hpp"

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
    /// In this many first generations of a stage, it makes one child as `Choice::gaining` does,
    /// with a budget of six edges. Such short cycles cost a new population little variety.
    int opening = 0;
  };

  Eax() = default;
  /// With this way of choosing AB-cycles.
  explicit Eax(Choice choice) : choice_(choice) {}
  /// `Choice::single`, within a budget.
  explicit Eax(Budget budget) : Eax(Choice::single, budget) {}
  /// With this way of choosing AB-cycles, within a budget.
  Eax(Choice choice, Budget budget)
      : choice_(choice), budget_(budget), assembler_({.cities = budget.cities}) {
    detail::checked_at_least(budget.edges, 2, "the budget of edges");
    detail::checked_at_least(budget.cities, 1, "the budget of cities");
    detail::checked_at_least(budget.gains, 1, "the budget of gains");
    detail::checked_at_least(budget.opening, 0, "the generations of the opening");
  }

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    const int n = detail::cities_of(problem);
    assembler_.reserve(problem);
    reserve_for_e_sets<Length<P>>(n);
  }

  /// Tries `count` children, and adds those that are shorter than `a` to `edits`.
  template <Problem P, Generator G>
  void propose(const LinkedTour& a, const LinkedTour& b, int count, EditList<Length<P>>& edits,
               const P& problem, G& rng) {
    const bool opens = is_opening();
    if (choice_ == Choice::single && !opens)
      return assembler_.propose_cycles(a, b, {count, budget_.gains, budget_.edges}, edits, problem,
                                       rng);
    reserve_for_e_sets<Length<P>>(a.size());
    const auto* lists = assembler_.start(a, b, problem);
    if (lists == nullptr || count < 1) return;
    const auto add_if_shorter = [&](const Edit<Length<P>>& edit) {
      if (edit.gain > 0) edits.add(edit);
      return static_cast<int>(edit.gain > 0);
    };
    survey(a, rng);
    if (choice_ == Choice::gaining || opens) {
      add_if_shorter(all_that_gain(a, opens ? opening_edges : budget_.edges, *lists, problem, rng));
      return;
    }
    for (int child = 0, gains = 0; child < count && gains < budget_.gains; ++child)
      gains += add_if_shorter(assembler_.propose(e_set(child, rng), *lists, problem, rng));
  }

  void list_parameters(detail::Parameters& list) const {
    list.add(choice_, budget_.edges, budget_.cities, budget_.gains, budget_.opening);
  }

 private:
  friend CrossoverFrame;

  static constexpr int opening_edges = 6;

  bool is_opening() const {
    const detail::RunContext* run = detail::ContextScope::current();
    return run != nullptr && run->stage_age < budget_.opening;
  }

  template <class L>
  void reserve_for_e_sets(int n) {
    e_set_.reserve(n / 2 + 1);
    if (choice_ == Choice::block2) blocks_.reserve(n);
    if (choice_ == Choice::gaining || budget_.opening > 0) combiners_.of<L>().reserve(n);
  }

  /// The cycles that gain are left as the E-set.
  template <class P, class G>
  [[gnu::noinline]] Edit<Length<P>> all_that_gain(const LinkedTour& a, int edges,
                                                  const NeighbourLists<Length<P>>& lists,
                                                  const P& problem, G& rng) {
    auto& combiner = combiners_.of<Length<P>>();
    combiner.start(a);
    e_set_.clear();
    for (int cycle = 0; cycle < assembler_.cycles().size(); ++cycle) {
      const auto edit = assembler_.propose_cycle(cycle, edges, lists, problem, rng);
      if (edit.gain <= 0) continue;
      combiner.offer(edit);
      e_set_.push_back(cycle);
    }
    return combiner.combined();
  }

  template <class G>
  [[gnu::noinline]] void survey(const LinkedTour& a, G& rng) {
    assembler_.cycles().find_all(rng);
    if (choice_ == Choice::block2) blocks_.survey(assembler_.cycles(), a);
  }

  template <class G>
  [[gnu::noinline]] std::span<const int> e_set(int child, G& rng) {
    const int cycles = assembler_.cycles().size();
    if (choice_ == Choice::single) return assembler_.single_cycle(child);
    if (choice_ == Choice::block2) return blocks_.choose(child % cycles, rng);
    if (choice_ == Choice::gaining) return e_set_;
    e_set_.clear();
    for (int cycle = 0; cycle < cycles; ++cycle) {
      if (detail::coin(rng)) e_set_.push_back(cycle);
    }
    return e_set_;
  }

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& problem, G& rng) {
    const auto find_cycles = [&](const LinkedTour& parent, int count, const auto& lists) {
      choice_ == Choice::single ? static_cast<void>(assembler_.cycles().find(count, rng))
                                : survey(parent, rng);
      if (choice_ == Choice::gaining) all_that_gain(parent, budget_.edges, lists, problem, rng);
    };
    assembler_.cross(a, b, children, problem, find_cycles,
                     [&](int child) { return e_set(child, rng); });
  }

  Choice choice_ = Choice::single;
  Budget budget_;
  detail::Assembler assembler_;
  detail::Scratch<detail::BlockSearch> blocks_;
  detail::Scratch<detail::ForEachLength<detail::EditCombiner>> combiners_;
  detail::Buffer<int> e_set_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
