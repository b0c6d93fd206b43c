#pragma once

#include <span>
#include <vector>

#include "subtour/detail/bound/one_tree.hpp"
#include "subtour/detail/core/shortlist.hpp"
#include "subtour/detail/core/stop_signal.hpp"
#include "subtour/detail/problem/spanning_tree.hpp"

namespace subtour::detail {

/// The complete graph of a problem's nodes. A 1-tree of a sparse graph is a bound only if the
/// complete graph has no shorter one, and pricing finds the edges that make sure of that.
class CompleteGraph {
 public:
  CompleteGraph() = default;
  CompleteGraph(const CompleteGraph&) = delete;
  CompleteGraph& operator=(const CompleteGraph&) = delete;
  virtual ~CompleteGraph() = default;

  virtual Weight weight(City a, City b) = 0;

  /// The weights of all edges at a node. Valid until the next call.
  virtual std::span<const Weight> row(City node) = 0;

  /// Adds the edges of a least spanning tree of all nodes but the last, and each node's `count`
  /// nearest, all under the penalties. Returns false if it is stopped.
  virtual bool price(std::span<const Weight> penalties, int count, WeightedEdges& edges,
                     const StopSignal* signal) = 0;
};

/// Prices by Prim's algorithm, in O(n^2) time and O(n) memory.
class DenseGraph final : public CompleteGraph {
 public:
  using Rows = FunctionRef<std::span<const Weight>(City)>;

  explicit DenseGraph(Rows rows) : rows_(rows) {}

  Weight weight(City a, City b) override { return rows_(a)[b]; }
  std::span<const Weight> row(City node) override { return rows_(node); }

  bool price(std::span<const Weight> penalties, int count, WeightedEdges& edges,
             const StopSignal* signal) override {
    const int n = size_of(penalties) - 1;
    std::vector<Weight> keys(n);
    const auto tree = spanning_tree<Weight>(n, [&](City node) -> std::span<const Weight> {
      if (n > 500 && must_stop(signal)) return {};
      const std::span<const Weight> weights = row(node);
      const Weight own = penalties[node];
      for (City other = 0; other < n; ++other)
        keys[other] = weights[other] + penalties[other] + own;
      for (const auto [key, other] : nearest_to(node, keys, count))
        edges.push_back({node, other, weights[other]});
      return keys;
    });
    for (const auto [key, node, parent] : tree) {
      if (node != parent)
        edges.push_back({node, parent, key - penalties[node] - penalties[parent]});
    }
    return !tree.empty();
  }

 private:
  /// Starting after the node itself keeps equal weights from sending every list to node 0.
  std::span<const Shortlist<Weight>::Entry> nearest_to(City node, std::span<const Weight> keys,
                                                       int count) {
    nearest_.reset(count);
    for (City other = node + 1; other < size_of(keys); ++other) nearest_.offer(keys[other], other);
    for (City other = 0; other < node; ++other) nearest_.offer(keys[other], other);
    return nearest_.entries();
  }

  Rows rows_;
  Shortlist<Weight> nearest_;
};

}  // namespace subtour::detail
