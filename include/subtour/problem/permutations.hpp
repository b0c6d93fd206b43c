#pragma once

#include "subtour/detail/host/begin.inc"

#include <concepts>

#include "subtour/problem/problem.hpp"

namespace subtour {

/// The orders of some items that have no distances. A GA on it needs an objective.
class Permutations : public detail::OfOrders {
 public:
  /// For the library.
  explicit Permutations(int n) : n_(n) {}

  /// The number of items.
  int size() const { return n_; }
  /// Always 0.
  static int distance(City /*a*/, City /*b*/) { return 0; }

 private:
  int n_;
};

/// The problem of putting `n` items in order. Unlike a cycle, an order that is rotated or reversed
/// is another solution.
template <std::integral Size>
Permutations permutations(Size n) {
  return Permutations(detail::checked_city_count(n));
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
