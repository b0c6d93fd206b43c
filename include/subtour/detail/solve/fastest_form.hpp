#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "subtour/detail/core/memory.hpp"
#include "subtour/detail/engine/route_translation.hpp"
#include "subtour/detail/problem/curve_order.hpp"
#include "subtour/detail/problem/integer_problems.hpp"
#include "subtour/engine/options.hpp"

namespace subtour::detail {

/// Up to here a table, of half a megabyte at most, takes the place of the formula of the plane.
inline constexpr int planar_table_limit = 250;
/// Up to here a table takes the place of any other source of distances.
inline constexpr int table_limit = 1000;

/// A caller's problem in the form that is fastest to search.
using FastestForm = std::variant<TableProblem, PlanarProblem, GeneralProblem>;

inline TableProblem constrain_table(TableProblem table, const RouteTranslation& translation) {
  if (!binds(translation.rules().given())) return table;
  const auto adapted = constrained(table, translation.inner_constraints());
  return {adapted.size(), [&](City a, City b) { return adapted.distance(a, b); }, table.points()};
}

/// Asks the caller's problem for its distances, and checks them.
template <Problem P>
TableProblem tabulate(const P& problem, RouteTranslation& translation, std::vector<Point> points,
                      const Options& options) {
  const int n = cities_of(problem);
  const double copies = binds(translation.rules().given()) ? 2 : 1;
  check_memory(8 * copies * n * n, options.memory_limit,
               text("a table of the distances between ", n, " cities"));
  if constexpr (std::floating_point<Length<P>>)
    translation.scale = fixed_point_scale(distance_bound(problem), n);
  const auto between = [&](City a, City b) {
    a = translation.outer(a);
    b = translation.outer(b);
    const auto value = problem.distance(a, b);
    if constexpr (!HasMetric<P>) {
      check_distance(value, a, b, n);
      check_symmetry(value, problem.distance(b, a), a, b);
    }
    if constexpr (std::floating_point<Length<P>>) {
      return static_cast<std::int64_t>(static_cast<double>(value) * translation.scale);
    } else {
      return static_cast<std::int64_t>(value);
    }
  };
  return constrain_table({n, between, std::move(points)}, translation);
}

/// Renumbers the cities along a space-filling curve, so that near cities are near in memory.
inline void renumber(std::vector<Point>& points, RouteTranslation& translation) {
  std::vector<City> order(points.size());
  CurveOrder{}.fill(view(order), [&](City city) { return points[city]; });
  std::vector<Point> ordered(points.size());
  std::ranges::transform(order, ordered.begin(), [&](City city) { return points[city]; });
  points = std::move(ordered);
  translation.renumber(std::move(order));
}

inline bool is_planar(const std::vector<Point>& points, Metric metric,
                      const Constraints& constraints) {
  return norm_of(metric) == Norm::euclidean && !is_spherical(metric) && !binds(constraints) &&
         std::ranges::all_of(points, [&](const Point& point) { return point.z == points[0].z; });
}

inline FastestForm as_formula(std::vector<Point> points, Metric metric, bool planar,
                              RouteTranslation& translation) {
  const Formula formula(points, metric);
  translation.scale = formula.scale;
  if (planar) return PlanarProblem(points, formula);
  return constrained(SpatialProblem(std::move(points), norm_of(metric), formula),
                     translation.inner_constraints());
}

/// Chooses the form, and notes the way back in `translation`.
template <Problem P>
FastestForm fastest_form(const P& problem, RouteTranslation& translation, const Options& options) {
  std::vector<Point> points;
  if constexpr (HasMetric<P>) {
    points.resize(cities_of(problem));
    for (City city = 0; city < size_of(points); ++city) points[city] = problem.point(city);
    renumber(points, translation);
    const bool planar = is_planar(points, P::metric, translation.rules().given());
    if (size_of(points) > (planar ? planar_table_limit : table_limit))
      return as_formula(std::move(points), P::metric, planar, translation);
  }
  return tabulate(problem, translation, std::move(points), options);
}

}  // namespace subtour::detail
