#pragma once

#include <algorithm>
#include <array>

#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/rules/demands.hpp"

namespace subtour::detail {

/// What a route's length adds to the value that a search lowers.
struct LengthPrice {
  /// For each unit.
  double slope = 1;
  /// For each unit beyond the limit.
  double steep = 0;
  double limit = unlimited;
  /// For the square of what is beyond the knee.
  double curve = 0;
  double knee = unlimited;

  [[gnu::always_inline]] double operator()(double length) const {
    const double plain = product(slope, length);
    if (length <= knee) return plain;
    return plain + product(steep, std::max(length - limit, 0.0)) +
           product(curve, square(length - knee));
  }
};

}  // namespace subtour::detail
