#pragma once

#include "subtour/detail/host/begin.inc"

namespace subtour {

/// A road of a network; see `Roads`.
struct Road {
  /// The place at one end.
  int from = 0;
  /// The place at the other.
  int to = 0;
  /// It must not be negative.
  double length = 0;
  /// Whether it may be used only from the first place to the second.
  bool is_one_way = false;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
