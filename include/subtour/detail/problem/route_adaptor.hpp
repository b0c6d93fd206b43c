#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/problem/distance_source.hpp"
#include "subtour/detail/problem/neighbour_finder.hpp"
#include "subtour/detail/problem/penalty.hpp"
#include "subtour/detail/problem/route_rules.hpp"

// What `Constrained` and `Asymmetric` share: both show a route to operators as a cycle.
namespace subtour::detail {

/// The distances between the nodes of a cycle, from those between the cities of its route.
template <class L>
class CycleWeights {
 public:
  /// How many times a bound on the cities' distances the nodes' distances can be.
  static double growth(const RouteRules& rules) {
    return rules.is_directed() ? 2 * discount_in_bounds + 1 : discount_in_bounds + 1;
  }

  static L discount_for(double bound) {
    return static_cast<L>(discount_in_bounds * (bound > 0 ? bound : 1));
  }

  CycleWeights() = default;

  /// No distance between two cities is further from 0 than `bound`.
  CycleWeights(const RouteRules& rules, double bound, L to_dummy = 0) : to_dummy_(to_dummy) {
    const double longest = (bound > 0 ? bound : 1) * (rules.is_directed() ? 2 : 1);
    barred_ = static_cast<L>(longest);
    discount_ = discount_for(longest);
  }

  template <class Between>
  [[gnu::always_inline]] L undirected(const RouteRules& rules, City a, City b,
                                      const Between& between) const {
    const L plain = rules.is_dummy(std::max(a, b)) ? to_dummy_ : between(a, b);
    return rules.partners(a).has(b) ? plain - discount_ : plain;
  }

  template <class Between>
  L directed(const RouteRules& rules, City a, City b, const Between& between) const {
    if (rules.is_arrival(a) == rules.is_arrival(b)) return barred_;
    const City from = rules.city_of(rules.is_arrival(a) ? b : a);
    const City to = rules.city_of(rules.is_arrival(a) ? a : b);
    const L plain = from == to || rules.is_dummy(std::max(from, to)) ? 0 : between(from, to);
    return rules.partners(a).has(b) ? plain - discount_ : plain;
  }

 private:
  /// Distances span at most twice their bound, and restoring a fixed edge exchanges at most three
  /// edges. So with this many bounds off each fixed edge, no tour gains by dropping one.
  static constexpr double discount_in_bounds = 8;

  /// For two arrivals or two departures. A cycle with such edges is a set of directed paths, and
  /// those can be joined in any order for less.
  L barred_ = 0;
  L discount_ = 0;
  /// Every undirected path has two such edges, so any length serves.
  L to_dummy_ = 0;
};

/// A bound on the size of every distance between points. They obey the triangle inequality up to
/// rounding, so one city's distances are enough.
template <Problem P>
double bound_between_points(const P& problem) {
  double largest = 0;
  for (City city = 1; city < cities_of(problem); ++city)
    largest = std::max(largest, static_cast<double>(problem.distance(city, 0)));
  return 2 * largest + (std::integral<Length<P>> ? 2 : 0);
}

/// For cities in the order of a curve: as long as a good tour's longer edges. At no distance
/// the dummy would be every city's first choice, and searches would try it in each move.
template <class Between>
std::int64_t distance_to_dummy(const RouteRules& rules, const Between& between) {
  if (!rules.given().open || rules.is_directed() || rules.cities() < 2) return 0;
  Buffer<std::int64_t> steps;
  for (City city = 1; city < rules.cities(); city += rules.cities() / 1000 + 1)
    steps.push_back(between(city - 1, city));
  return select_nth(steps, steps.size() * 9 / 10);
}

template <Problem P>
class RouteAdaptor {
  using L = Length<P>;

 public:
  /// The number of cities in the cycles that operators see.
  int size() const { return rules_->cycle_size(); }

  /// The problem without the constraints.
  const P& base() const { return *base_; }
  /// The constraints as they were given.
  const Constraints& constraints() const { return rules_->given(); }

  /// A tour of this problem from an order of the base problem's cities.
  template <Tour T>
  std::vector<City> to_cycle(const T& route) const {
    check_tour(route, rules_->cities());
    return rules_->to_cycle(to_cities(route));
  }

  /// The route for a tour of this problem. It satisfies the constraints even if the tour did not.
  template <Tour T>
  std::vector<City> to_route(const T& cycle) const {
    check_tour(cycle, size());
    return rules_->to_route(to_cities(cycle));
  }

  /// The true length of a route, as `tour_length` gives it. Throws if it breaks a constraint.
  template <Tour T>
  L route_length(const T& route) const {
    check_tour(route, rules_->cities());
    rules_->check(to_cities(route));
    return true_length(view(route), *base_, constraints().open);
  }

  /// Over a `subproblem`: a city's number in the whole problem.
  City original(City city) const
    requires requires(const P& part) { part.original(city); }
  {
    return base_->original(city);
  }

  /// Over a `subproblem`: writes a route in the whole problem's numbers. A path, or a tour with a
  /// start, keeps its own first city.
  template <Tour T, MutableTour Route>
    requires requires(const P& part) { part.original(0); }
  void write_route(const T& route, Route&& whole) const {
    constraints().open || constraints().start ? base_->write_path(route, whole)
                                              : base_->write_route(route, whole);
  }

  friend const RouteRules& rules_of(const RouteAdaptor& adaptor) { return *adaptor.rules_; }

  /// Operators see longer distances than this as all alike.
  friend double limit_of(const RouteAdaptor& adaptor) {
    const RouteRules& rules = *adaptor.rules_;
    if (rules.fixed_count() == 0) return largest_safe_distance<L>(rules.cities());
    return largest_safe_distance<L>(rules.cycle_size()) / CycleWeights<L>::growth(rules);
  }

 protected:
  RouteAdaptor(std::shared_ptr<const P> base, Constraints constraints, Direction direction)
      : base_(std::move(base)),
        rules_(std::make_shared<RouteRules>(checked_city_count(base_->size()),
                                            std::move(constraints), direction)) {
    if (rules_->fixed_count() == 0) return;
    limit_ = limit_of(*this);
    if constexpr (Spatial<P>) {
      if (!rules_->is_directed()) known_.set(bound_between_points(*base_));
    } else if (source_of(*base_).is_stored) {
      find_bound();
    }
  }

  /// On the size of the distances between cities.
  [[gnu::always_inline]] double bound() const {
    const double known = known_.get();
    return known > 0 ? known : find_bound();
  }

  [[gnu::always_inline]] L between(City from, City to) const {
    if constexpr (!Spatial<P>) {
      if (rules_->fixed_count() > 0) {
        const auto value = base_->distance(from, to);
        return static_cast<double>(value) > limit_ ? static_cast<L>(bound())
                                                   : static_cast<L>(value);
      }
    }
    return detail::distance(*base_, from, to);
  }

  std::shared_ptr<const P> base_;
  std::shared_ptr<const RouteRules> rules_;

 private:
  /// It takes a look at all distances, so for a function it waits until an operator needs it.
  [[gnu::noinline]] double find_bound() const {
    const DistanceRange<L> range(*base_, rules_->is_directed(), limit_);
    if (range.was_stopped()) return limit_;
    const double bound =
        std::max(range.bound(), range.exceeds_limit() ? static_cast<double>(range.penalty()) : 0);
    return known_.set(bound);
  }

  /// Above 0, once it is known.
  class KnownBound {
   public:
    KnownBound() = default;
    KnownBound(const KnownBound& other) noexcept : bound_(other.get()) {}
    KnownBound& operator=(const KnownBound& other) noexcept {
      if (this != &other) bound_ = other.get();
      return *this;
    }
    ~KnownBound() = default;

    double get() const { return bound_.load(std::memory_order_relaxed); }
    double set(double bound) const { return bound_ = bound > 0 ? bound : 1; }

   private:
    mutable std::atomic<double> bound_{0};
  };

  double limit_ = 0;
  KnownBound known_;
};

/// Any problem as distances and rules.
template <class P>
const auto& base_of(const P& problem) {
  static_assert(!HasRules<P>,
                "subtour: the problem has rules, which this call would ignore; give all rules at "
                "once, and for solve include <subtour/routing.hpp>");
  if constexpr (is_constrained<P>) {
    return problem.base();
  } else {
    return problem;
  }
}

/// Whether a problem's distances are those of points, under any constraints but direction.
template <class P>
concept LiesInSpace =
    !MayBeDirected<P> && Spatial<std::remove_cvref_t<decltype(base_of(std::declval<const P&>()))>>;

template <class P>
RouteRules rules_for(const P& problem) {
  if constexpr (is_constrained<P>) {
    return rules_of(problem);
  } else {
    return {checked_city_count(problem.size()), {}, Direction::both_ways};
  }
}

}  // namespace subtour::detail
