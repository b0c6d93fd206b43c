#pragma once

#include <cstdint>
#include <vector>

#include "subtour/detail/bound/local_penalties.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour::detail {

/// Euclidean distances in the plane, plus a bias and truncated. It has no constraints but those of
/// a region, whose last cities are fixed to each other in nested pairs. A plain distance then costs
/// only one more test, which is always predicted.
class PlanarProblem : public WithNeighbours<PlanarProblem, std::int64_t>, public HasFixedDistances {
 public:
  /// `point_of(city)` gives each of the n points.
  template <class PointOf>
  PlanarProblem(int n, const PointOf& point_of, double bias, int fixed_pairs = 0) : bias_(bias) {
    sites_.reserve(n);
    for (City city = 0; city < n; ++city) sites_.push_back({point_of(city).x, point_of(city).y});
    if (fixed_pairs == 0) return;
    fixed_length_ = -CycleWeights<std::int64_t>::discount_for(bound_between_points(*this));
    fixed_sum_ = 2 * (n - fixed_pairs) - 1;
    is_plain_ = false;
  }

  int size() const { return size_of(sites_); }

  [[gnu::always_inline]] std::int64_t distance(City a, City b) const {
    const auto plain = static_cast<std::int64_t>(
        root(square(sites_[a].x - sites_[b].x) + square(sites_[a].y - sites_[b].y)) + bias_);
    if (is_plain_) return plain;
    const std::int64_t length = a + b == fixed_sum_ ? fixed_length_ : plain;
    return penalties_.empty() ? length : penalties_.applied(length, a, b);
  }

  Point point(City city) const { return {sites_[city].x, sites_[city].y}; }
  Point embedded_point(City city) const { return point(city); }
  static Norm norm() { return Norm::euclidean; }
  double bias() const { return bias_; }

  /// Keeps the order of tours by length. Call it before any neighbour lists are built.
  void apply_node_penalties(const StopSignal* signal) {
    NeighbourLists<std::int64_t> near;
    if (size() < LocalPenalties::least_cities ||
        !find_neighbours(near, LocalPenalties::near_cities, signal))
      return;
    penalties_ = {*this, near, bound_between_points(*this), signal};
    is_plain_ = false;
  }

 private:
  friend WithNeighbours<PlanarProblem, std::int64_t>;

  struct alignas(16) Site {
    double x, y;
  };

  bool find_neighbours(NeighbourLists<std::int64_t>& lists, Neighbourhood neighbourhood,
                       const StopSignal* signal) const {
    if (!penalties_.empty() && neighbourhood.spread) {
      penalties_.list(lists, *this, neighbourhood.count);
    } else if (!NeighbourFinder{}.find(lists, *this, neighbourhood, signal)) {
      return false;
    }
    for (City city = size() - 1; fixed_sum_ >= 0 && fixed_sum_ - city < size(); --city) {
      const City partner = fixed_sum_ - city;
      ListWriter<std::int64_t>::lead(lists, city, partner, distance(city, partner));
    }
    return true;
  }

  std::vector<Site> sites_;
  double bias_;
  bool is_plain_ = true;
  /// Of the numbers of two cities that are fixed to each other.
  int fixed_sum_ = -1;
  std::int64_t fixed_length_ = 0;
  LocalPenalties penalties_;
};

}  // namespace subtour::detail
