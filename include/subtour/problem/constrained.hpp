#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/detail/problem/held.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"
#include "subtour/problem/constraints.hpp"

namespace subtour {

namespace detail {

/// A bound on the size of every distance.
template <Problem P>
double distance_bound(const P& problem) {
  const int n = cities_of(problem);
  double largest = 0;
  for (City a = 1; a < n; ++a) {
    // Points obey the triangle inequality up to rounding, so one city's distances are enough.
    for (City b = 0; b < (Spatial<P> ? 1 : a); ++b) {
      const auto value = problem.distance(a, b);
      check_distance(value, a, b, n);
      largest = std::max(largest, std::abs(static_cast<double>(value)));
    }
  }
  return Spatial<P> ? 2 * largest + (std::integral<Length<P>> ? 2 : 0) : largest;
}

/// Distances span at most twice their bound, and restoring a fixed edge exchanges at most three
/// edges. So with this many bounds off each fixed edge, no tour gains by dropping one.
inline constexpr double discount_in_bounds = 8;

}  // namespace detail

/// An open path or fixed edges as an ordinary problem, so that no operator needs to know of them.
/// A path has one more city, at no distance from the others, and fixed edges are too cheap to
/// drop. `run` and `solve` take and return routes; operators see cycles.
template <Problem P>
class Constrained : public detail::WithNeighbours<Constrained<P>, Length<P>> {
  static_assert(!detail::is_constrained<P>,
                "subtour: the problem is constrained already; give all constraints at once");

 public:
  Constrained(std::shared_ptr<const P> base, Constraints constraints)
      : base_(std::move(base)),
        rules_(std::make_shared<detail::RouteRules>(detail::cities_of(*base_),
                                                    std::move(constraints))) {
    if (rules_->fixed_count() == 0) return;
    const double bound = detail::distance_bound(*base_);
    const double discount = bound > 0 ? detail::discount_in_bounds * bound : 1;
    if (discount + bound > detail::largest_safe_distance<Length<P>>(size())) {
      detail::refuse("distances of up to ", bound,
                     " are so large that sums with fixed edges would overflow");
    }
    discount_ = static_cast<Length<P>>(discount);
  }

  int size() const { return rules_->cycle_size(); }

  Length<P> distance(City a, City b) const {
    const Length<P> plain = rules_->is_dummy(std::max(a, b)) ? 0 : detail::distance(*base_, a, b);
    return rules_->partners(a).has(b) ? plain - discount_ : plain;
  }

  /// The dummy shares the last city's point.
  Point point(City city) const
    requires requires(const P& problem) { problem.point(city); }
  {
    return base_->point(std::min(city, rules_->cities() - 1));
  }

  const P& base() const { return *base_; }
  const Constraints& constraints() const { return rules_->given(); }

  /// A tour of this problem from an order of the base problem's cities.
  template <Tour T>
  std::vector<City> to_cycle(const T& route) const {
    check_tour(route, rules_->cities());
    return rules_->to_cycle(detail::to_cities(route));
  }

  /// The route for a tour of this problem. It satisfies the constraints even if the tour did not.
  template <Tour T>
  std::vector<City> to_route(const T& cycle) const {
    check_tour(cycle, size());
    return rules_->to_route(detail::to_cities(cycle));
  }

  /// The true length of a route. Throws if it breaks a constraint.
  template <Tour T>
  Length<P> route_length(const T& route) const {
    check_tour(route, rules_->cities());
    rules_->check(detail::to_cities(route));
    const auto cities = detail::view(route);
    return constraints().open ? detail::open_length(cities, *base_)
                              : detail::closed_length(cities, *base_);
  }

 private:
  friend detail::WithNeighbours<Constrained, Length<P>>;

  /// The base problem's lists, led by each city's fixed partners and the dummy.
  bool find_neighbours(NeighbourLists<Length<P>>& lists, Neighbourhood neighbourhood,
                       const detail::StopSignal* signal) const {
    const int n = rules_->cities();
    NeighbourLists<Length<P>> plain;
    if (!detail::NeighbourFinder{}.find(plain, *base_, neighbourhood, signal)) return false;
    const bool has_free_end = constraints().open && rules_->partners(n).has(detail::no_city);
    // A list of exactly the nearest must not pass over a dummy that is nearer.
    const bool lists_dummy = constraints().open && (has_free_end || !neighbourhood.spread);
    detail::ListWriter writer(lists, size(), neighbourhood.count);
    for (City city = 0; city < size(); ++city) {
      const auto list = [&](City other) {
        if (other != detail::no_city && other != city && writer.lacks(other))
          writer.add(other, distance(city, other));
      };
      writer.start(city);
      for (const City partner : rules_->partners(city).to) list(partner);
      if (lists_dummy) list(n);
      if (city < n) std::ranges::for_each(plain.cities(city), list);
      for (City other = 0; !writer.full(); ++other) list(other);
    }
    return true;
  }

  std::shared_ptr<const P> base_;
  std::shared_ptr<const detail::RouteRules> rules_;
  Length<P> discount_ = 0;
};

/// `problem` under constraints; throws if they contradict each other. `problem` must outlive the
/// result unless it is a temporary.
template <class P>
  requires Problem<std::remove_cvref_t<P>>
auto constrained(P&& problem, Constraints constraints) {
  return Constrained<std::remove_cvref_t<P>>(detail::hold(std::forward<P>(problem)),
                                             std::move(constraints));
}

namespace detail {

template <class P>
inline constexpr bool is_constrained<Constrained<P>> = true;

/// Any problem as distances and constraints.
template <class P>
const auto& base_of(const P& problem) {
  if constexpr (is_constrained<P>) {
    return problem.base();
  } else {
    return problem;
  }
}

template <class P>
Constraints constraints_of([[maybe_unused]] const P& problem) {
  if constexpr (is_constrained<P>) {
    return problem.constraints();
  } else {
    return {};
  }
}

}  // namespace detail
}  // namespace subtour
