#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "subtour/detail/crossover/eax/assembler.hpp"
#include "subtour/detail/crossover/frame.hpp"

namespace subtour {

/// Subtour assembly crossover. Like SPX it keeps every subtour that the parents share, and only
/// joins them anew. But a child takes from the second parent just one closed walk along their ends,
/// an AB-cycle as in `Eax`, and the loops that this leaves are joined at ends too. O(n) for the
/// parents; a proposed child then costs only the ends in its walk and in its smaller loops.
class Sax : public detail::CrossoverFrame<Sax>, public ProposesEdits {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "sax";

  Sax() : Sax(1) {}
  /// For each child that it is asked for, `propose` may try this many walks.
  explicit Sax(int tries) : tries_(detail::checked_at_least(tries, 1, "the number of tries")) {}

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    assembler_.reserve(problem);
  }

  /// Adds up to `count` children that are shorter than `a` to `edits`.
  template <Problem P, Generator G>
  void propose(const LinkedTour& a, const LinkedTour& b, int count, EditList<Length<P>>& edits,
               const P& problem, G& rng) {
    const auto walks =
        static_cast<int>(std::min<std::int64_t>(std::int64_t{count} * tries_, a.size()));
    assembler_.propose_cycles(a, b, {.cycles = walks, .gains = count, .edges = 30}, edits, problem,
                              rng);
  }

  void list_parameters(detail::Parameters& list) const { list.add(tries_); }

 private:
  friend CrossoverFrame;

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& problem, G& rng) {
    const auto find_cycles = [&](const LinkedTour& /*parent*/, int count, const auto& /*lists*/) {
      assembler_.cycles().find(count, rng);
    };
    assembler_.cross(a, b, children, problem, find_cycles,
                     [&](int child) { return assembler_.single_cycle(child); });
  }

  int tries_;
  detail::Assembler assembler_{{.keeps_subtours = true}};
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
