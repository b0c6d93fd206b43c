#pragma once

#include <span>
#include <vector>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/problem/neighbour_finder.hpp"
#include "subtour/detail/problem/route_rules.hpp"

namespace subtour::detail {

/// Whether no detour over a third point is ever shorter. Rounding to the nearest can make it so,
/// and GEO charges for staying in place.
constexpr bool obeys_triangle_inequality(Metric metric) {
  return !is_integer(metric) || metric == Metric::ceiled_euclidean || metric == Metric::att;
}

/// Finds the cities that can simply follow another one at the same point. Searches would spend
/// their time on reordering those.
class CoincidentPoints {
 public:
  /// `order` has near points together, and loses the followers. Cities that the rules bind stay,
  /// and so do all if few would go. Returns for each city the one that follows it, or nothing if
  /// none does.
  [[gnu::cold]] static std::vector<City> merge(std::vector<City>& order,
                                               std::span<const Point> points, Metric metric,
                                               const RouteRules& rules) {
    if (!has_many_repeats(order, points)) return {};
    CoincidentPoints merger(points, rules);
    merger.link_equal_points();
    if (!obeys_triangle_inequality(metric)) merger.keep_second_visits(metric);
    int kept = 0;
    for (const City city : order) {
      if (!merger.is_follower_[city]) order[kept++] = city;
    }
    order.resize(kept);
    return std::move(merger.followers_);
  }

 private:
  /// For lists of neighbours in any order.
  struct Places {
    Buffer<Point> points;

    int size() const { return size_of(points); }
    static std::int64_t distance(City /*a*/, City /*b*/) { return 0; }
    Point embedded_point(City city) const { return points[city]; }
    static Norm norm() { return Norm::euclidean; }
  };

  CoincidentPoints(std::span<const Point> points, const RouteRules& rules)
      : points_(points),
        rules_(rules),
        followers_(points.size(), no_city),
        is_follower_(points.size()) {}

  static bool has_many_repeats(std::span<const City> order, std::span<const Point> points) {
    std::size_t repeats = 0;
    for (std::size_t index = 1; index < order.size(); ++index)
      repeats += static_cast<std::size_t>(points[order[index]] == points[order[index - 1]]);
    return 20 * repeats >= order.size();
  }

  [[gnu::cold]] void link_equal_points() {
    Buffer<City> free;
    for (City city = 0; city < size_of(points_); ++city) {
      if (rules_.partners(city).to[0] == no_city) free.push_back(city);
    }
    detail::sort(free, [&](City a, City b) {
      for (const auto axis : {&Point::x, &Point::y, &Point::z}) {
        if (points_[a].*axis != points_[b].*axis) return points_[a].*axis < points_[b].*axis;
      }
      return a < b;
    });
    for (std::size_t index = 1; index < free.size(); ++index) {
      if (points_[free[index]] != points_[free[index - 1]]) continue;
      followers_[free[index - 1]] = free[index];
      is_follower_[free[index]] = true;
    }
  }

  /// Splits off a point's first follower if passing the point again shortens the way between two of
  /// its neighbours.
  [[gnu::cold]] void keep_second_visits(Metric metric) {
    Buffer<City> leaders;
    for (City city = 0; city < size_of(points_); ++city) {
      if (!is_follower_[city]) leaders.push_back(city);
    }
    const auto between = [&](int a, int b) {
      return measure_in(metric, points_[leaders[a]], points_[leaders[b]]);
    };
    Places places{Buffer<Point>(leaders.size())};
    for (int index = 0; index < size_of(leaders); ++index)
      places.points[index] = embedded(points_[leaders[index]], metric);
    NeighbourLists<std::int64_t> near;
    NeighbourFinder{}.find(near, places, {}, nullptr);
    for (int index = 0; index < size_of(leaders); ++index) {
      const City follower = followers_[leaders[index]];
      if (follower == no_city || !is_shortcut(index, near.cities(index), between)) continue;
      followers_[leaders[index]] = no_city;
      is_follower_[follower] = false;
    }
  }

  template <class Between>
  static bool is_shortcut(int via, std::span<const int> near, const Between& between) {
    for (const int a : near) {
      for (const int b : near) {
        if (a < b && between(a, via) + between(via, b) < between(a, b) + between(via, via))
          return true;
      }
    }
    return false;
  }

  std::span<const Point> points_;
  const RouteRules& rules_;
  std::vector<City> followers_;
  Buffer<bool> is_follower_;
};

}  // namespace subtour::detail
