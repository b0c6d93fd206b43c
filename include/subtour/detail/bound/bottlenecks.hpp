#pragma once

#include <utility>

#include "subtour/detail/bound/one_tree.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

/// The longest edge on the path between two cities in a least spanning forest. Kruskal's sets keep
/// the length at which each was joined, and are O(log n) deep.
class Bottlenecks {
 public:
  Bottlenecks(int n, WeightedEdges edges) : sets_(n) {
    sort_by_weight(edges);
    for (auto [a, b, weight] : edges) {
      while (sets_[a].parent >= 0) a = sets_[a].parent;
      while (sets_[b].parent >= 0) b = sets_[b].parent;
      if (a == b) continue;
      if (sets_[a].size > sets_[b].size) std::swap(a, b);
      sets_[b].size += sets_[a].size;
      sets_[a].parent = b;
      sets_[a].joined_at = weight;
    }
  }

  /// It is `no_weight` for cities of two trees.
  Weight between(City a, City b) const {
    Weight longest = 0;
    for (; a != b && longest != no_weight; a = sets_[a].parent) {
      if (sets_[a].joined_at > sets_[b].joined_at) std::swap(a, b);
      longest = sets_[a].joined_at;
    }
    return longest;
  }

 private:
  struct Set {
    Weight joined_at = no_weight;
    int parent = -1;
    int size = 1;
  };

  Buffer<Set> sets_;
};

}  // namespace subtour::detail
