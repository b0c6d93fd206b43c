#pragma once

#include <array>
#include <cstdint>
#include <limits>

#include "subtour/detail/core/links.hpp"
#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour::detail {

/// Finds the nearest of some cities for a walk that only ever uses cities up. The problem's lists
/// answer most questions, and the rest scan all that are left. Once those scans have cost as much
/// as a k-d tree would, points get one, so that a walk takes O(n log n).
class NearestAllowed {
 public:
  [[gnu::noinline]] void reserve(int n) {
    if (n <= short_scan) return;
    tree_.reserve(n);
    cities_.reserve(n);
    is_empty_.reserve(n);
  }

  /// Before each walk.
  void reset() {
    scanned_ = 0;
    has_tree_ = false;
  }

  /// `is_left` says which cities are not used up, and `for_each_left` offers exactly those, of
  /// which there are about `count`. The answer is `no_city` if none is `wanted`, or if the run
  /// stops before a long scan. Lists and scans give the lower of equals, and the tree any.
  template <class P, class IsLeft, class ForEach, class Wanted>
  City find(const P& problem, City from, int count, const IsLeft& is_left,
            const ForEach& for_each_left, const Wanted& wanted) {
    constexpr Neighbourhood nearest{.count = 12, .spread = false};
    if constexpr (KeepsNeighbours<P>) {
      if (count > nearest.count) {
        const auto* lists = problem.neighbours(nearest, current_signal());
        if (lists == nullptr) return no_city;
        const auto distances = lists->distances(from);
        // A city that ties with the last one listed may have a lower twin outside the list.
        for (int k = 0; distances[k] < distances.back(); ++k) {
          const City city = lists->cities(from)[k];
          if (is_left(city) && wanted(city)) return city;
        }
      }
    }
    if (count > short_scan && must_stop(current_signal())) return no_city;
    if constexpr (Spatial<P>) {
      scanned_ += count;
      if (!has_tree_ && count > short_scan && scanned_ > std::int64_t{scans_for_a_tree} * count) {
        cities_.clear();
        for_each_left([&](City city) { cities_.push_back(city); });
        plant_tree([&](int item) { return place_of(problem, cities_[item]); });
      }
      if (has_tree_)
        return search_tree(place_of(problem, from), norm_for(problem), is_left, wanted);
    }
    return scan(problem, from, for_each_left, wanted);
  }

 private:
  static constexpr int short_scan = 1024;
  static constexpr int scans_for_a_tree = 32;
  using Test = FunctionRef<bool(City)>;

  struct Query {
    Point at;
    Norm norm;
    Test is_left, wanted;
    City nearest = no_city;
    double least = std::numeric_limits<double>::max();
  };

  template <class P>
  static Norm norm_for([[maybe_unused]] const P& problem) {
    if constexpr (HasMetric<P>) {
      return norm_of(P::metric);
    } else {
      return problem.norm();
    }
  }

  template <class P, class ForEach, class Wanted>
  static City scan(const P& problem, City from, const ForEach& for_each_left,
                   const Wanted& wanted) {
    City best = no_city;
    Length<P> least{};
    for_each_left([&](City city) {
      if (!wanted(city)) return;
      const auto length = detail::distance(problem, from, city);
      if (best < 0 || length < least || (length == least && city < best)) {
        best = city;
        least = length;
      }
    });
    return best;
  }

  [[gnu::noinline]] void plant_tree(FunctionRef<Point(int)> point_of) {
    has_tree_ = tree_.build(size_of(cities_), point_of, current_signal());
    is_empty_.assign(cities_.size(), false);
  }

  [[gnu::noinline]] City search_tree(Point at, Norm norm, Test is_left, Test wanted) {
    Query query{tree_.turned(at), norm, is_left, wanted};
    visit(tree_.whole(), query);
    return query.nearest;
  }

  /// A node that turns out to have no city left is never entered again.
  void visit(KdTree::Node node, Query& query) {
    if (node.is_leaf()) return scan_leaf(node, query);
    const std::array halves{node.left(), node.right()};
    const std::array gaps{tree_.gap(halves[0], query.at, query.norm),
                          tree_.gap(halves[1], query.at, query.norm)};
    const int nearer = static_cast<int>(gaps[1] < gaps[0]);
    for (const int half : {nearer, 1 - nearer}) {
      if (!is_empty_[halves[half].index] && gaps[half] < query.least) visit(halves[half], query);
    }
    is_empty_[node.index] = is_empty_[halves[0].index] && is_empty_[halves[1].index];
  }

  void scan_leaf(KdTree::Node leaf, Query& query) {
    is_empty_[leaf.index] = true;
    for (const auto& [point, item] : tree_.sites().subspan(leaf.first, leaf.end - leaf.first)) {
      if (!query.is_left(cities_[item])) continue;
      is_empty_[leaf.index] = false;
      const double key = KdTree::key(point, query.at, query.norm);
      if (key >= query.least || !query.wanted(cities_[item])) continue;
      query.least = key;
      query.nearest = cities_[item];
    }
  }

  std::int64_t scanned_ = 0;
  bool has_tree_ = false;
  KdTree tree_;
  Buffer<City> cities_;
  /// For each node of the tree.
  Buffer<bool> is_empty_;
};

}  // namespace subtour::detail
