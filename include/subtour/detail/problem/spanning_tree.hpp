#pragma once

#include <limits>
#include <span>
#include <utility>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/function_ref.hpp"

namespace subtour::detail {

/// A city of a spanning tree, and its edge to an earlier one.
template <class L>
struct Branch {
  L length;
  City city, parent;
};

/// A least spanning tree by Prim's algorithm, in the order in which it grows from city 0. O(n^2).
/// It calls `row_of(city)` once for each city, for the lengths of its edges. An empty row stops it,
/// and the tree is then empty too.
template <class L>
[[gnu::noinline]] Buffer<Branch<L>> spanning_tree(int n,
                                                  FunctionRef<std::span<const L>(City)> row_of) {
  Buffer<Branch<L>> tree;
  for (City city = 0; city < n; ++city) tree.push_back({std::numeric_limits<L>::max(), city, 0});
  for (int done = 1; done <= n; ++done) {
    const City newest = tree[done - 1].city;
    const std::span<const L> row = row_of(newest);
    if (row.empty()) return {};
    int nearest = done;
    L least = std::numeric_limits<L>::max();
    for (int place = done; place < n; ++place) {
      Branch<L>& branch = tree[place];
      if (row[branch.city] < branch.length) branch = {row[branch.city], branch.city, newest};
      if (branch.length >= least) continue;
      least = branch.length;
      nearest = place;
    }
    if (done < n) std::swap(tree[done], tree[nearest]);
  }
  return tree;
}

}  // namespace subtour::detail
