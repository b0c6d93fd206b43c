#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/disjoint_sets.hpp"
#include "subtour/detail/core/sort.hpp"

namespace subtour::detail {

using Weight = std::int64_t;
/// Of an edge that no tour may have. Sums of a few do not overflow.
inline constexpr Weight no_weight = std::numeric_limits<Weight>::max() / 8;

struct WeightedEdge {
  City a, b;
  Weight weight;
};

using WeightedEdges = Buffer<WeightedEdge>;

/// In Kruskal's order.
inline void sort_by_weight(WeightedEdges& edges) {
  detail::sort(edges, [](const WeightedEdge& x, const WeightedEdge& y) {
    return x.weight != y.weight ? x.weight < y.weight : x.a != y.a ? x.a < y.a : x.b < y.b;
  });
}

/// The 1-trees of a sparse graph under node penalties (Held and Karp, 1970). A 1-tree is a spanning
/// tree of all nodes but the last, and two edges at that one. Every tour is a 1-tree.
class OneTrees {
 public:
  /// `last_row` has the weights of all edges at the last node. Every tree has the `fixed` edges.
  [[gnu::cold]] OneTrees(std::vector<Weight> last_row, std::span<const WeightedEdge> fixed)
      : n_(size_of(last_row)), last_row_(std::move(last_row)), fixed_degrees_(n_), degrees_(n_) {
    sets_.reset(n_);
    last_row_[n_ - 1] = no_weight;
    for (const auto [a, b, weight] : fixed) {
      ++fixed_degrees_[a];
      ++fixed_degrees_[b];
      fixed_weight_ += weight;
      if (std::max(a, b) == n_ - 1) {
        last_row_[std::min(a, b)] = no_weight;
      } else {
        sets_.unite(b, a);
      }
    }
    chain_count_ = number_components(n_ - 1);
    chain_of_ = labels_;
  }

  int size() const { return n_; }
  /// Of the last tree.
  std::span<const int> degrees() const { return degrees_; }

  /// Replaces the graph by `edges`, and by those of its own that a recent tree has used.
  void renew(std::span<const WeightedEdge> edges) {
    Buffer<Held> all;
    all.reserve(edges.size() + edges_.size());
    for (const Held& held : edges_) {
      if (held.idle < patience) all.push_back({held.edge, held.idle + 1});
    }
    for (const auto [a, b, weight] : edges) {
      if (std::max(a, b) < n_ - 1 && weight < no_weight && chain_of_[a] != chain_of_[b])
        all.push_back({{std::min(a, b), std::max(a, b), weight}, patience});
    }
    detail::sort(all, [](const Held& x, const Held& y) {
      if (x.edge.a != y.edge.a) return x.edge.a < y.edge.a;
      return x.edge.b != y.edge.b ? x.edge.b < y.edge.b : x.idle < y.idle;
    });
    const auto is_same = [](const Held& x, const Held& y) {
      return x.edge.a == y.edge.a && x.edge.b == y.edge.b;
    };
    edges_.clear();
    for (const Held& held : all) {
      if (edges_.empty() || !is_same(held, edges_.back())) edges_.push_back(held);
    }
    live_.resize(edges_.size());
  }

  WeightedEdges edges() const {
    WeightedEdges all;
    for (const Held& held : edges_) all.push_back(held.edge);
    return all;
  }

  int edge_count() const { return size_of(edges_); }

  /// Finds the least 1-tree, and returns its penalised length less twice the penalties.
  Weight find(std::span<const Weight> penalties) {
    std::copy(fixed_degrees_.begin(), fixed_degrees_.end(), degrees_.begin());
    length_ = fixed_weight_;
    span_all_but_last(penalties);
    attach_last(penalties);
    Weight bound = length_;
    for (City node = 0; node < n_; ++node) bound += penalties[node] * (degrees_[node] - 2);
    return bound;
  }

 private:
  /// The renewals that an edge outlasts without being in a tree.
  static constexpr int patience = 3;

  struct Held {
    WeightedEdge edge;
    int idle;
  };
  /// An edge between two components.
  struct Live {
    Weight key;
    int a, b, index;
  };
  struct Cheapest {
    Weight key;
    std::int64_t place;
  };

  /// Numbers the first `count` of `sets_` by component, in `labels_`. Returns how many there are.
  int number_components(int count) {
    labels_.resize(count);
    int components = 0;
    for (int item = 0; item < count; ++item) {
      labels_[item] = components;
      components += static_cast<int>(sets_.is_root(item));
    }
    for (int item = 0; item < count; ++item) labels_[item] = labels_[sets_.root(item)];
    return components;
  }

  void take(City a, City b, Weight weight) {
    ++degrees_[a];
    ++degrees_[b];
    length_ += weight;
  }

  /// Boruvka's algorithm, whose passes over the edges have no branches to mispredict.
  void span_all_but_last(std::span<const Weight> penalties) {
    int live = edge_count();
    for (int index = 0; index < live; ++index) {
      const auto [a, b, weight] = edges_[index].edge;
      live_[index] = {weight + penalties[a] + penalties[b], chain_of_[a], chain_of_[b], index};
    }
    for (int components = chain_count_; live > 0;) {
      find_cheapest_edges(components, live);
      join_by_cheapest_edges(components);
      components = number_components(components);
      live = drop_inner_edges(live);
    }
  }

  void find_cheapest_edges(int components, int live) {
    cheapest_.assign(components, {std::numeric_limits<Weight>::max(), -1});
    for (int place = 0; place < live; ++place) {
      const Live edge = live_[place];
      for (const int end : {edge.a, edge.b}) {
        Cheapest& own = cheapest_[end];
        const std::int64_t is_less = -static_cast<std::int64_t>(edge.key < own.key);
        own = {std::min(edge.key, own.key), own.place ^ ((own.place ^ place) & is_less)};
      }
    }
  }

  void join_by_cheapest_edges(int components) {
    sets_.reset(components);
    for (int component = 0; component < components; ++component) {
      const std::int64_t place = cheapest_[component].place;
      if (place < 0) continue;
      const Live edge = live_[place];
      const int other = edge.a ^ edge.b ^ component;
      // Of two components that chose the same edge, one stays the root.
      if (cheapest_[other].place == place && component < other) continue;
      sets_.attach(component, other);
      Held& held = edges_[edge.index];
      held.idle = 0;
      take(held.edge.a, held.edge.b, held.edge.weight);
    }
  }

  int drop_inner_edges(int live) {
    int kept = 0;
    for (int place = 0; place < live; ++place) {
      const Live edge = live_[place];
      live_[kept] = {edge.key, labels_[edge.a], labels_[edge.b], edge.index};
      kept += static_cast<int>(labels_[edge.a] != labels_[edge.b]);
    }
    return kept;
  }

  void attach_last(std::span<const Weight> penalties) {
    City first = 0;
    City second = 0;
    Weight least = std::numeric_limits<Weight>::max();
    Weight next = least;
    for (City node = 0; node < n_ - 1; ++node) {
      const Weight key = last_row_[node] + penalties[node];
      if (key >= next) [[likely]]
        continue;
      const bool is_least = key < least;
      second = is_least ? std::exchange(first, node) : node;
      next = is_least ? std::exchange(least, key) : key;
    }
    if (degrees_[n_ - 1] < 2) take(first, n_ - 1, last_row_[first]);
    if (degrees_[n_ - 1] < 2) take(second, n_ - 1, last_row_[second]);
  }

  int n_;
  std::vector<Weight> last_row_;
  std::vector<int> fixed_degrees_;
  Weight fixed_weight_ = 0;
  /// Nodes that fixed edges join are one component from the start.
  Buffer<int> chain_of_;
  int chain_count_ = 0;
  Buffer<Held> edges_;

  std::vector<int> degrees_;
  Weight length_ = 0;
  Buffer<Live> live_;
  Buffer<Cheapest> cheapest_;
  DisjointSets sets_;
  Buffer<int> labels_;
};

}  // namespace subtour::detail
