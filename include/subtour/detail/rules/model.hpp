#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/core/shared.hpp"
#include "subtour/detail/rules/route_check.hpp"
#include "subtour/detail/rules/rule_set.hpp"

namespace subtour::detail {

/// Far more than a rule's violation usually is, so that allowed edges come first.
inline constexpr double violation_of_forbidden_edge = 1e12;

/// How good a route is. A route without a violation is better than any with one.
struct Standing {
  double violation = 0;
  double cost = 0;

  /// Both in one number.
  double rank() const { return violation > 0 ? unlimited * (1 + violation) : cost; }
};

/// What operators prepare for a problem. It is made at its first use, and shared by all threads.
class Prepared {
 public:
  /// Null if `make` returns null, as it does when it is stopped.
  const void* get(FunctionRef<Shared()> make) const {
    if (const void* made = made_.load(std::memory_order_acquire)) return made;
    const std::lock_guard lock(making_);
    if (!owner_) owner_ = make();
    made_.store(owner_.get(), std::memory_order_release);
    return owner_.get();
  }

  /// Once it is made.
  const Shared& owner() const { return owner_; }

 private:
  mutable std::mutex making_;
  mutable Shared owner_;
  mutable std::atomic<const void*> made_{nullptr};
};

/// All that a problem with rules holds.
template <class P, class... Given>
class RouteModel {
 public:
  using Base = P;
  using Rules = RuleSet<Given...>;
  static constexpr double least_rank_of_violation = unlimited;

  [[gnu::cold]] RouteModel(std::shared_ptr<const P> problem, RouteRules constraints,
                           StopNames names, Given... given)
      : base(std::move(problem)),
        rules(std::move(given)...),
        shape(demands_of(std::move(names)), std::move(constraints)) {}

  /// A forbidden edge is `unlimited`.
  double distance(City from, City to) const {
    if (from == to || std::max(from, to) == shape.nowhere) return 0;
    const auto value = base->distance(from, to);
    check_distance_or_infinity(value, from, to, shape.cities);
    return is_forbidden(value) ? unlimited : std::min(static_cast<double>(value), unlimited);
  }

  /// For a route that the `Decoder` has made.
  Standing judge(std::span<const City> route) const {
    auto all = rules.segment(route[0]);
    Standing standing{broken_pairs(route)};
    double length = 0;
    for (int position = 1; position < size_of(route) + static_cast<int>(shape.is_closed);
         ++position) {
      const bool is_return = position == size_of(route);
      const City city = route[is_return ? 0 : position];
      double leg = distance(route[position - 1], city);
      if (leg == unlimited) {
        standing.violation += violation_of_forbidden_edge;
        leg = 0;
      }
      length += leg;
      all = rules.join(all, is_return ? rules.last(city) : rules.segment(city), leg);
    }
    for (const double amount : rules.violations(all)) standing.violation += amount;
    standing.violation += excess(length);
    const double own = Rules::has_cost ? rules.cost(all) : shape.demands.budget ? 0 : length;
    standing.cost = own + missed_prizes(route);
    if (rules.least_charge(all) > 0) {
      std::vector<Visit> visits = visits_of(route);
      standing.cost += rules.charge(visits);
    }
    return standing;
  }

  /// The length beyond the budget.
  double excess(double length) const {
    const double budget = shape.demands.budget.value_or(unlimited);
    return length > budget * (1 + rule_tolerance / 2) ? length - budget : 0;
  }

  /// Walks any route of different cities, and returns the first rule that it breaks.
  [[gnu::cold]] std::optional<Breach> walk(std::span<const City> route,
                                           std::vector<Visit>& visits) const {
    visits = visits_of(route);
    Buffer<double> legs{0};
    for (int position = 1; position < size_of(visits); ++position)
      legs.push_back(distance(visits[position - 1].city, visits[position].city));
    std::optional<Breach> first = ShapeCheck(visits, shape).breach();
    rules.for_each([&](const auto& rule) {
      std::optional<Breach> own = walk_rule(rule, visits, legs, shape);
      if (!first) first = std::move(own);
    });
    return first;
  }

  /// For checkpoints, so it must never change. A user's rule counts by what it says of the cities
  /// in the order of their numbers.
  [[gnu::cold]] std::uint64_t hash(std::uint64_t hash) const {
    const Demands& demands = shape.demands;
    hash = hash_real(hash_in(hash, shape.first), demands.budget.value_or(-1));
    for (const Edge pair : demands.pairs) hash = hash_in(hash_in(hash, pair.a), pair.b);
    for (const int group : demands.groups) hash = hash_in(hash, group);
    for (const double prize : demands.prizes) hash = hash_real(hash, std::min(prize, unlimited));
    rules.for_each([&]<class R>(const R& rule) {
      if constexpr (!std::derived_from<R, OwnRule>) {
        hash = hash_by_walk(rule, hash);
      } else if constexpr (requires { rule.hash(hash); }) {
        hash = rule.hash(hash);
      }
    });
    return hash;
  }

  const std::shared_ptr<const P> base;
  const Rules rules;
  const Shape shape;
  Prepared prepared;

 private:
  Demands demands_of(StopNames names) const {
    Demands demands{checked_city_count(base->size()), std::move(names)};
    rules.for_each([&]<class R>(const R& rule) {
      if constexpr (std::derived_from<R, OwnRule>) rule.declare(demands);
    });
    return demands;
  }

  /// In single precision, since the user's arithmetic may depend on the compiler.
  template <class R>
  std::uint64_t hash_by_walk(const R& rule, std::uint64_t hash) const {
    const auto rough = [](auto value) { return static_cast<double>(static_cast<float>(value)); };
    typename R::Segment all = rule.segment(0);
    for (City city = 1; city < shape.cities; ++city)
      all = rule.join(all, rule.segment(city), std::fmod(distance(city - 1, city), unlimited));
    if constexpr (HasCost<R>) hash = hash_real(hash, rough(rule.cost(all)));
    if constexpr (HasViolation<R>) hash = hash_real(hash, rough(rule.violation(all)));
    return hash;
  }

  std::vector<Visit> visits_of(std::span<const City> route) const {
    std::vector<Visit> visits(route.size() + static_cast<int>(shape.is_closed), {route[0]});
    for (int position = 1; position < size_of(visits); ++position) {
      const City city = route[wrapped(position, size_of(route))];
      visits[position] = {city,
                          visits[position - 1].distance + distance(route[position - 1], city)};
    }
    return visits;
  }

  double missed_prizes(std::span<const City> route) const {
    if (shape.all_prizes == 0) return 0;
    Buffer<bool> is_visited(shape.cities);
    for (const City city : route) is_visited[city] = true;
    double missed = 0;
    for (City city = 0; city < shape.cities; ++city)
      missed += is_visited[city] ? 0 : shape.prize(city);
    return missed;
  }

  double broken_pairs(std::span<const City> route) const {
    if (shape.order.empty()) return 0;
    Buffer<bool> is_behind(shape.cities);
    int broken = 0;
    for (const City city : route) {
      for (const City next : shape.order.after(city)) broken += static_cast<int>(is_behind[next]);
      is_behind[city] = true;
    }
    return broken;
  }
};

}  // namespace subtour::detail
