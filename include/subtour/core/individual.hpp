#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace subtour {

namespace detail {

/// Where the engine got a member's cost.
struct CostSource {
  /// There is no objective. Lengths are then compared, so a replacement need not update the cost.
  bool is_length = false;
  /// The tour is an order from `permutations`, and not a cycle.
  bool is_order = false;
  /// Of the tour that was evaluated, to notice a replacement that changes it.
  std::uint64_t checksum = 0;
};

}  // namespace detail

/// A member of the population, or an offspring.
template <class T, class L>
struct Individual {
  /// Its cities, in their order.
  T tour{};
  /// The tour's length.
  L length{};
  /// For an offspring, the index in the population of its own parent: the first parent for a
  /// mating's first child, the second for its second, and so on in turn.
  std::size_t parent = 0;
  /// The objective's value or, without an objective, the length. The lower cost is the better,
  /// and of equal costs the shorter tour.
  double cost = 0;
  /// For an offspring, the index of its other parent.
  std::size_t mate = 0;
  /// For the library.
  detail::CostSource source{};
  /// Empty, unless the objective returns several costs. `cost` is then the first of them.
  std::vector<double> costs{};
};

/// A tour that was better than all before it.
struct Improvement {
  /// Which of the run's evaluations found it, counted from 1.
  std::int64_t evaluation = 0;
  /// Its length, unless there is an objective.
  double cost = 0;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
