#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "subtour/detail/bound/complete_graph.hpp"
#include "subtour/detail/core/disjoint_sets.hpp"
#include "subtour/detail/core/shortlist.hpp"
#include "subtour/detail/problem/kd_tree.hpp"
#include "subtour/problem/metrics.hpp"

namespace subtour::detail {

/// Turns a norm between embedded points into a weight that is never more than the metric's
/// distance, in units of 1 / `scale`. Rounding errors are taken off before the metric's own
/// rounding.
class WeightFromNorm {
 public:
  WeightFromNorm(Metric metric, double scale) : metric_(metric), scale_(scale) {}

  /// `norm` is an `ordering_norm`.
  Weight operator()(double norm) const {
    double length = norm_of(metric_) == Norm::euclidean ? root(norm) : norm;
    if (is_spherical(metric_)) {
      const double chord = std::max(product(length, 1 - 1e-14) - 1e-15, 0.0);
      // GEO's own formula loses digits between near places.
      length = std::max(product(earth_radius(metric_), angle_of_chord(chord)) -
                            (metric_ == Metric::geo ? 1e-3 : 0),
                        0.0);
    }
    length = product(length, (metric_ == Metric::att ? 1 / root(10) : 1) * (1 - 1e-14));
    if (!is_integer(metric_)) return static_cast<Weight>(length * scale_);
    return whole(length) * static_cast<Weight>(scale_);
  }

 private:
  Weight whole(double length) const {
    if (is_spherical(metric_)) return static_cast<Weight>(length) + 1;
    return metric_ == Metric::att || metric_ == Metric::ceiled_euclidean ? ceiling(length)
                                                                         : half_up(length);
  }

  Metric metric_;
  double scale_;
};

/// Prices points by Boruvka's algorithm on a k-d tree, in about O(n log n) time and O(n) memory.
template <Norm N>
class PointGraph final : public CompleteGraph {
  using Node = KdTree::Node;

 public:
  /// With a dummy, the graph has one more node than there are points.
  PointGraph(std::vector<Point> points, bool has_dummy, WeightFromNorm weight_of)
      : points_(std::move(points)), has_dummy_(has_dummy), weight_of_(weight_of) {}

  Weight weight(City a, City b) override {
    if (std::max(a, b) == size_of(points_)) return 0;
    return weight_of_(ordering_norm<N>(points_[a], points_[b]));
  }

  std::span<const Weight> row(City node) override {
    row_.resize(points_.size() + static_cast<std::size_t>(has_dummy_));
    for (City other = 0; other < size_of(row_); ++other) row_[other] = weight(node, other);
    return row_;
  }

  bool price(std::span<const Weight> penalties, int count, WeightedEdges& edges,
             const StopSignal* signal) override {
    const int n = size_of(penalties) - 1;
    const bool is_first = sites_.empty();
    if (is_first && !tree_.build(n, [&](City city) { return points_[city]; }, signal)) return false;
    width_ = std::min(count, n - 1);
    sites_.resize(n);
    for (int site = 0; site < n; ++site) sites_[site] = {penalties[item(site)], site};
    summarize(tree_.whole());
    if (!list_nearest(edges, signal)) return false;
    components_.reset(n);
    for (int left = n; left > 1;) {
      if (!find_cheapest_edges(signal)) return false;
      left -= join_components(edges);
      summarize(tree_.whole());
    }
    return true;
  }

 private:
  static constexpr int mixed = -1;

  /// Of one site, or of all under a node of the tree.
  struct Summary {
    Weight least_penalty;
    int component;
  };
  /// An edge between two sites, with both penalties.
  struct Link {
    Weight key = no_weight;
    int from = 0, to = 0;
  };

  City item(int site) const { return tree_.sites()[site].item; }

  void add(const Link& link, WeightedEdges& edges) const {
    edges.push_back({item(link.from), item(link.to),
                     link.key - sites_[link.from].least_penalty - sites_[link.to].least_penalty});
  }

  Summary summarize(Node node) {
    const auto merged = [](Summary one, Summary other) {
      return Summary{std::min(one.least_penalty, other.least_penalty),
                     one.component == other.component ? one.component : mixed};
    };
    Summary all = node.is_leaf() ? sites_[node.first] : summarize(node.left());
    if (!node.is_leaf()) all = merged(all, summarize(node.right()));
    for (int site = node.first + 1; node.is_leaf() && site < node.end; ++site)
      all = merged(all, sites_[site]);
    if (node.index >= size_of(nodes_)) nodes_.resize(2 * static_cast<std::size_t>(node.index));
    return nodes_[node.index] = all;
  }

  /// Offers the sites of other components to `found`, by weight and their own penalty.
  void search(Node node, int from, Shortlist<Weight>& found) const {
    const Point& at = tree_.sites()[from].point;
    const int component = sites_[from].component;
    if (node.is_leaf()) {
      for (int site = node.first; site < node.end; ++site) {
        if (sites_[site].component == component) continue;
        found.offer(weight_of_(ordering_norm<N>(at, tree_.sites()[site].point)) +
                        sites_[site].least_penalty,
                    site);
      }
      return;
    }
    const auto least_key = [&](Node half) {
      const Summary& own = nodes_[half.index];
      return own.component == component
                 ? no_weight
                 : weight_of_(tree_.template gap<N>(half, at)) + own.least_penalty;
    };
    std::pair first(least_key(node.left()), node.left());
    std::pair second(least_key(node.right()), node.right());
    if (second.first < first.first) std::swap(first, second);
    for (const auto& [key, half] : {first, second}) {
      if (key < no_weight && found.wants(key)) search(half, from, found);
    }
  }

  bool list_nearest(WeightedEdges& edges, const StopSignal* signal) {
    nearest_.clear();
    floors_.resize(sites_.size());
    for (int site = 0; site < size_of(sites_); ++site) {
      if (site % 256 == 0 && must_stop(signal)) return false;
      found_.reset(width_);
      search(tree_.whole(), site, found_);
      for (const auto [key, other] : found_.entries()) {
        nearest_.push_back({key + sites_[site].least_penalty, site, other});
        add(nearest_.back(), edges);
      }
      floors_[site] = nearest_.back().key;
    }
    return true;
  }

  /// The lists settle most components. A site is searched only if it could still beat them.
  bool find_cheapest_edges(const StopSignal* signal) {
    cheapest_.assign(sites_.size(), {});
    for (const Link& link : nearest_) {
      Link& own = cheapest_[sites_[link.from].component];
      if (link.key < own.key && sites_[link.from].component != sites_[link.to].component)
        own = link;
    }
    for (int site = 0; site < size_of(sites_); ++site) {
      if (site % 1024 == 0 && must_stop(signal)) return false;
      Link& own = cheapest_[sites_[site].component];
      if (floors_[site] >= own.key) continue;
      found_.reset(1, own.key - sites_[site].least_penalty);
      search(tree_.whole(), site, found_);
      for (const auto [key, other] : found_.entries())
        own = {key + sites_[site].least_penalty, site, other};
      floors_[site] = own.key;
    }
    return true;
  }

  /// Returns how many fewer there are then.
  int join_components(WeightedEdges& edges) {
    int joins = 0;
    for (const Link& link : cheapest_) {
      if (link.key == no_weight || !components_.unite(link.from, link.to)) continue;
      add(link, edges);
      ++joins;
    }
    for (int site = 0; site < size_of(sites_); ++site)
      sites_[site].component = components_.root(site);
    return joins;
  }

  std::vector<Point> points_;
  bool has_dummy_;
  WeightFromNorm weight_of_;
  std::vector<Weight> row_;

  KdTree tree_;
  int width_ = 0;
  std::vector<Summary> sites_;
  std::vector<Summary> nodes_;
  std::vector<Link> nearest_;
  /// For each site: no edge outside its list that leaves its component has a lower key.
  std::vector<Weight> floors_;
  std::vector<Link> cheapest_;
  DisjointSets components_;
  Shortlist<Weight> found_;
};

}  // namespace subtour::detail
