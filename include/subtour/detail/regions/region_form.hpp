#pragma once

#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/detail/regions/region.hpp"
#include "subtour/detail/solve/fastest_form.hpp"

// A region in one of the forms that `solve` uses, so that it is as fast and compiles nothing anew.
namespace subtour::detail {

/// `sites` has the whole problem's points.
template <class Sites>
PlanarProblem plane_of(const Region& region, const Sites& sites) {
  const auto point_of = [&](City city) { return sites.embedded_point(region.cities()[city]); };
  return {region.size(), point_of, sites.bias(), region.pairs()};
}

template <Problem P>
TableProblem table_of(const Region& region, const P& problem) {
  struct Part {
    const Region& region;
    const P& whole;

    int size() const { return region.size(); }
    Length<P> distance(City a, City b) const {
      if (region.is_fixed(a, b)) return 0;
      return detail::distance(whole, region.cities()[a], region.cities()[b]);
    }
  } const part{region, problem};
  const double size = region.size();
  check_memory(8 * size * size, {}, {"a table for a region of ", region.size(), " cities"});
  DistanceRows<Length<P>> rows(part, false, nullptr);
  const Rescaling<Length<P>> rescaled(rows, room_for_distances(region.size()));
  const auto between = [&](City a, City b) { return rescaled(part.distance(a, b)); };
  return {region.rules(), rescaled.bound(), between, {}};
}

/// Returns `use(form)`, which may change the form.
template <Problem P, class Use>
auto with_form(const Region& region, const P& problem, const Use& use) {
  using Base = std::remove_cvref_t<decltype(base_of(problem))>;
  if constexpr (std::same_as<P, PlanarProblem>) {
    return use(plane_of(region, problem));
  } else if constexpr (std::same_as<P, GeneralProblem>) {
    SpaceSites sites(problem.sites(), region.cities());
    if (sites.is_planar()) return use(plane_of(region, problem.sites()));
    return use(GeneralProblem(std::move(sites), region.rules()));
  } else if constexpr (HasMetric<Base> && !MayBeDirected<P>) {
    std::vector<Point> points;
    for (const City city : region.cities()) points.push_back(base_of(problem).point(city));
    const bool planar = is_planar(points, Base::metric);
    const Formula formula(points, Base::metric);
    if (planar) return use(formula.in_plane(points, region.pairs()));
    return use(GeneralProblem({std::move(points), norm_of(Base::metric), formula}, region.rules()));
  } else {
    return use(table_of(region, problem));
  }
}

}  // namespace subtour::detail
