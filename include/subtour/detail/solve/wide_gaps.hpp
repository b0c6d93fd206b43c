#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/problem/metrics.hpp"

// Whole numbers cannot show both an outlier and the small differences beside it. But a gap that is
// far wider than all below it decides the same things when it is only a million times as wide.
namespace subtour::detail {

/// Near values on a line, with the place to which the lowest moves.
struct Cluster {
  double low, high;
  double new_low = 0;
};

/// Sets `new_low` in the sorted clusters of each axis, starting from 0. Clusters keep their widths.
/// Where a gap is more than 2^`margin_bits` times all smaller gaps and widths together, it and all
/// larger ones shrink by one factor, on every axis.
inline void narrow_gaps(std::span<Buffer<Cluster>> axes, int margin_bits) {
  struct Gap {
    double width;
    Cluster* above;
  };
  Buffer<Gap> gaps;
  double widths = 0;
  for (Buffer<Cluster>& axis : axes) {
    for (std::size_t index = 0; index < axis.size(); ++index) {
      widths += axis[index].high - axis[index].low;
      if (index > 0) gaps.push_back({axis[index].low - axis[index - 1].high, &axis[index]});
    }
  }
  detail::sort(gaps, [](Gap a, Gap b) { return a.width < b.width; });
  // Leaves each gap's new width in the cluster above it, and returns how often the factor changed.
  const auto shrink = [&](double margin) {
    int levels = 0;
    double below = widths;
    Gap widest{1, nullptr};
    double its_new_width = 1;
    for (const Gap gap : gaps) {
      double width = gap.width / widest.width * its_new_width;
      if (below > 0 && width > margin * below) {
        widest = gap;
        its_new_width = width = margin * below;
        ++levels;
      }
      below += gap.above->new_low = width;
    }
    return levels;
  };
  // Gaps within gaps must share the bits.
  if (const int levels = shrink(std::ldexp(1.0, margin_bits)); levels > 1)
    shrink(std::ldexp(1.0, std::max(margin_bits / levels, 4)));
  for (Buffer<Cluster>& axis : axes) {
    for (std::size_t index = 1; index < axis.size(); ++index)
      axis[index].new_low += axis[index - 1].new_low + (axis[index - 1].high - axis[index - 1].low);
  }
}

/// Whether some points are so far from the rest that most differences are tiny beside the whole.
/// It looks at a sample.
inline bool has_far_points(std::span<const Point> points) {
  constexpr std::size_t samples = 64;
  Box box;
  for (const Point& point : points) box.include(point);
  Buffer<double> gaps;
  for (int axis = 0; axis < 3; ++axis) {
    if (box.extent(axis) == 0) continue;
    Buffer<double> values;
    for (std::size_t index = 0; index < points.size(); index += points.size() / samples + 1)
      values.push_back(coordinate(points[index], axis));
    detail::sort(values);
    for (std::size_t index = 1; index < values.size(); ++index) {
      if (values[index] > values[index - 1]) gaps.push_back(values[index] - values[index - 1]);
    }
  }
  return !gaps.empty() && select_nth(gaps, gaps.size() / 4) < 0x1p-22 * box.span();
}

/// Moves far points nearer, and keeps the shape of each group and of the whole.
[[gnu::cold]] inline void draw_in_far_points(std::vector<Point>& points, int margin_bits) {
  constexpr std::array members{&Point::x, &Point::y, &Point::z};
  std::array<Buffer<Cluster>, 3> axes;
  for (int axis = 0; axis < 3; ++axis) {
    Buffer<double> values;
    for (const Point& point : points) values.push_back(point.*members[axis]);
    detail::sort(values);
    for (const double value : values) {
      if (axes[axis].empty() || axes[axis].back().low < value) axes[axis].push_back({value, value});
    }
  }
  narrow_gaps(axes, margin_bits);
  for (int axis = 0; axis < 3; ++axis) {
    for (Point& point : points) {
      double& value = point.*members[axis];
      value = first_after(axes[axis], [&](const Cluster& own) { return own.low < value; })->new_low;
    }
  }
}

}  // namespace subtour::detail
