#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <map>
#include <span>
#include <vector>

#include "subtour/detail/core/pareto.hpp"
#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/core/sort.hpp"

// For several objectives. Each function takes a range of `Individual`s, or of ranges of costs.
namespace subtour {

namespace detail {

/// What some points dominate below a reference point, slice by slice along the last objective.
class Hypervolume {
 public:
  Hypervolume(const ParetoRanking& points, std::span<const double> reference)
      : points_(points), reference_(reference) {}

  double of(Buffer<int> chosen, int objectives) const {
    const int last = objectives - 1;
    sort(chosen, [&](int one, int other) { return points_[one][last] < points_[other][last]; });
    Buffer<int> below;
    Staircase stairs;
    double volume = 0;
    for (int place = 0; place < size_of(chosen); ++place) {
      const std::span<const double> point = points_[chosen[place]];
      const double top =
          place + 1 < size_of(chosen) ? points_[chosen[place + 1]][last] : reference_[last];
      if (objectives > 3) {
        below.push_back(chosen[place]);
      } else if (objectives > 1) {
        stairs.add(point[0] - reference_[0], objectives == 3 ? point[1] - reference_[1] : -1);
      }
      if (top == point[last]) continue;
      volume += product(top - point[last], objectives > 3   ? of(below, last)
                                           : objectives > 1 ? stairs.area
                                                            : 1);
    }
    return volume;
  }

 private:
  /// The area that some points dominate up to the origin.
  struct Staircase {
    void add(double x, double y) {
      auto step = corners.upper_bound(x);
      double height = step == corners.begin() ? 0 : std::prev(step)->second;
      if (height <= y) return;
      double left = x;
      for (; step != corners.end() && step->second >= y; step = corners.erase(step)) {
        area += product(step->first - left, height - y);
        left = step->first;
        height = step->second;
      }
      area += product((step != corners.end() ? step->first : 0) - left, height - y);
      corners[x] = y;
    }

    std::map<double, double> corners;
    double area = 0;
  };

  const ParetoRanking& points_;
  std::span<const double> reference_;
};

}  // namespace detail

/// Copies of the members that no other dominates, by rising first cost. Of several with the same
/// costs it takes the first.
template <std::ranges::random_access_range Members>
std::vector<std::ranges::range_value_t<Members>> pareto_front(const Members& members) {
  return detail::front_of(members);
}

/// The volume of all that the members dominate and that is below `reference` in every objective
/// (Zitzler and Thiele, 1998). Up to three objectives it takes O(N log N), and each further one
/// multiplies that by N.
template <std::ranges::range Members,
          std::ranges::sized_range Costs = std::initializer_list<double>>
double hypervolume(const Members& members, const Costs& reference) {
  detail::Buffer<double> corner;
  for (const auto cost : reference) {
    corner.push_back(static_cast<double>(cost));
    if (!detail::is_finite(corner.back())) detail::refuse("the reference point must be finite");
  }
  detail::ParetoRanking points;
  points.assign(members);
  detail::Buffer<int> inside;
  for (const int point : points.first_front()) {
    if (points.width() != detail::size_of(corner))
      detail::refuse("the reference point has ", corner.size(), " costs, but the members have ",
                     points.width());
    if (std::ranges::equal(points[point], corner, detail::Less{})) inside.push_back(point);
  }
  return detail::Hypervolume(points, corner).of(inside, detail::size_of(corner));
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
