#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "subtour/detail/engine/translation.hpp"
#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/problem/problem.hpp"

namespace subtour::detail {

/// The translation for constraints, and for the other order of the cities that `solve` chooses.
class RouteTranslation final : public Translation {
 public:
  using Measure = std::function<AnyLength(const std::vector<City>&)>;

  RouteTranslation(RouteRules rules, Measure measure)
      : rules_(std::move(rules)), measure_(std::move(measure)) {
    cities = rules_.cities();
  }

  /// `order` lists the caller's cities in the engine's order.
  void renumber(std::vector<City> order) {
    outer_ = std::move(order);
    outer_.push_back(size_of(outer_));
    inner_.resize(outer_.size());
    fill_positions(view(outer_), inner_);
  }

  City outer(City city) const { return outer_.empty() ? city : outer_[city]; }
  City inner(City city) const { return inner_.empty() ? city : inner_[city]; }
  const RouteRules& rules() const { return rules_; }

  Constraints inner_constraints() const {
    Constraints constraints = rules_.given();
    if (constraints.start) constraints.start = inner(*constraints.start);
    if (constraints.end) constraints.end = inner(*constraints.end);
    for (Edge& edge : constraints.fixed_edges) edge = {inner(edge.a), inner(edge.b)};
    return constraints;
  }

  std::vector<City> to_outer(std::vector<City> cycle) const override {
    for (City& city : cycle) city = outer(city);
    return cycle;
  }

  std::vector<City> to_inner(std::vector<City> cycle) const override {
    for (City& city : cycle) city = inner(city);
    return cycle;
  }

  std::vector<City> to_route(std::vector<City> cycle) const override {
    return rules_.to_route(to_outer(std::move(cycle)));
  }

  std::vector<City> to_cycle(std::vector<City> route) const override {
    return to_inner(rules_.to_cycle(std::move(route)));
  }

  AnyLength length_of(const std::vector<City>& route) const override { return measure_(route); }

 private:
  RouteRules rules_;
  Measure measure_;
  std::vector<City> outer_;
  std::vector<City> inner_;
};

/// Measures routes by `problem`, to which the result refers.
template <Problem P>
RouteTranslation::Measure measure_by(const P& problem, bool open) {
  return [&problem, open](const std::vector<City>& route) {
    return true_length(view(route), problem, open);
  };
}

}  // namespace subtour::detail
