#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/bound/local_penalties.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"
#include "subtour/detail/problem/route_neighbours.hpp"
#include "subtour/detail/problem/whole_numbers.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"
#include "subtour/detail/solve/planar_problem.hpp"

// The two forms that `solve` gives to many points, so that it compiles each operator twice and not
// once for each metric. Real distances become large integers, whose sums are exact.
namespace subtour::detail {

inline bool lie_in_one_plane(std::span<const Point> points) {
  bool is_flat = true;
  for (const Point& point : points) is_flat &= point.z == points[0].z;
  return is_flat;
}

inline bool is_planar(std::span<const Point> points, Metric metric) {
  return norm_of(metric) == Norm::euclidean && !is_spherical(metric) && lie_in_one_plane(points);
}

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

  PlanarProblem in_plane(std::span<const Point> moved, int fixed_pairs = 0) const {
    return {size_of(moved), [&](City city) { return moved[city]; }, bias, fixed_pairs};
  }

  double scale = 1;
  double bias = 0.5;
  double sphere_radius = 0;
};

/// All other metrics. Straight lines and short arcs share one polynomial in the squared distance,
/// and only the rest take a call.
class SpaceSites {
 public:
  SpaceSites(std::vector<Point> points, Norm norm, const Formula& formula)
      : points_(std::move(points)),
        norm_(norm),
        bias_(formula.bias),
        radius_(formula.sphere_radius) {
    if (norm != Norm::euclidean) shortest_other_ = 0;
    if (radius_ == 0) return;
    for (int k = 0; k < 4; ++k) terms_[k] = radius_ * series[k];
    // Below this, the next term is under 1e-13.
    shortest_other_ = 0.005;
  }

  SpaceSites(const SpaceSites& whole, std::span<const City> cities)
      : norm_(whole.norm_),
        bias_(whole.bias_),
        radius_(whole.radius_),
        terms_(whole.terms_),
        shortest_other_(whole.shortest_other_) {
    for (const City city : cities) points_.push_back(whole.points_[city]);
  }

  int size() const { return size_of(points_); }

  [[gnu::always_inline]] std::int64_t distance(City a, City b) const {
    const double squared = ordering_norm<Norm::euclidean>(points_[a], points_[b]);
    if (squared >= shortest_other_) [[unlikely]]
      return other_distance(a, b, squared);
    const double low = terms_[0] + product(terms_[1], squared);
    const double high = terms_[2] + product(terms_[3], squared);
    const double stretch = low + product(high, squared * squared);
    return static_cast<std::int64_t>(product(root(squared), stretch) + bias_);
  }

  Point embedded_point(City city) const { return points_[city]; }
  Norm norm() const { return norm_; }
  double bias() const { return bias_; }

  bool is_planar() const {
    return norm_ == Norm::euclidean && radius_ == 0 && lie_in_one_plane(points_);
  }

 private:
  /// The series of 2 asin(chord / 2) / chord, in the squared chord.
  static constexpr std::array<double, 10> series = [] {
    std::array<double, 10> terms{1};
    for (int k = 1; k < 10; ++k)
      terms[k] = terms[k - 1] * (2 * k - 1) * (2 * k - 1) / (8.0 * k * (2 * k + 1));
    return terms;
  }();

  static double angle(double squared) {
    if (squared > 0.25) return angle_of_chord(root(squared));
    double even = 0;
    double odd = 0;
    for (int k = 8; k >= 0; k -= 2) {
      even = series[k] + product(even, squared * squared);
      odd = series[k + 1] + product(odd, squared * squared);
    }
    return root(squared) * (even + product(odd, squared));
  }

  [[gnu::noinline]] std::int64_t other_distance(City a, City b, double squared) const {
    double length = 0;
    if (norm_ == Norm::manhattan) length = ordering_norm<Norm::manhattan>(points_[a], points_[b]);
    if (norm_ == Norm::maximum) length = ordering_norm<Norm::maximum>(points_[a], points_[b]);
    if (norm_ == Norm::euclidean) length = product(radius_, angle(squared));
    return static_cast<std::int64_t>(length + bias_);
  }

  std::vector<Point> points_;
  Norm norm_;
  double bias_;
  double radius_;
  std::array<double, 4> terms_{1, 0, 0, 0};
  /// Squared.
  double shortest_other_ = std::numeric_limits<double>::max();
};

/// The cycle for a route through some sites. If cities with a fixed edge have the last numbers, as
/// the dummy has, one comparison tells that an edge is an ordinary one.
class GeneralProblem : public WithNeighbours<GeneralProblem, std::int64_t>,
                       public HasFixedDistances {
 public:
  GeneralProblem(SpaceSites sites, RouteRules rules)
      : sites_(std::move(sites)), rules_(std::move(rules)) {
    const auto between = [this](City a, City b) { return sites_.distance(a, b); };
    if (binds(rules_.given()))
      weights_ = {rules_, bound_between_points(sites_), distance_to_dummy(rules_, between)};
    while (ordinary_ < sites_.size() && rules_.partners(ordinary_).to[0] == no_city) ++ordinary_;
  }

  int size() const { return rules_.cycle_size(); }

  [[gnu::always_inline]] std::int64_t distance(City a, City b) const {
    if (std::max(a, b) >= ordinary_) [[unlikely]]
      return special_distance(a, b);
    return sites_.distance(a, b);
  }

  /// The dummy shares the last city's point.
  Point point(City city) const { return sites_.embedded_point(std::min(city, sites_.size() - 1)); }
  Point embedded_point(City city) const { return point(city); }
  Norm norm() const { return sites_.norm(); }
  const SpaceSites& sites() const { return sites_; }

  /// Keeps the order of closed tours by length. Call it before any neighbour lists are built.
  void apply_node_penalties(const StopSignal* signal) {
    NeighbourLists<std::int64_t> near;
    if (size() < LocalPenalties::least_cities ||
        !find_neighbours(near, LocalPenalties::near_cities, signal))
      return;
    penalties_ = {*this, near, bound_between_points(sites_), signal};
    ordinary_ = 0;
  }

  friend const RouteRules& rules_of(const GeneralProblem& problem) { return problem.rules_; }

 private:
  friend WithNeighbours<GeneralProblem, std::int64_t>;

  [[gnu::noinline, gnu::pure]] std::int64_t special_distance(City a, City b) const {
    const std::int64_t length = weights_.undirected(
        rules_, a, b, [this](City one, City other) { return sites_.distance(one, other); });
    return penalties_.empty() ? length : penalties_.applied(length, a, b);
  }

  bool find_neighbours(NeighbourLists<std::int64_t>& lists, Neighbourhood neighbourhood,
                       const StopSignal* signal) const {
    if (penalties_.empty() || !neighbourhood.spread)
      return find_route_neighbours(lists, *this, sites_, rules_, neighbourhood, signal);
    penalties_.list(lists, *this, neighbourhood.count);
    return true;
  }

  SpaceSites sites_;
  City ordinary_ = 0;
  RouteRules rules_;
  CycleWeights<std::int64_t> weights_;
  LocalPenalties penalties_;
};

}  // namespace subtour::detail
