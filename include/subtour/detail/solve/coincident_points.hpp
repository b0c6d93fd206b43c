#pragma once

#include <algorithm>
#include <span>
#include <tuple>
#include <vector>

#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/problem/point_problem.hpp"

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
    std::erase_if(order, [&](City city) { return merger.is_follower_[city]; });
    return std::move(merger.followers_);
  }

 private:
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

  void link_equal_points() {
    std::vector<City> free;
    for (City city = 0; city < size_of(points_); ++city) {
      if (rules_.partners(city).to[0] == no_city) free.push_back(city);
    }
    const auto key = [&](City city) {
      return std::tuple(points_[city].x, points_[city].y, points_[city].z, city);
    };
    std::sort(free.begin(), free.end(), [&](City a, City b) { return key(a) < key(b); });
    for (std::size_t index = 1; index < free.size(); ++index) {
      if (points_[free[index]] != points_[free[index - 1]]) continue;
      followers_[free[index - 1]] = free[index];
      is_follower_[free[index]] = true;
    }
  }

  /// Splits off a point's first follower if passing the point again shortens the way between two of
  /// its neighbours.
  void keep_second_visits(Metric metric) {
    std::vector<City> leaders;
    for (City city = 0; city < size_of(points_); ++city) {
      if (!is_follower_[city]) leaders.push_back(city);
    }
    const auto between = [&](int a, int b) {
      return with_metric(metric, [&](auto constant) {
        return static_cast<double>(
            measure<constant.value>(points_[leaders[a]], points_[leaders[b]]));
      });
    };
    std::vector<Point> places;
    for (const City city : leaders) places.push_back(embedded(points_[city], metric));
    const auto nearness = make_point_problem(places);
    for (int index = 0; index < size_of(leaders); ++index) {
      const City follower = followers_[leaders[index]];
      if (follower == no_city || !is_shortcut(index, nearness.neighbours().cities(index), between))
        continue;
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
  std::vector<bool> is_follower_;
};

}  // namespace subtour::detail
