#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "subtour/detail/core/memory.hpp"
#include "subtour/detail/engine/route_translation.hpp"
#include "subtour/detail/problem/curve_order.hpp"
#include "subtour/detail/problem/no_tour.hpp"
#include "subtour/detail/solve/integer_problems.hpp"
#include "subtour/engine/options.hpp"

namespace subtour::detail {

/// Up to here a table, of half a megabyte at most, takes the place of the formula of the plane.
inline constexpr int planar_table_limit = 250;
/// Up to here a table takes the place of any other source of distances.
inline constexpr int table_limit = 1000;

/// A caller's problem in the form that is fastest to search.
using FastestForm = std::variant<TableProblem, PlanarProblem, GeneralProblem>;

inline bool is_planar(const std::vector<Point>& points, Metric metric) {
  return norm_of(metric) == Norm::euclidean && !is_spherical(metric) &&
         std::ranges::all_of(points, [&](const Point& point) { return point.z == points[0].z; });
}

/// Chooses the form of a problem, and notes the way back in a translation.
class FormMaker {
 public:
  FormMaker(RouteTranslation& translation, const Options& options, Wording wording)
      : translation_(translation), options_(options), wording_(std::move(wording)) {}

  const Wording& wording() const { return wording_; }
  /// Whether the form may have lost differences between tours.
  bool is_rough() const { return is_rough_; }

  template <HasMetric P>
  FastestForm of_points(const P& problem) {
    std::vector<Point> points(cities_of(problem));
    for (City city = 0; city < size_of(points); ++city) points[city] = problem.point(city);
    if (rules().is_directed()) return table(problem, std::move(points));
    const bool is_wide =
        !is_integer(P::metric) && !is_spherical(P::metric) && has_far_points(points);
    const bool planar = is_planar(points, P::metric) && !binds(rules().given());
    const bool is_small = size_of(points) <= (planar ? planar_table_limit : table_limit);
    if (is_wide && !is_small) draw_in_far_points(points, margin_bits(room()));
    renumber(points);
    if (!is_small) return formula(std::move(points), P::metric, planar);
    if (is_wide) return table(problem, std::move(points));
    return table(problem, {bound_between_points(problem), room()}, std::move(points));
  }

  template <Problem P>
  TableProblem table(const P& problem, std::vector<Point> points = {}) {
    const double size = rules().cycle_size();
    check_memory(8 * size * size, options_.memory_limit,
                 text("a table of the distances between ", rules().cities(), " cities"));
    return table(problem, rescaling(problem, nullptr), std::move(points));
  }

  /// Studies all distances, and refuses a problem that plainly has no tour.
  template <Problem P>
  Rescaling<Length<P>> rescaling(const P& problem, const StopSignal* signal) {
    DistanceRows<Length<P>> rows(problem, rules().is_directed(), signal);
    Rescaling<Length<P>> found(rows, room());
    if (found.has_forbidden() && !must_stop(signal)) Obstacles(problem, rules(), wording_).check();
    is_rough_ = found.is_rough();
    translation_.scale = found.scale();
    return found;
  }

 private:
  const RouteRules& rules() const { return translation_.rules(); }
  double room() const { return room_for_distances(rules().cycle_size()); }

  template <Problem P>
  TableProblem table(const P& problem, const Rescaling<Length<P>>& rescaled,
                     std::vector<Point> points) {
    translation_.scale = rescaled.scale();
    const auto between = [&](City a, City b) {
      a = translation_.outer(a);
      b = translation_.outer(b);
      const auto value = problem.distance(a, b);
      if (!HasMetric<P> && !rules().is_directed())
        check_symmetry(value, problem.distance(b, a), a, b);
      return rescaled(as_length(value));
    };
    RouteRules inner(rules().cities(), translation_.inner_constraints(), rules().direction());
    return {std::move(inner), rescaled.bound(), between, std::move(points)};
  }

  /// Along a space-filling curve, so that near cities are near in memory.
  void renumber(std::vector<Point>& points) {
    std::vector<City> order(points.size());
    CurveOrder{}.fill(view(order), [&](City city) { return points[city]; });
    std::vector<Point> ordered(points.size());
    std::ranges::transform(order, ordered.begin(), [&](City city) { return points[city]; });
    points = std::move(ordered);
    translation_.renumber(std::move(order));
  }

  FastestForm formula(std::vector<Point> points, Metric metric, bool planar) {
    const Formula formula(points, metric);
    translation_.scale = formula.scale;
    if (planar) return PlanarProblem(points, formula);
    return constrained(SpatialProblem(std::move(points), norm_of(metric), formula),
                       translation_.inner_constraints());
  }

  RouteTranslation& translation_;
  const Options& options_;
  Wording wording_;
  bool is_rough_ = false;
};

}  // namespace subtour::detail
