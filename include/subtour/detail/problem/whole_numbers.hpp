#pragma once

#include <algorithm>
#include <cmath>

// The range of the whole numbers that stand for distances in `solve` and in the lower bound.
namespace subtour::detail {

/// The largest whole distance that leaves room for sums over a cycle, and for its discounts.
inline double room_for_distances(int cycle_size) { return 0x1p56 / (cycle_size + 9); }

/// A power of two that brings distances of up to `bound` as high as `room` allows.
inline double fixed_point_scale(double bound, double room) {
  if (!(bound > 0)) return 1;
  return std::ldexp(1.0, std::min(std::ilogb(room) - std::ilogb(bound) - 1, 1000));
}

}  // namespace subtour::detail
