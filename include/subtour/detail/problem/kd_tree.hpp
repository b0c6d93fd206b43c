#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/core/shortlist.hpp"
#include "subtour/problem/metrics.hpp"

namespace subtour::detail {

/// What a search round one point finds: the nearest points, and the nearest in each quadrant.
struct Surroundings {
  Shortlist<double> nearest;
  std::array<Shortlist<double>, 4> quadrants;

  /// No list wants a key of this or more.
  double reach() const {
    return std::max({nearest.bound(), quadrants[0].bound(), quadrants[1].bound(),
                     quadrants[2].bound(), quadrants[3].bound()});
  }
};

/// A k-d tree with median splits and tight boxes, so clusters and coincident points cost no more
/// than uniform ones. Its shape does not depend on the standard library.
class KdTree {
  static constexpr int leaf_size = 12;

 public:
  /// Few sites are done before threads would pay. Threads also heed their run's signal, so they
  /// cannot serve a call that has another.
  static bool takes_threads(int count, const StopSignal* signal) {
    return count >= 1 << 13 && available_threads() > 1 && signal == current_signal();
  }

  struct Site {
    Point point;
    int item;
  };

  /// The sites from `first` to before `end`. The root has the index 1.
  struct Node {
    int index, first, end;

    bool is_leaf() const { return end - first <= leaf_size; }
    int middle() const { return first + (end - first) / 2; }
    [[gnu::always_inline]] Node left() const { return {2 * index, first, middle()}; }
    [[gnu::always_inline]] Node right() const { return {2 * index + 1, middle(), end}; }
  };

  void reserve(int count) {
    sites_.reserve(count);
    boxes_.reserve(box_count(count));
  }

  /// Indexes the points `point_of(0)` to `point_of(count - 1)`. Returns false if stopped.
  bool build(int count, FunctionRef<Point(int)> point_of, const StopSignal* signal) {
    sites_.resize_for_overwrite(count);
    Box box;
    for (int item = 0; item < count; ++item) {
      if (item % poll_interval == 0 && must_stop(signal)) return false;
      sites_[item] = {point_of(item), item};
      box.include(sites_[item].point);
    }
    // Quadrants are taken in the plane of the two widest axes.
    axes_ = box.flattest_last();
    for (Site& site : sites_) site.point = turned(site.point);
    boxes_.resize_for_overwrite(box_count(count));
    return takes_threads(count, signal) ? split_in_parallel(signal) : split(whole(), signal);
  }

  /// With its coordinates in the order that the sites have them in.
  Point turned(const Point& point) const {
    return {coordinate(point, axes_[0]), coordinate(point, axes_[1]), coordinate(point, axes_[2])};
  }

  /// Near points are near in this order, which makes it the fastest one to search in.
  std::span<const Site> sites() const { return sites_; }

  Node whole() const { return {1, 0, size_of(sites_)}; }

  /// The `ordering_norm` from a site's point to a node's box.
  template <Norm N>
  [[gnu::always_inline]] double gap(Node node, const Point& at) const {
    const auto outside = [](double low, double high, double x) {
      return std::max(std::max(low - x, x - high), 0.0);
    };
    const Box& box = boxes_[node.index];
    return ordering_norm<N>(outside(box.low.x, box.high.x, at.x),
                            outside(box.low.y, box.high.y, at.y),
                            outside(box.low.z, box.high.z, at.z));
  }

  // The same for a norm that is known only at run time.
  static double key(const Point& a, const Point& b, Norm norm) {
    if (norm == Norm::euclidean) return ordering_norm<Norm::euclidean>(a, b);
    return norm == Norm::manhattan ? ordering_norm<Norm::manhattan>(a, b)
                                   : ordering_norm<Norm::maximum>(a, b);
  }
  double gap(Node node, const Point& at, Norm norm) const {
    if (norm == Norm::euclidean) return gap<Norm::euclidean>(node, at);
    return norm == Norm::manhattan ? gap<Norm::manhattan>(node, at) : gap<Norm::maximum>(node, at);
  }

  template <Norm N>
  void search_round(int site, Surroundings& found) const {
    search<N>(whole(), site, found);
  }

 private:
  static constexpr int poll_interval = 1 << 14;

  static int box_count(int count) {
    int boxes = 2;
    for (; count > leaf_size; count = (count + 1) / 2) boxes *= 2;
    return boxes;
  }

  /// The upper levels are halved one at a time, and the nodes below them are split to the end.
  bool split_in_parallel(const StopSignal* signal) {
    constexpr int levels = 6;
    for (int level = 0; level <= levels; ++level) {
      const bool goes_on = in_parallel(1 << level, [&](int path, int /*thread*/) {
        Node node = whole();
        for (int bit = level - 1; bit >= 0; --bit)
          node = ((path >> bit) & 1) != 0 ? node.right() : node.left();
        if (level < levels) return halve(node);
        split(node, signal);
      });
      if (!goes_on) return false;
    }
    return true;
  }

  bool split(Node node, const StopSignal* signal) {
    if (node.end - node.first > poll_interval && must_stop(signal)) return false;
    halve(node);
    return node.is_leaf() || (split(node.left(), signal) && split(node.right(), signal));
  }

  /// Finds a node's box, and divides its sites between its two halves.
  void halve(Node node) {
    const auto first = sites_.begin() + node.first;
    const auto end = sites_.begin() + node.end;
    Box box;
    for (auto site = first; site != end; ++site) box.include(site->point);
    boxes_[node.index] = box;
    if (node.is_leaf()) {
      for (auto site = first; site != end; ++site) {
        for (auto at = site; at != first && at->item < (at - 1)->item; --at)
          std::iter_swap(at, at - 1);
      }
      return;
    }
    double Point::* axis = box.extent(0) >= box.extent(1) ? &Point::x : &Point::y;
    if (box.extent(2) > std::max(box.extent(0), box.extent(1))) axis = &Point::z;
    std::nth_element(
        first, sites_.begin() + node.middle(), end, [axis](const Site& a, const Site& b) {
          return a.point.*axis != b.point.*axis ? a.point.*axis < b.point.*axis : a.item < b.item;
        });
  }

  /// Each quadrant owns one half-axis, so a lattice has a neighbour in each. The centre has none.
  static std::array<bool, 4> quadrants_met(const Point& low, const Point& high, const Point& at) {
    return {high.x > at.x && high.y >= at.y, low.x <= at.x && high.y > at.y,
            low.x < at.x && low.y <= at.y, high.x >= at.x && low.y < at.y};
  }

  [[gnu::always_inline]] bool may_improve(Node node, double gap, const Point& at,
                                          const Surroundings& found) const {
    if (found.nearest.wants(gap)) return true;
    if (gap >= found.reach()) return false;
    const auto met = quadrants_met(boxes_[node.index].low, boxes_[node.index].high, at);
    for (int quadrant = 0; quadrant < 4; ++quadrant) {
      if (found.quadrants[quadrant].wants(gap) && met[quadrant]) return true;
    }
    return false;
  }

  template <Norm N>
  void scan(Node leaf, int site, Surroundings& found) const {
    const Point at = sites_[site].point;
    const double reach = found.reach();
    for (int other = leaf.first; other < leaf.end; ++other) {
      if (other == site) continue;
      const auto& [point, item] = sites_[other];
      const double key = ordering_norm<N>(at, point);
      if (key >= reach) continue;
      found.nearest.offer(key, item);
      const auto met = quadrants_met(point, point, at);
      const int quadrant =
          static_cast<int>(met[1]) + 2 * static_cast<int>(met[2]) + 3 * static_cast<int>(met[3]);
      if (quadrant != 0 || met[0]) found.quadrants[quadrant].offer(key, item);
    }
  }

  /// Searches a node that does not hold the site, its nearer half first.
  template <Norm N>
  void visit(Node node, double node_gap, int site, Surroundings& found) const {
    const Point& at = sites_[site].point;
    if (!may_improve(node, node_gap, at, found)) return;
    if (node.is_leaf()) return scan<N>(node, site, found);
    const double left = gap<N>(node.left(), at);
    const double right = gap<N>(node.right(), at);
    visit<N>(left <= right ? node.left() : node.right(), std::min(left, right), site, found);
    visit<N>(left <= right ? node.right() : node.left(), std::max(left, right), site, found);
  }

  /// Searches outward from the site's own leaf.
  template <Norm N>
  void search(Node node, int site, Surroundings& found) const {
    if (node.is_leaf()) return scan<N>(node, site, found);
    const bool in_left = site < node.middle();
    search<N>(in_left ? node.left() : node.right(), site, found);
    const Node other = in_left ? node.right() : node.left();
    visit<N>(other, gap<N>(other, sites_[site].point), site, found);
  }

  std::array<int, 3> axes_{};
  Buffer<Site> sites_;
  Buffer<Box> boxes_;
};

}  // namespace subtour::detail
