#pragma once

#include <vector>

#include "subtour/core/random.hpp"
#include "subtour/problem/metrics.hpp"

/// Random points in a square of side 1000, for the examples.
inline std::vector<subtour::Point> scatter(int count) {
  subtour::Rng rng(2007);
  std::vector<subtour::Point> points(count);
  for (auto& point : points)
    point = {1000 * subtour::random_unit(rng), 1000 * subtour::random_unit(rng)};
  return points;
}
