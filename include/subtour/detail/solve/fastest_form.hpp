#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "subtour/detail/core/deadline.hpp"
#include "subtour/detail/core/memory.hpp"
#include "subtour/detail/front/algorithm_data.hpp"
#include "subtour/detail/front/rounds.hpp"
#include "subtour/detail/problem/curve_order.hpp"
#include "subtour/detail/problem/no_tour.hpp"
#include "subtour/detail/run/route_translation.hpp"
#include "subtour/detail/solve/coincident_points.hpp"
#include "subtour/detail/solve/formula_problem.hpp"
#include "subtour/detail/solve/rescaling.hpp"
#include "subtour/detail/solve/schedule.hpp"
#include "subtour/detail/solve/table_problem.hpp"
#include "subtour/engine/options.hpp"

namespace subtour::detail {

/// Up to here a table, of half a megabyte at most, takes the place of a formula for points.
inline constexpr int point_table_limit = 250;

/// A caller's problem in the form that is fastest to search.
using FastestForm = std::variant<TableProblem, PlanarProblem, GeneralProblem>;

/// Chooses the form of a problem, and notes the way back in a translation.
class FormMaker {
 public:
  FormMaker(RouteTranslation& translation, const Options& options, Clock::time_point start,
            Liberties liberties, Wording wording)
      : translation_(translation),
        options_(options),
        start_(start),
        wants_penalties_(liberties.node_penalties && rules().cities() > exact_cities),
        may_renumber_(liberties.renumbering),
        may_merge_(liberties.merging_points),
        is_preset_(liberties.is_unchanged_preset),
        wording_(std::move(wording)),
        searched_cities_(rules().cities()) {}

  bool wants_penalties() const { return wants_penalties_; }
  const RouteRules& rules() const { return translation_.rules(); }
  double room() const { return room_for_distances(rules().cycle_size()); }
  const Wording& wording() const { return wording_; }
  /// Whether the form may have lost differences between tours.
  bool is_rough() const { return is_rough_; }
  /// Merged points count once.
  int searched_cities() const { return searched_cities_; }
  /// In the form's units, if node penalties have found a bound.
  std::optional<std::int64_t> least_length() const { return least_length_; }

  template <HasMetric P>
  FastestForm of_points(const P& problem) {
    std::vector<Point> points(cities_of(problem));
    for (City city = 0; city < size_of(points); ++city) points[city] = problem.point(city);
    return of_points(std::move(points), P::metric, erased_problem(problem));
  }

  void check_room_for_table() const {
    const double size = rules().cycle_size();
    check_memory(8 * size * size, options_.memory_limit,
                 {"a table of the distances between ", rules().cities(), " cities"});
  }

  template <class L>
  void note(const Rescaling<L>& rescaled) {
    is_rough_ = rescaled.is_rough();
    translation_.scale = rescaled.scale();
  }

  template <class L>
  [[gnu::noinline]] TableProblem table(const ErasedProblem<L>& problem,
                                       const Rescaling<L>& rescaled, std::vector<Point> points) {
    note(rescaled);
    const auto between = [&](City a, City b) {
      return rescaled(problem.distance(translation_.outer(a), translation_.outer(b)));
    };
    return {translation_.inner_rules(), rescaled.bound(), between, std::move(points)};
  }

  /// Leaves most of a time limit to the search.
  [[gnu::cold]] void penalise(TableProblem& table, const Outlook& outlook) {
    std::optional<Seconds> limit = options_.time_limit;
    if (limit) limit = std::max<Seconds>(*limit - (Clock::now() - start_), {}) * 0.4;
    const Deadline deadline(limit, options_.stop);
    // Those of the caller do not fit distances that have been compressed.
    const std::span<const double> given(options_.node_penalties);
    Plan plan = plan_of(outlook);
    plan.cities = rules().cities();
    plan.is_changed = !is_preset_;
    const bool climbs = !Schedule(plan).only_searches_directed();
    const auto [factor, least_length] = table.apply_node_penalties(
        &deadline, given.first(is_rough_ ? 0 : given.size()), translation_.scale, climbs);
    translation_.scale *= static_cast<double>(factor);
    if (!is_rough_) least_length_ = least_length;
  }

 private:
  template <class L>
  [[gnu::cold]] FastestForm of_points(std::vector<Point> points, Metric metric,
                                      const ErasedProblem<L>& problem) {
    const auto surveyed_table = [&] {
      check_room_for_table();
      DistanceRows<L> rows(problem, rules().is_directed(), nullptr);
      return table(problem, Rescaling<L>(rows, room()), std::move(points));
    };
    if (rules().is_directed()) return surveyed_table();
    const bool is_wide = !is_integer(metric) && !is_spherical(metric) && has_far_points(points);
    const bool is_drawn_in = is_wide && size_of(points) > point_table_limit;
    if (is_drawn_in) draw_in_far_points(points, margin_bits(room()));
    const bool is_merged = may_renumber_ && renumber(points, metric);
    // The best tour of the merged points is then not certain to be the best of all.
    const bool is_proof_lost = is_merged && (is_wide || !obeys_triangle_inequality(metric));
    searched_cities_ = std::max(size_of(points), is_proof_lost ? exact_cities + 1 : 0);
    is_rough_ = is_drawn_in;
    if (is_drawn_in || size_of(points) > point_table_limit)
      return formula(std::move(points), metric);
    if (is_wide) return surveyed_table();
    return table(problem, {bound_between_points(problem), room()}, std::move(points));
  }

  /// Along a space-filling curve, so that near cities are near in memory. Those with a fixed edge
  /// come last. Returns whether some points were merged.
  bool renumber(std::vector<Point>& points, Metric metric) {
    std::vector<City> order(points.size());
    CurveOrder{}.fill(view(order), [&](City city) { return points[city]; });
    std::vector<City> followers;
    if (may_merge_ && size_of(points) > exact_cities)
      followers = CoincidentPoints::merge(order, points, metric, rules());
    const auto has_fixed_edge = [&](City city) { return rules().partners(city).to[0] != no_city; };
    std::vector<City> sorted(order.size());
    std::vector<Point> moved(order.size());
    int place = 0;
    for (const bool is_last : {false, true}) {
      for (const City city : order) {
        if (has_fixed_edge(city) != is_last) continue;
        sorted[place] = city;
        moved[place++] = points[city];
      }
    }
    points.swap(moved);
    const bool is_merged = !followers.empty();
    translation_.renumber(std::move(sorted), std::move(followers));
    return is_merged;
  }

  [[gnu::cold]] FastestForm formula(std::vector<Point> points, Metric metric) {
    const bool planar = is_planar(points, metric) && !binds(rules().given());
    const Formula formula(points, metric);
    translation_.scale = formula.scale;
    if (planar) return formula.in_plane(points);
    return GeneralProblem({std::move(points), norm_of(metric), formula},
                          translation_.inner_rules());
  }

  RouteTranslation& translation_;
  const Options& options_;
  Clock::time_point start_;
  bool wants_penalties_;
  bool may_renumber_;
  bool may_merge_;
  bool is_preset_;
  Wording wording_;
  int searched_cities_;
  std::optional<std::int64_t> least_length_;
  bool is_rough_ = false;
};

}  // namespace subtour::detail
