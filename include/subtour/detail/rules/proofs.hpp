#pragma once

#include <algorithm>
#include <string>

#include "subtour/detail/problem/no_tour.hpp"
#include "subtour/detail/rules/model.hpp"

// Simple reasons why a problem with rules has no route. Finding none does not prove that it has
// one.
namespace subtour::detail {

/// The shortest ways from one city to all others, or to it, by Dijkstra's algorithm in O(n^2).
/// Distances need not obey the triangle inequality. Empty if one is negative.
[[gnu::cold]] inline Buffer<double> shortest_ways(int n, City source,
                                                  FunctionRef<double(City, City)> distance) {
  Buffer<double> ways(n, unlimited);
  Buffer<bool> is_settled(n);
  ways[source] = 0;
  for (City city = source; city != no_city;) {
    is_settled[city] = true;
    City nearest = no_city;
    for (City other = 0; other < n; ++other) {
      const double leg = distance(city, other);
      if (leg < 0) return {};
      if (is_settled[other]) continue;
      ways[other] = std::min(ways[other], ways[city] + leg);
      if (nearest == no_city || ways[other] < ways[nearest]) nearest = other;
    }
    city = nearest;
  }
  return ways;
}

template <class Model>
class Proofs {
 public:
  explicit Proofs(const Model& model)
      : model_(model), shape_(model.shape), name_(shape_.demands.name) {}

  /// Empty if there is none. It takes O(n) unless some stop looks out of reach.
  [[gnu::cold]] std::string reason() const {
    if (!shape_.contradiction.empty()) return shape_.contradiction;
    for (const auto [one, other] : shape_.rules.given().fixed_edges) {
      if (model_.distance(one, other) == unlimited)
        return text("the fixed edge from ", name_(one), " to ", name_(other), " is forbidden");
    }
    std::string found;
    model_.rules.for_each([&](const auto& rule) {
      if constexpr (requires { rule.excludes_all_cities(); }) {
        if (!shape_.chooses && rule.excludes_all_cities())
          found = "the sum of all loads is below 0 or above the capacity";
      }
    });
    if (found.empty() && shape_.is_required(shape_.first) && shape_.cities <= limits::matrix_cities)
      found = stop_out_of_reach();
    return found;
  }

  /// A slower one, for when the search has failed.
  [[gnu::cold]] std::string reason_in_windows() const {
    const auto& intervals = shape_.intervals;
    const auto distance = [&](City from, City to) { return model_.distance(from, to); };
    // Time runs backwards on a negative distance.
    if (intervals.empty() || shortest_ways(shape_.cities, 0, distance).empty()) return {};
    for (City one = 0; one < shape_.cities; ++one) {
      if (!shape_.is_required(one)) continue;
      for (const City next : shape_.order.after(one)) {
        if (shape_.is_required(next) && !shape_.may_precede(one, next))
          return text(name_(one), " must come before ", name_(next),
                      ", but their time windows forbid that");
      }
      for (City other = 0; other < one; ++other) {
        if (shape_.is_required(other) && !shape_.may_precede(one, other) &&
            !shape_.may_precede(other, one))
          return text("the time windows of ", name_(other), " and ", name_(one),
                      " exclude each other");
      }
    }
    return {};
  }

 private:
  std::string stop_out_of_reach() const {
    const auto there = [&](City from, City to) { return model_.distance(from, to); };
    const auto back = [&](City to, City from) { return model_.distance(from, to); };
    const auto first_reason = [&](const auto& way_there, const auto& way_back) {
      std::string found;
      for (City city = 0; city < shape_.cities && found.empty(); ++city) {
        if (shape_.is_required(city)) found = why_not(city, way_there(city), way_back(city));
      }
      return found;
    };
    if (first_reason([&](City city) { return there(shape_.first, city); },
                     [&](City city) { return there(city, shape_.last); })
            .empty())
      return {};
    const Buffer<double> out = shortest_ways(shape_.cities, shape_.first, there);
    if (out.empty()) return {};
    const Buffer<double> home = shape_.last == shape_.nowhere
                                    ? Buffer<double>(shape_.cities)
                                    : shortest_ways(shape_.cities, shape_.last, back);
    return first_reason([&](City city) { return out[city]; },
                        [&](City city) { return home[city]; });
  }

  std::string why_not(City stop, double there, double back) const {
    if (there >= unlimited)
      return text("no allowed edges lead from ", name_(shape_.first), " to ", name_(stop));
    if (back >= unlimited)
      return text("no allowed edges lead from ", name_(stop), " to ", name_(shape_.last));
    const double budget = shape_.demands.budget.value_or(unlimited);
    if (there + back > budget * (1 + 2 * rule_tolerance))
      return text(name_(stop), " is required, but a route through it is at least ",
                  figure(there + back), " long, which is beyond the budget of ", budget);
    bool is_late = false;
    model_.rules.for_each([&](const auto& rule) {
      if constexpr (requires { rule.is_out_of_reach(stop, there, stop); })
        is_late = is_late || rule.is_out_of_reach(shape_.first, there, stop);
    });
    return is_late ? text("even the quickest way reaches ", name_(stop), " after its time window")
                   : "";
  }

  const Model& model_;
  const Shape& shape_;
  const StopNames& name_;
};

/// Throws unless the result of a search keeps all rules. `is_best` says that no route is better.
template <class Model>
[[gnu::cold]] void check_found_route(const std::vector<City>& route, const Model& model,
                                     bool is_best) {
  std::vector<Visit> visits;
  const std::optional<Breach> breach = model.walk(route, visits);
  if (!breach) return;
  const Proofs proofs(model);
  std::string reason = proofs.reason();
  if (reason.empty() && model.shape.cities <= CitySets::most_cities)
    reason = proofs.reason_in_windows();
  const bool is_proved = is_best || !reason.empty();
  fail_with(
      RouteError(text(model.shape.demands.name.prefix,
                      is_proved ? "no route exists" : "no route was found, though one may exist",
                      reason.empty() ? "" : ": ", reason, "; the best attempt fails because ",
                      breach->message),
                 *breach, route, is_proved));
}

}  // namespace subtour::detail
