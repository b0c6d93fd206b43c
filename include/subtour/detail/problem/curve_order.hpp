#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/problem/metrics.hpp"

namespace subtour::detail {

/// Orders points along a Hilbert curve through the plane of their two widest axes.
class CurveOrder {
 public:
  [[gnu::noinline]] void reserve(int n) {
    keys_.reserve(n);
    spare_.reserve(n);
  }

  /// Fills `tour` with 0..n-1 in the order of `point_of(city)` along the curve. O(n).
  template <class View, class PointOf>
  void fill(const View& tour, const PointOf& point_of) {
    const int n = tour.size();
    Box box;
    for (City city = 0; city < n; ++city) box.include(point_of(city));
    const auto axes = box.flattest_last();
    const double side = std::max(box.extent(axes[0]), box.extent(axes[1]));
    const auto cell = [&](const Point& point, int axis) {
      const double offset = coordinate(point, axis) - coordinate(box.low, axis);
      return side > 0 ? static_cast<std::uint32_t>(offset / side * (cells - 1)) : 0;
    };
    keys_.resize(n);
    for (City city = 0; city < n; ++city) {
      const Point point = point_of(city);
      keys_[city] = (along_curve(cell(point, axes[0]), cell(point, axes[1])) << 32) |
                    static_cast<std::uint64_t>(city);
    }
    sort_by_upper_half();
    for (int position = 0; position < n; ++position)
      tour.set(position, static_cast<City>(keys_[position] & 0xffffffff));
  }

 private:
  static constexpr std::uint32_t cells = 1 << 16;

  /// Each level picks a quarter, then mirrors the coordinates into that quarter's own frame.
  static std::uint64_t along_curve(std::uint32_t x, std::uint32_t y) {
    std::uint64_t index = 0;
    for (int level = 15; level >= 0; --level) {
      const std::uint32_t right = (x >> level) & 1;
      const std::uint32_t upper = (y >> level) & 1;
      index = (index << 2) | ((3 * right) ^ upper);
      const std::uint32_t if_lower = upper - 1;
      const std::uint32_t change = ((x ^ y) ^ (0U - right)) & if_lower;
      x ^= change;
      y ^= change;
    }
    return index;
  }

  void sort_by_upper_half() {
    spare_.resize(keys_.size());
    for (int shift = 32; shift < 64; shift += 8) {
      std::array<int, 257> starts{};
      for (const std::uint64_t key : keys_) ++starts[((key >> shift) & 255) + 1];
      for (int digit = 0; digit < 256; ++digit) starts[digit + 1] += starts[digit];
      for (const std::uint64_t key : keys_) spare_[starts[(key >> shift) & 255]++] = key;
      keys_.swap(spare_);
    }
  }

  Buffer<std::uint64_t> keys_;
  Buffer<std::uint64_t> spare_;
};

}  // namespace subtour::detail
