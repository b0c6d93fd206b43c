#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <span>
#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/route/annealing.hpp"

namespace subtour {

/// How long a `RouteSearch` goes on after its first descent.
struct Annealing {
  /// About how many thousand moves it tries for each stop. At 0 it makes no kick.
  double effort = 0;
  /// The first temperature, as a share of the loss of a typical kick. It falls to 0.
  double heat = 0.3;
};

/// The local search that sees rules: Or-opt, 2-opt and the exchange of stretches, in both
/// directions if distances have one. It also adds and drops optional stops, and chooses the members
/// of groups. It prices a move by joining a few segments, and looks again only where the route has
/// changed. Under `Annealing` it then kicks the route, by ruin and recreate or by an exchange of
/// stretches, and passes through violations at prices that it adapts.
class RouteSearch : public StartsFromCities,
                    public detail::SeesRules,
                    public detail::Own<RouteSearch> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "route-search";

  RouteSearch() = default;
  /// With kicks after the descent.
  explicit RouteSearch(Annealing annealing) : annealing_(annealing) {
    if (!detail::is_within(annealing.effort, 0, detail::unlimited))
      detail::refuse("the effort must be a number from 0 up, not ", annealing.effort);
    if (!detail::is_within(annealing.heat, 0, detail::unlimited))
      detail::refuse("the heat must be a number from 0 up, not ", annealing.heat);
  }

  /// Lowers the route's violation if it has one, and else its cost. It returns the cost gained,
  /// which is negative only if that was the price of less violation.
  template <MutableTour T, Problem P, Generator G>
  double operator()(T&& tour, const P& problem, G& rng) {
    return search(tour, nullptr, problem, rng);
  }

  /// The descent looks only at `cities`, and then at those whose edges it changes.
  template <MutableTour T, Problem P, Generator G>
  double operator()(T&& tour, std::span<const City> cities, const P& problem, G& rng) {
    for (const City city : cities)
      detail::check_index(city, detail::cities_of(problem), "a city to start from");
    return search(tour, &cities, problem, rng);
  }

  void list_parameters(detail::Parameters& list) const {
    list.add(annealing_.effort, annealing_.heat);
  }

 private:
  template <class T, class P, class G>
  double search(T& tour, const std::span<const City>* cities, const P& problem, G& rng) {
    detail::check_input(tour, detail::cities_of(problem), "the tour");
    auto* const scratch = scratch_.of(problem);
    if (scratch == nullptr) return 0;
    scratch->load(detail::view(tour));
    const detail::Standing first = scratch->route.standing();
    if (cities == nullptr) scratch->touch_all();
    for (const City city : cities != nullptr ? *cities : std::span<const City>())
      scratch->route.touch(city);
    scratch->descend_strictly();
    if (annealing_.effort > 0)
      detail::Annealer(*scratch, rng).run(annealing_.effort, annealing_.heat);
    scratch->route.measure();
    const detail::Standing last = scratch->route.standing();
    if (is_clearly_ahead(first, last)) return 0;
    scratch->store(detail::view(tour));
    return first.cost - last.cost;
  }

  Annealing annealing_;
  detail::AnyRouteScratch scratch_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
