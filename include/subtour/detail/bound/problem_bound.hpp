#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <vector>

#include "subtour/detail/bound/full_ascent.hpp"
#include "subtour/detail/bound/point_graph.hpp"
#include "subtour/detail/bound/weight_rows.hpp"
#include "subtour/detail/problem/curve_order.hpp"
#include "subtour/detail/problem/no_tour.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"

// An ascent on the caller's own distances. Each is rounded down to a weight, so that a bound on the
// weights is a bound on the distances.
namespace subtour::detail {

/// An ascent's results, in the caller's units.
template <class L>
struct HeldKarpBound {
  L bound{};
  /// For each node of the cycle.
  std::vector<double> penalties{};
};

/// Enough for the bound to be close to its limit, and fewer where each costs much.
inline int trials_for_bound(int nodes) {
  return std::clamp(std::min(400 + nodes + nodes / 2, 100'000'000 / nodes), 200, 2000);
}

/// A sum of weights in the caller's units, rounded so that it stays a bound. `offset` was taken off
/// each of `edges` edges.
template <class L>
L unscaled_bound(Weight bound, double scale, L offset, int edges) {
  if constexpr (std::integral<L>) {
    const auto most = static_cast<double>(std::numeric_limits<L>::max());
    if (static_cast<double>(bound) / scale + static_cast<double>(offset) * edges > 0.99 * most)
      refuse("the distances are so large that sums would overflow");
    if (scale < 1) return bound * static_cast<Weight>(1 / scale) + offset * edges;
    const auto units = static_cast<Weight>(scale);
    return bound / units + static_cast<Weight>(bound % units > 0) + offset * edges;
  } else {
    // A tour's length is itself a rounded sum.
    const double above = static_cast<double>(bound) / scale;
    const double error = product(std::abs(above) + product(offset, edges), (edges + 4) * 0x1p-52);
    return above + product(offset, edges) - error;
  }
}

template <class L>
HeldKarpBound<L> unscaled(const Ascended& ascended, double scale, L offset, const RouteRules& rules,
                          Weight least_edge) {
  const int edges = rules.cities() - static_cast<int>(rules.given().open);
  HeldKarpBound<L> found{
      unscaled_bound(ascended.bound.value_or(least_edge * edges), scale, offset, edges)};
  for (const Weight penalty : ascended.penalties)
    found.penalties.push_back(static_cast<double>(penalty) / scale);
  return found;
}

inline std::unique_ptr<CompleteGraph> point_graph(std::vector<Point> points, Metric metric,
                                                  bool has_dummy, double scale) {
  const WeightFromNorm weight_of(metric, scale);
  if (norm_of(metric) == Norm::manhattan)
    return std::make_unique<PointGraph<Norm::manhattan>>(std::move(points), has_dummy, weight_of);
  if (norm_of(metric) == Norm::maximum)
    return std::make_unique<PointGraph<Norm::maximum>>(std::move(points), has_dummy, weight_of);
  return std::make_unique<PointGraph<Norm::euclidean>>(std::move(points), has_dummy, weight_of);
}

/// Works along a space-filling curve, so that near cities are near in memory.
template <class L>
[[gnu::cold]] HeldKarpBound<L> bound_of_points(const std::vector<Point>& places, Metric metric,
                                               double longest, const RouteRules& rules, int trials,
                                               const StopSignal* signal) {
  const int n = size_of(places);
  std::vector<City> order(n);
  CurveOrder{}.fill(view(order), [&](City city) { return places[city]; });
  std::vector<Point> points(n);
  std::vector<City> inner(n);
  for (City city = 0; city < n; ++city) {
    points[city] = embedded(places[order[city]], metric);
    inner[order[city]] = city;
  }
  const RouteRules own(n, renumbered(rules.given(), inner), Direction::both_ways);
  const double scale = std::max(scale_for_bound<L>(longest, rules), std::integral<L> ? 1.0 : 0.0);
  const bool has_dummy = rules.given().open;
  const auto part_of = [&](std::span<const City> nodes) {
    std::vector<Point> some;
    for (const City node : nodes.first(nodes.size() - static_cast<int>(has_dummy)))
      some.push_back(points[node]);
    return point_graph(std::move(some), metric, has_dummy, scale);
  };
  Ascended ascended = FullAscent(static_cast<Weight>(longest * scale) + 1, trials, signal)
                          .run(*point_graph(points, metric, has_dummy, scale), own, part_of);
  const std::vector<Weight> by_curve = ascended.penalties;
  for (City city = 0; city < n; ++city) ascended.penalties[city] = by_curve[inner[city]];
  return unscaled<L>(ascended, scale, 0, rules, 0);
}

template <class L>
[[gnu::cold]] HeldKarpBound<L> bound_of_rows(DistanceRows<L>& from_city, DistanceRows<L>& to_city,
                                             const DistanceSurvey<L>& survey,
                                             const RouteRules& rules, int trials,
                                             const StopSignal* signal) {
  WeightRows<L> rows(from_city, to_city, survey, rules);
  const auto row_of = [&](City node) { return rows(node); };
  DenseGraph graph(row_of);
  std::span<const City> kept;
  std::vector<Weight> kept_row(rules.cycle_size());
  const auto row_of_part = [&](City place) {
    const std::span<const Weight> row = rows(kept[place]);
    for (int other = 0; other < size_of(kept); ++other) kept_row[other] = row[kept[other]];
    return std::span<const Weight>(kept_row.data(), kept.size());
  };
  const auto part_of = [&](std::span<const City> nodes) -> std::unique_ptr<CompleteGraph> {
    kept = nodes;
    return std::make_unique<DenseGraph>(row_of_part);
  };
  const Ascended ascended = FullAscent(rows.longest(), trials, signal).run(graph, rules, part_of);
  HeldKarpBound<L> found = unscaled(ascended, rows.scale(), rows.offset(), rules,
                                    survey.lowest < 0 ? -rows.longest() : 0);
  // No tour of whole distances has a length with a fraction. Adding 0 drops the sign of a zero.
  if constexpr (std::floating_point<L>) {
    if (survey.is_whole) found.bound = std::ceil(found.bound) + 0.0;
  }
  return found;
}

/// Up to three stops have at most two routes.
template <Problem P>
HeldKarpBound<Length<P>> bound_of_few(const P& problem, const RouteRules& rules,
                                      const Wording& wording) {
  std::vector<City> order(rules.cities());
  view(order).set_identity();
  const std::vector<City> one = rules.to_route(rules.to_cycle(order));
  const std::vector<City> other = rules.to_route(rules.to_cycle({order.rbegin(), order.rend()}));
  const auto length = [&](const auto& route) {
    return true_length(view(route), problem, rules.given().open);
  };
  const std::vector<City>& best = length(other) < length(one) ? other : one;
  check_route_is_allowed(view(best), problem, rules, {}, true, wording);
  Length<P> bound = length(best);
  if constexpr (std::floating_point<Length<P>>) bound -= product(std::abs(bound), 0x1p-50);
  return {bound, std::vector<double>(rules.cycle_size())};
}

/// The distances the other way round.
template <class P>
struct Transposed {
  const P& problem;

  int size() const { return cities_of(problem); }
  auto distance(City a, City b) const { return problem.distance(b, a); }
};

/// `problem` has no adaptor; `rules` stand for that.
template <Problem P>
HeldKarpBound<Length<P>> held_karp_bound(const P& problem, const RouteRules& rules, int trials,
                                         const StopSignal* signal, const Wording& wording) {
  using L = Length<P>;
  if (rules.stops() <= 3) return bound_of_few(problem, rules, wording);
  if constexpr (HasMetric<P>) {
    if (!rules.is_directed()) {
      std::vector<Point> places(rules.cities());
      for (City city = 0; city < rules.cities(); ++city) places[city] = problem.point(city);
      return bound_of_points<L>(places, P::metric, bound_between_points(problem), rules, trials,
                                signal);
    }
  }
  DistanceRows<L> from_city(problem, rules.is_directed(), nullptr);
  const Transposed<P> transposed{problem};
  DistanceRows<L> to_city(transposed, true, nullptr);
  const DistanceSurvey<L> survey(from_city);
  if (survey.has_forbidden) Obstacles(erased_problem(problem), rules, wording).check();
  return bound_of_rows(from_city, to_city, survey, rules, trials, signal);
}

}  // namespace subtour::detail
