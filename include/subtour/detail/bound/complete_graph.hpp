#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/bound/one_tree.hpp"
#include "subtour/detail/core/stop_signal.hpp"
#include "subtour/detail/problem/kd_tree.hpp"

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
  virtual bool price(std::span<const Weight> penalties, int count, std::vector<WeightedEdge>& edges,
                     const StopSignal* signal) = 0;
};

/// Prices by Prim's algorithm, in O(n^2) time and O(n) memory.
class DenseGraph final : public CompleteGraph {
 public:
  using Rows = std::function<std::span<const Weight>(City)>;

  explicit DenseGraph(Rows rows) : rows_(std::move(rows)) {}

  Weight weight(City a, City b) override { return rows_(a)[b]; }
  std::span<const Weight> row(City node) override { return rows_(node); }

  bool price(std::span<const Weight> penalties, int count, std::vector<WeightedEdge>& edges,
             const StopSignal* signal) override {
    const int n = size_of(penalties) - 1;
    std::vector<Outside> outside;
    for (City node = 1; node < n; ++node) outside.push_back({2 * no_weight, node, 0});
    for (City node = 0;;) {
      if (n > 500 && must_stop(signal)) return false;
      const std::span<const Weight> weights = row(node);
      add_nearest(node, weights.first(n), penalties, count, edges);
      if (outside.empty()) return true;
      Outside& next = nearest_outside(outside, node, weights, penalties);
      node = next.node;
      edges.push_back({node, next.inside, next.key - penalties[node] - penalties[next.inside]});
      next = outside.back();
      outside.pop_back();
    }
  }

 private:
  /// A node that is not yet in the tree, and its cheapest edge to it.
  struct Outside {
    Weight key;
    City node, inside;
  };

  static Outside& nearest_outside(std::vector<Outside>& outside, City newest,
                                  std::span<const Weight> weights,
                                  std::span<const Weight> penalties) {
    Outside* nearest = outside.data();
    Weight least = std::numeric_limits<Weight>::max();
    for (Outside& own : outside) {
      const Weight key = weights[own.node] + penalties[own.node] + penalties[newest];
      if (key < own.key) own = {key, own.node, newest};
      if (own.key >= least) continue;
      least = own.key;
      nearest = &own;
    }
    return *nearest;
  }

  /// Starting after the node itself keeps equal weights from sending every list to node 0.
  void add_nearest(City node, std::span<const Weight> weights, std::span<const Weight> penalties,
                   int count, std::vector<WeightedEdge>& edges) {
    nearest_.reset(count);
    for (City other = node + 1; other < size_of(weights); ++other)
      nearest_.offer(weights[other] + penalties[other], other);
    for (City other = 0; other < node; ++other)
      nearest_.offer(weights[other] + penalties[other], other);
    for (const auto [key, other] : nearest_.entries())
      edges.push_back({node, other, weights[other]});
  }

  Rows rows_;
  Shortlist<Weight> nearest_;
};

}  // namespace subtour::detail
