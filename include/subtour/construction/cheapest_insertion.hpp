#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/construction/random_tour.hpp"
#include "subtour/detail/route/ruin.hpp"

namespace subtour {

/// For a problem with rules: inserts the stops one by one, each at the place that the rules like
/// best. They come in random order or, under time windows, roughly by when they are due. Optional
/// stops come by their distance from a random one, for as long as there is room.
class CheapestInsertion : public detail::SeesRules, public detail::Own<CheapestInsertion> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "cheapest-insertion";

  /// Fills the tour.
  template <MutableTour T, Problem P, Generator G>
  void operator()(T&& tour, const P& problem, G& rng) {
    RandomTour{}(tour, problem, rng);
    auto* const scratch = scratch_.of(problem);
    if (scratch == nullptr) return;
    scratch->load(detail::view(tour));
    build(*scratch, rng);
    scratch->store(detail::view(tour));
  }

 private:
  /// A random route gives the ends, and shows which stops are tied.
  template <class Model, class G>
  static void build(detail::RouteScratch<Model>& scratch, G& rng) {
    auto& route = scratch.route;
    const detail::Shape& shape = route.shape;
    if (scratch.builder.remove(1, route.last()) == 0) scratch.builder.remove(2, route.last());
    for (City city = 0; shape.has_optional_stops && city < shape.cities; ++city) {
      if (route.position(city) < 0 && shape.is_optional(city))
        scratch.builder.add_near(city, detail::no_city);
    }
    scratch.builder.forget_places();
    double penalty = 0;
    int failures = 0;
    const auto mend = [&] {
      // Some rules are broken by every route that is not whole.
      if (failures > 3 + route.last() / 200) return;
      const double left = mend_violation(scratch, penalty, rng);
      failures += static_cast<int>(left > std::exchange(penalty, left));
    };
    const City centre = random_below(rng, shape.cities);
    const double blur = random_unit(rng);
    const auto turn = [&](City city) {
      return turn_of(city, route, centre, detail::product(blur, random_unit(rng)));
    };
    // An optional stop comes in unless it breaks a rule, since the first ones seldom pay alone.
    scratch.builder.insert_all(
        turn, 100,
        route.has_segments ? detail::FunctionRef<void()>(mend) : detail::FunctionRef<void()>());
  }

  /// `luck` is from 0 to 1.
  template <class Model>
  static double turn_of(City city, const detail::Route<Model>& route, City centre, double luck) {
    const detail::Shape& shape = route.shape;
    if (!shape.must_visit(shape.group_of(city)))
      return (route.leg(centre, city) + route.leg(route[0], city)) * (1 + luck);
    if (shape.intervals.empty()) return luck;
    const auto [left, due] = shape.intervals[city];
    return due - detail::product(due - left, luck);
  }

  /// A violation is far easier to mend while it is the only one. Returns the penalty that is left.
  template <class Model, class G>
  static double mend_violation(detail::RouteScratch<Model>& scratch, double old_penalty, G& rng) {
    auto& route = scratch.route;
    const auto penalty = [&] { return route.penalty(route.sums.whole()); };
    if (penalty() > old_penalty) scratch.descend();
    route.forget_touches();
    detail::Ruin ruin(scratch, rng);
    for (int kick = 0; kick < 30 && penalty() > old_penalty; ++kick) {
      const double before = route.value();
      route.mark();
      ruin.strike_at_violation();
      if (route.is_out_of_order) route.undo();
      route.forget_touches_of_old_edges();
      scratch.descend(detail::Depth::quick);
      if (route.value() > before) route.undo();
    }
    return penalty();
  }

  detail::AnyRouteScratch scratch_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
