#pragma once

#include <span>

#include "subtour/detail/bound/one_tree.hpp"
#include "subtour/detail/core/disjoint_sets.hpp"
#include "subtour/detail/core/portable_math.hpp"

namespace subtour::detail {

/// The single-linkage clusters of a graph that lie far from the rest. The penalties of such a
/// cluster must move together, and by about its distance. Steps of each node alone never do that.
class Clusters {
 public:
  /// `edges` hold a least spanning tree of the `n` nodes. `unit` is the scale of one node's steps.
  [[gnu::cold]] void find(WeightedEdges edges, int n, double unit) {
    const Buffer<Merge> merges = merges_of(std::move(edges), n);
    // Cluster 0 stands for none. Each comes after the one that contains it.
    clusters_.assign(1, {});
    innermost_.assign(merges.size(), 0);
    for (int index = size_of(merges) - 1; index >= 0; --index) {
      const auto [weight, parent] = merges[index];
      if (parent < 0) continue;
      innermost_[index] = innermost_[parent];
      const double gap = static_cast<double>(merges[parent].weight - weight) / unit;
      if (index < n || gap <= 2) continue;
      innermost_[index] = size_of(clusters_);
      clusters_.push_back({innermost_[parent], product(0.3, gap)});
    }
    innermost_.resize(n);
  }

  /// Gives each cluster a shift, from the sum of its nodes' directions.
  void follow(std::span<const double> direction) {
    for (Cluster& cluster : clusters_) cluster.shift = 0;
    if (size_of(clusters_) == 1) return;
    for (City node = 0; node < size_of(direction); ++node)
      clusters_[innermost_[node]].shift += direction[node];
    for (int index = size_of(clusters_) - 1; index > 0; --index)
      clusters_[clusters_[index].parent].shift += clusters_[index].shift;
    clusters_[0].shift = 0;
    for (Cluster& cluster : clusters_)
      cluster.shift = product(cluster.shift, cluster.reach) + clusters_[cluster.parent].shift;
  }

  /// Of all the clusters that a node is in.
  double shift(City node) const { return clusters_[innermost_[node]].shift; }

 private:
  struct Merge {
    Weight weight = 0;
    int parent = -1;
  };
  struct Cluster {
    int parent = 0;
    double reach = 0;
    double shift = 0;
  };

  /// The nodes, and then the components as Kruskal's algorithm makes them.
  static Buffer<Merge> merges_of(WeightedEdges edges, int n) {
    sort_by_weight(edges);
    Buffer<Merge> merges;
    merges.resize(n);
    DisjointSets components;
    components.reset(2 * n);
    for (const auto [a, b, weight] : edges) {
      if (weight >= no_weight || components.root(a) == components.root(b)) continue;
      for (const City end : {a, b}) {
        merges[components.root(end)].parent = size_of(merges);
        components.unite(size_of(merges), end);
      }
      merges.push_back({weight});
    }
    return merges;
  }

  Buffer<Cluster> clusters_;
  Buffer<int> innermost_;
};

}  // namespace subtour::detail
