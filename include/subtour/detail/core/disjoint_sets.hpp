#pragma once

#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

/// Union-find with path halving.
class DisjointSets {
 public:
  void reserve(int n) { parent_.reserve(n); }

  void reset(int n) {
    parent_.resize(n);
    for (int item = 0; item < n; ++item) parent_[item] = item;
  }

  int root(int item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }

  bool is_root(int item) const { return parent_[item] == item; }

  /// Hangs a root under any item of another set.
  void attach(int root, int item) { parent_[root] = item; }

  /// Returns whether the two were apart. The root of `kept` is the root of both.
  bool unite(int kept, int absorbed) {
    kept = root(kept);
    absorbed = root(absorbed);
    parent_[absorbed] = kept;
    return kept != absorbed;
  }

 private:
  Buffer<int> parent_;
};

}  // namespace subtour::detail
