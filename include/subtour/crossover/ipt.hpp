#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <string_view>

#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/crossover/partition.hpp"

namespace subtour {

/// Iterative partial transcription (Mobius, Freisleben, Merz and Schreiber, 1999). Where both
/// parents have a stretch with the same two ends and the same cities between them, the child takes
/// the shorter, inner stretches first. What is left is one more choice. So the child has no foreign
/// edge and is never longer than either parent. O(n + m^2) at worst for m subtours, and nearly
/// always far less.
class Ipt : public detail::CrossoverFrame<Ipt> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "ipt";

 private:
  friend CrossoverFrame;

  /// From the tail of a subtour over `edges` unshared edges, which the second parent begins at
  /// `exit`.
  struct Stretch {
    int edges, exit;
  };

  void prepare(int n) {
    parts_.reserve(n);
    stretches_.reserve(n);
    of_first_.reserve(std::size_t{2} * n);
    of_second_.reserve(std::size_t{2} * n);
  }

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& problem, G& /*rng*/) {
    if (!parts_.cut(a, b)) return detail::copy_parents(a, b, children);
    stretches_.clear();
    for (int tail = 1; tail < parts_.ends(); tail += 2) {
      if (!find_stretch(tail) && parts_.is_single(tail)) find_stretch(tail - 1);
    }
    assign_edges();
    parts_.write(
        a, children, problem, [&](int end) { return of_first_[end]; },
        [&](int end) { return of_second_[end]; });
  }

  /// Walks along the second parent, until it has met just the subtours that come next in the first.
  /// A stretch of more than half the tour is the rest of a shorter one.
  bool find_stretch(int exit) {
    const int count = parts_.ends() / 2;
    int furthest = 0;
    for (int edges = 1, end = exit; 2 * std::max(edges, furthest) <= count; ++edges) {
      const int entry = parts_.in_second(end);
      const int offset = detail::steps(exit / 2, entry / 2, count);
      if (offset == edges && offset > furthest && (entry % 2 == 0 || parts_.is_single(entry))) {
        stretches_.push_back({edges, exit});
        return true;
      }
      furthest = std::max(furthest, offset);
      end = entry ^ 1;
    }
    return false;
  }

  /// The stretches are nested, and an edge belongs to the innermost.
  void assign_edges() {
    detail::sort(stretches_, [](Stretch one, Stretch other) {
      return one.edges != other.edges ? one.edges > other.edges : one.exit < other.exit;
    });
    of_first_.assign(parts_.ends(), parts_.ends());
    of_second_.assign(parts_.ends(), parts_.ends());
    for (const auto [edges, exit] : stretches_) {
      int first = exit | 1;
      int second = exit;
      for (int edge = 0; edge < edges; ++edge) {
        of_first_[first] = of_first_[parts_.in_first(first)] = exit;
        of_second_[second] = of_second_[parts_.in_second(second)] = exit;
        first = parts_.in_first(first) ^ 1;
        second = parts_.in_second(second) ^ 1;
      }
    }
  }

  detail::Partition parts_;
  detail::Buffer<Stretch> stretches_;
  /// For each end, the choice that each parent's edge there belongs to.
  detail::Buffer<int> of_first_;
  detail::Buffer<int> of_second_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
