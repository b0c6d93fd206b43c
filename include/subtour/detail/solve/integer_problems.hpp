#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/problem/with_neighbours.hpp"
#include "subtour/detail/solve/rescaling.hpp"
#include "subtour/problem/constrained.hpp"
#include "subtour/problem/metrics.hpp"

// The three problems that `solve` turns all others into, so that it compiles each operator three
// times and not once for each metric. Real distances become large integers, whose sums are exact.
namespace subtour::detail {

/// Every distance, stored: for matrices, and for problems so small that a table stays in cache.
class TableProblem : public WithNeighbours<TableProblem, std::int64_t> {
 public:
  /// The cycle for a route under `rules`. It asks `between` once for each edge of the cities, and
  /// no answer is further from 0 than `bound`.
  template <class Between>
  TableProblem(RouteRules rules, double bound, const Between& between, std::vector<Point> points)
      : n_(rules.cycle_size()),
        table_(static_cast<std::size_t>(n_) * n_),
        points_(std::move(points)),
        rules_(std::move(rules)) {
    const CycleWeights<std::int64_t> weights(rules_, bound);
    // In tiles, so that the mirrored writes stay in cache.
    constexpr int tile = 64;
    for (City top = 0; top < n_; top += tile) {
      for (City left = 0; left <= top; left += tile) {
        for (City b = top; b < std::min(top + tile, n_); ++b) {
          for (City a = left; a < std::min(left + tile, b); ++a) {
            table_[at(a, b)] = table_[at(b, a)] = rules_.is_directed()
                                                      ? weights.directed(rules_, a, b, between)
                                                      : weights.undirected(rules_, a, b, between);
          }
        }
      }
    }
  }

  int size() const { return n_; }
  std::int64_t distance(City a, City b) const { return table_[at(a, b)]; }

  Point point(City city) const {
    if (points_.empty()) refuse("the problem is a matrix, and has no points");
    return points_[std::min(rules_.city_of(city), size_of(points_) - 1)];
  }

  friend const RouteRules* directed_rules(const TableProblem& problem) {
    return problem.rules_.is_directed() ? &problem.rules_ : nullptr;
  }

 private:
  std::size_t at(City a, City b) const { return static_cast<std::size_t>(a) * n_ + b; }

  int n_;
  std::vector<std::int64_t> table_;
  std::vector<Point> points_;
  RouteRules rules_;
};

/// Puts any metric in one form: move the points, take a norm, add a bias and truncate.
struct Formula {
  Formula(std::vector<Point>& points, Metric metric) {
    Box box;
    for (Point& point : points) box.include(point = embedded(point, metric));
    const double radius = earth_radius(metric);
    if (!is_integer(metric))
      scale = fixed_point_scale(box.span() * (is_spherical(metric) ? 2 * radius : 1),
                                room_for_distances(size_of(points)));
    if (is_spherical(metric)) {
      sphere_radius = radius * scale;
    } else if (metric == Metric::att || scale != 1) {
      const double factor = metric == Metric::att ? 1 / root(10) : scale;
      for (Point& p : points)
        p = {(p.x - box.low.x) * factor, (p.y - box.low.y) * factor, (p.z - box.low.z) * factor};
    }
    // A ceiling is a bias that falls short of 1 by more than the rounding error.
    if (metric == Metric::att || metric == Metric::ceiled_euclidean)
      bias = 1 - std::min(product(box.span() + 1, 0x1p-50), 0.5);
    if (metric == Metric::geo || metric == Metric::geom) bias = 1;
  }

  double scale = 1;
  double bias = 0.5;
  double sphere_radius = 0;
};

/// Euclidean distances in the plane, however they are rounded.
class PlanarProblem : public WithNeighbours<PlanarProblem, std::int64_t> {
 public:
  PlanarProblem(std::span<const Point> points, const Formula& formula) : bias_(formula.bias) {
    sites_.reserve(points.size());
    for (const Point& point : points) sites_.push_back({point.x, point.y});
  }

  int size() const { return size_of(sites_); }

  [[gnu::always_inline]] std::int64_t distance(City a, City b) const {
    return static_cast<std::int64_t>(
        root(square(sites_[a].x - sites_[b].x) + square(sites_[a].y - sites_[b].y)) + bias_);
  }

  Point point(City city) const { return {sites_[city].x, sites_[city].y}; }
  Point embedded_point(City city) const { return point(city); }
  static Norm norm() { return Norm::euclidean; }

 private:
  struct alignas(16) Site {
    double x, y;
  };

  std::vector<Site> sites_;
  double bias_;
};

/// All other metrics. The three norms are weighted by 0 or 1 and not chosen by a branch; the one
/// test that is left turns a chord into an arc.
class SpatialProblem : public WithNeighbours<SpatialProblem, std::int64_t> {
 public:
  SpatialProblem(std::vector<Point> points, Norm norm, const Formula& formula)
      : points_(std::move(points)), formula_(formula), norm_(norm) {
    weights_[static_cast<int>(norm)] = 1;
  }

  int size() const { return size_of(points_); }

  [[gnu::noinline]] std::int64_t distance(City a, City b) const {
    const Point& p = points_[a];
    const Point& q = points_[b];
    const double straight = weights_[0] * root(ordering_norm<Norm::euclidean>(p, q)) +
                            weights_[1] * ordering_norm<Norm::manhattan>(p, q) +
                            weights_[2] * ordering_norm<Norm::maximum>(p, q);
    const double length = formula_.sphere_radius > 0
                              ? product(formula_.sphere_radius, angle_of_chord(straight))
                              : straight;
    return static_cast<std::int64_t>(length + formula_.bias);
  }

  Point point(City city) const { return points_[city]; }
  Point embedded_point(City city) const { return points_[city]; }
  Norm norm() const { return norm_; }

 private:
  std::vector<Point> points_;
  Formula formula_;
  std::array<double, 3> weights_{};
  Norm norm_;
};

using GeneralProblem = Constrained<SpatialProblem>;

}  // namespace subtour::detail
