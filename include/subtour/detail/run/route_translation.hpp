#pragma once

#include <utility>
#include <vector>

#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/detail/run/translation.hpp"

namespace subtour::detail {

/// The translation for constraints, and for another order of the cities.
class RouteTranslation final : public Translation {
 public:
  [[gnu::cold]] RouteTranslation(const RouteRules& rules, Measure measure)
      : Translation(rules.cities(), measure), rules_(rules) {
    cycle_size = rules.cycle_size();
    is_identity = false;
    is_open_ = rules.given().open;
  }

  /// `order` lists the caller's cities in the operators' order. Any that it lacks follow another in
  /// every tour: `followers` has for each city the one that follows it, if it is not empty.
  [[gnu::cold]] void renumber(std::vector<City> order, std::vector<City> followers) {
    outer_ = std::move(order);
    outer_.push_back(cities);
    inner_.assign(cities + 1, no_city);
    for (City city = 0; city < size_of(outer_); ++city) inner_[outer_[city]] = city;
    followers_ = std::move(followers);
    if (!followers_.empty()) followers_.push_back(no_city);
  }

  City outer(City city) const { return outer_.empty() ? city : outer_[city]; }
  const RouteRules& rules() const { return rules_; }

  [[gnu::cold]] RouteRules inner_rules() const {
    if (outer_.empty()) return rules_;
    Constraints given = rules_.given();
    // A closed tour's start binds nothing, and may be a follower.
    if (!given.open) given.start.reset();
    return {size_of(outer_) - 1, renumbered(std::move(given), inner_), rules_.direction()};
  }

  void to_outer(std::vector<City>& cycle) const override {
    for (City& city : cycle) city = outer(city);
    if (followers_.empty()) return;
    std::vector<City> whole(cycle_size);
    auto place = whole.begin();
    for (const City leader : cycle) {
      for (City city = leader; city != no_city; city = followers_[city]) *place++ = city;
    }
    cycle.swap(whole);
  }

  void to_inner(std::vector<City>& cycle) const override {
    if (inner_.empty()) return;
    int kept = 0;
    for (const City city : cycle) {
      if (inner_[city] != no_city) cycle[kept++] = inner_[city];
    }
    cycle.resize(kept);
  }

  void to_route(std::vector<City>& cycle) const override {
    to_outer(cycle);
    cycle = rules_.to_route(std::move(cycle));
  }

  void to_cycle(std::vector<City>& route) const override {
    route = rules_.to_cycle(std::move(route));
    to_inner(route);
  }

 private:
  const RouteRules& rules_;
  std::vector<City> outer_;
  Buffer<City> inner_;
  std::vector<City> followers_;
};

}  // namespace subtour::detail
