#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "subtour/detail/bound/local_penalties.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour::detail {

/// Euclidean distances in the plane, plus a bias and truncated. It has no constraints but those of
/// a region, whose last cities are fixed to each other in nested pairs. A plain distance then costs
/// only one more test, which is always predicted.
class PlanarProblem : public WithNeighbours<PlanarProblem, std::int64_t>,
                      public HasFixedDistances,
                      public ScreensMoves {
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
    const auto plain = static_cast<std::int64_t>(root(squared(a, b)) + bias_);
    if (is_plain_) return plain;
    const std::int64_t length = a + b == fixed_sum_ ? fixed_length_ : plain;
    return penalties_.empty() ? length : penalties_.applied(length, a, b);
  }

  /// It takes no roots.
  [[gnu::always_inline]] bool may_exceed(std::int64_t gain, City city, Links mates,
                                         std::int64_t record, City end) const {
    const auto [one, other] = mates.to;
    if (is_plain_) {
      const auto room = static_cast<double>(gain);
      const double lack = static_cast<double>(record) - room;
      return (may_exceed(city, one, end, room, lack) | may_exceed(city, other, end, room, lack)) !=
             0;
    }
    if (mates.has(fixed_sum_ - end)) return true;
    const double own = static_cast<double>(gain) + penalty(city);
    const double room = product(own - penalty(end), penalties_.unit());
    const double lack = static_cast<double>(record) - own;
    return (may_exceed(city, one, end, room, product(lack - penalty(one), penalties_.unit())) |
            may_exceed(city, other, end, room,
                       product(lack - penalty(other), penalties_.unit()))) != 0;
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

  [[gnu::always_inline]] double squared(City a, City b) const {
    return square(sites_[a].x - sites_[b].x) + square(sites_[a].y - sites_[b].y);
  }

  double penalty(City city) const {
    return penalties_.empty() ? 0 : static_cast<double>(penalties_.of(city));
  }

  /// `room` and `lack` are true lengths. Rounding changes a difference by less than 1.
  [[gnu::always_inline]] int may_exceed(City city, City mate, City end, double room,
                                        double lack) const {
    return static_cast<int>(root_is_below(squared(mate, end), squared(city, mate), room + 1)) |
           static_cast<int>(squared(city, mate) >= signed_square(lack - 1));
  }

  static double signed_square(double x) { return product(x, std::abs(x)); }

  /// True if root(x) < root(y) + room.
  static bool root_is_below(double x, double y, double room) {
    return signed_square(x - y - square(room)) < product(4 * signed_square(room), y);
  }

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
