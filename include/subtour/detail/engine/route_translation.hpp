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
    cities = searched_cities = rules_.cities();
    cycle_size = rules_.cycle_size();
    is_directed = rules_.is_directed();
  }

  /// `order` lists the caller's cities in the engine's order. Any that it lacks follow another in
  /// every tour: `followers` has for each city the one that follows it, if it is not empty.
  void renumber(std::vector<City> order, std::vector<City> followers) {
    outer_ = std::move(order);
    outer_.push_back(cities);
    inner_.assign(cities + 1, no_city);
    for (City city = 0; city < size_of(outer_); ++city) inner_[outer_[city]] = city;
    followers_ = std::move(followers);
    if (!followers_.empty()) followers_.push_back(no_city);
  }

  City outer(City city) const { return outer_.empty() ? city : outer_[city]; }
  const RouteRules& rules() const { return rules_; }

  RouteRules inner_rules() const {
    if (outer_.empty()) return rules_;
    Constraints given = rules_.given();
    // A closed tour's start binds nothing, and may be a follower.
    if (!given.open) given.start.reset();
    return {size_of(outer_) - 1, renumbered(std::move(given), inner_), rules_.direction()};
  }

  std::vector<City> to_outer(std::vector<City> cycle) const override {
    for (City& city : cycle) city = outer(city);
    if (followers_.empty()) return cycle;
    std::vector<City> whole;
    whole.reserve(cycle_size);
    for (const City leader : cycle) {
      for (City city = leader; city != no_city; city = followers_[city]) whole.push_back(city);
    }
    return whole;
  }

  std::vector<City> to_inner(std::vector<City> cycle) const override {
    if (inner_.empty()) return cycle;
    for (City& city : cycle) city = inner_[city];
    std::erase(cycle, no_city);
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
  std::vector<City> followers_;
};

/// Measures routes by `problem`, to which the result refers.
template <Problem P>
RouteTranslation::Measure measure_by(const P& problem, bool open) {
  return [&problem, open](const std::vector<City>& route) {
    return true_length(view(route), problem, open);
  };
}

}  // namespace subtour::detail
