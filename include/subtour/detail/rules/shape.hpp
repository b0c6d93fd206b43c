#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/detail/rules/order.hpp"

namespace subtour::detail {

/// Which stops a route may visit, where it begins and ends, and what must follow what. Without
/// `Groups`, each city is a group of its own. An end of a path that is free is the city `nowhere`,
/// at no distance from any other.
class Shape {
 public:
  [[gnu::cold]] Shape(Demands given, RouteRules constraints)
      : demands(std::move(given)),
        rules(std::move(constraints)),
        cities(demands.cities),
        nowhere(cities),
        is_closed(!rules.given().open),
        has_ties(!rules.given().fixed_edges.empty()),
        chooses(!demands.groups.empty() || !demands.prizes.empty()),
        has_optional_stops(demands.groups.empty() && chooses),
        first(rules.given().start.value_or(is_closed ? 0 : nowhere)),
        last(is_closed ? first : rules.given().end.value_or(nowhere)) {
    tie_cities();
    find_required_cities();
    order = {demands, [this](City city) { return is_required_[city]; }};
    tighten_intervals();
    list_members();
  }

  /// A tour has all cities and, if not all are visited, `nowhere` after those that are.
  int tour_size() const { return cities + static_cast<int>(chooses); }

  int group_of(City city) const { return group_of_[city]; }
  /// Those that a route can visit.
  std::span<const City> members(int group) const { return members_[group]; }
  bool can_visit(City city) const { return can_visit_[city]; }
  bool is_required(City city) const { return is_required_[city]; }
  bool is_optional(City city) const { return can_visit_[city] && !is_required_[city]; }
  bool must_visit(int group) const { return !has_optional_stops || is_required_[group]; }
  /// 0 for a city that no route can miss.
  double prize(City city) const { return prizes_[city]; }

  /// The cities that fixed edges join to this one. If those have a direction, it is from the first.
  Links ties(City city) const { return has_ties ? ties_[city] : Links{}; }
  bool is_tied(City from, City to) const {
    return has_ties && (rules.is_directed() ? ties_[from].to[1] == to : ties_[from].has(to));
  }

  /// Whether the time windows let one stop come before another.
  bool may_precede(City one, City other) const {
    return intervals.empty() || intervals[one].left <= intervals[other].due;
  }

  const Demands demands;
  const RouteRules rules;
  const int cities;
  const City nowhere;
  const bool is_closed;
  const bool has_ties;
  const bool chooses;
  const bool has_optional_stops;
  /// On a closed route, another member of their group may take the place of these two.
  City first, last;
  int groups = 0;
  double all_prizes = 0;
  Order order;
  std::vector<Interval> intervals;
  /// Why no route exists, if that is plain already.
  std::string contradiction;

 private:
  void tie_cities() {
    ties_.resize(has_ties ? cities + 1 : 0);
    for (const Edge edge : rules.given().fixed_edges) {
      if (rules.is_directed()) {
        ties_[edge.a].to[1] = edge.b;
        ties_[edge.b].to[0] = edge.a;
      } else if (!ties_[edge.a].has(edge.b)) {
        ties_[edge.a].replace(no_city, edge.b);
        ties_[edge.b].replace(no_city, edge.a);
      }
    }
  }

  /// A stop is due no later than any that must follow it, and is left no sooner than any before it.
  void tighten_intervals() {
    intervals = demands.intervals;
    if (intervals.empty()) return;
    intervals.push_back({-unlimited, unlimited});
    for (int rank = 0; rank < cities; ++rank) {
      const City early = order.sorted()[rank];
      const City late = order.sorted()[cities - 1 - rank];
      for (const City other : order.before(early)) {
        if (is_required_[other])
          intervals[early].left = std::max(intervals[early].left, intervals[other].left);
      }
      for (const City other : order.after(late)) {
        if (is_required_[other])
          intervals[late].due = std::min(intervals[late].due, intervals[other].due);
      }
    }
  }

  void find_required_cities() {
    const Constraints& given = rules.given();
    prizes_.resize(cities + 1);
    for (City city = 0; city < cities; ++city) {
      const double prize = demands.prizes.empty() ? 0 : demands.prizes[city];
      const bool is_end =
          city == given.start || city == given.end || (city == first && demands.groups.empty());
      is_required_.push_back(!chooses || is_end || prize >= unlimited ||
                             ties(city).to != Links{}.to);
      if (!is_required_[city]) all_prizes += prizes_[city] = prize;
      group_of_.push_back(demands.groups.empty() ? city : demands.groups[city]);
      groups = std::max(groups, group_of_[city] + 1);
    }
    is_required_.push_back(false);
    group_of_.push_back(groups);
    required_member_.resize(groups, no_city);
    for (City city = 0; city < cities; ++city) {
      const City rival = required_member_[group_of(city)];
      if (is_required_[city] && rival != no_city)
        demands.refuse("no route exists: ", demands.name(rival), " and ", demands.name(city),
                       " must both be visited, but are in one group");
      if (is_required_[city]) required_member_[group_of(city)] = city;
    }
  }

  /// A group that would be left empty keeps its members, so that there is an attempt to show.
  void list_members() {
    const std::vector<std::string> reasons = reasons_to_avoid();
    Buffer<int> possible(groups);
    const auto has_rival = [&](City city) {
      return required_member_[group_of(city)] != no_city && !is_required_[city];
    };
    for (City city = 0; city < cities; ++city)
      possible[group_of(city)] += static_cast<int>(reasons[city].empty() && !has_rival(city));
    std::vector<Edge> entries;
    for (City city = 0; city < cities; ++city) {
      const bool is_last_resort = possible[group_of(city)] == 0 && must_visit(group_of(city));
      can_visit_.push_back(!has_rival(city) && (reasons[city].empty() || is_last_resort));
      if (can_visit_[city]) entries.push_back({group_of(city), city});
      if (can_visit_[city] && is_last_resort) contradiction = reasons[city];
    }
    for (const auto& [city, reason] : demands.impossible) {
      if (can_visit_[city]) demands.refuse("no route exists: ", reason);
    }
    can_visit_.push_back(false);
    members_ = {groups + 1, entries};
    if (is_closed && !can_visit_[first]) first = last = members(group_of(first))[0];
  }

  std::vector<std::string> reasons_to_avoid() const {
    std::vector<std::string> reasons(cities);
    for (const auto& [city, reason] : demands.impossible) reasons[city] = reason;
    for (const auto [one, other] : demands.pairs) {
      const auto pair = [&, a = one, b = other](const char* end) {
        return text(demands.name(a), " must come before ", demands.name(b), ", but the route ",
                    end);
      };
      if (other == first && is_required_[first]) reasons[one] = pair("begins at the latter");
      if (one == last && !is_closed) reasons[other] = pair("ends at the former");
    }
    return reasons;
  }

  Buffer<Links> ties_;
  Buffer<int> group_of_;
  Buffer<bool> is_required_;
  Buffer<bool> can_visit_;
  Buffer<City> required_member_;
  Buffer<double> prizes_;
  CityLists members_;
};

}  // namespace subtour::detail
