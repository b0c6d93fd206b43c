#pragma once

#include <span>
#include <utility>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

inline constexpr int no_region = -1;

/// A tour's edges, divided among regions. A region may change its own edges, and sees each stretch
/// of the tour between two of them as one fixed edge.
class Division {
 public:
  /// Edge p of the tour follows position p. Two in a row are of one region, or one is of none.
  Division(Buffer<int> region_of_edge, int count)
      : region_of_edge_(std::move(region_of_edge)), starts_(count + 1) {
    for (const int region : region_of_edge_) starts_[region + 1] += static_cast<int>(region >= 0);
    for (int region = 0; region < count; ++region) starts_[region + 1] += starts_[region];
    edges_.resize(starts_.back());
    Buffer<int> next = starts_;
    for (int edge = 0; edge < size_of(region_of_edge_); ++edge) {
      if (is_free(edge)) edges_[next[region_of_edge_[edge]]++] = edge;
    }
  }

  int count() const { return size_of(starts_) - 1; }
  bool is_free(int edge) const { return region_of_edge_[edge] != no_region; }

  /// In the tour's order.
  std::span<const int> edges(int region) const {
    return {edges_.data() + starts_[region], edges_.data() + starts_[region + 1]};
  }

 private:
  Buffer<int> region_of_edge_;
  Buffer<int> starts_;
  Buffer<int> edges_;
};

}  // namespace subtour::detail
