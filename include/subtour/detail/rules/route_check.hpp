#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "subtour/detail/rules/figures.hpp"
#include "subtour/detail/rules/shape.hpp"
#include "subtour/rules/rule.hpp"

// The check of a result. It reads the rules as they were given, and shares nothing with the search.
namespace subtour::detail {

/// Throws unless a route has some of the cities, none twice.
inline void check_stops(std::span<const City> route, const Shape& shape, const char* what) {
  const Demands& demands = shape.demands;
  if (route.empty() || (!shape.chooses && size_of(route) != shape.cities))
    demands.refuse(what, " has ", route.size(), " cities, but the problem has ", shape.cities);
  Buffer<bool> seen(shape.cities);
  for (const City city : route) {
    if (city < 0 || city >= shape.cities)
      demands.refuse(what, " has city ", city, ", outside 0..", shape.cities - 1);
    if (std::exchange(seen[city], true))
      demands.refuse(what, " has ", demands.name(city), " twice");
  }
}

/// Looks for the first way in which a route lacks its shape.
class ShapeCheck {
 public:
  /// `visits` include the return of a closed route.
  ShapeCheck(std::span<const Visit> visits, const Shape& shape)
      : visits_(visits),
        shape_(shape),
        demands_(shape.demands),
        name_(demands_.name),
        stops_(size_of(visits) - static_cast<int>(shape.is_closed)),
        position_(shape.cities, -1) {
    for (int position = 0; position < stops_; ++position)
      position_[visits[position].city] = position;
  }

  std::optional<Breach> breach() const {
    for (const auto find : {&ShapeCheck::ends, &ShapeCheck::choice, &ShapeCheck::edges,
                            &ShapeCheck::precedences, &ShapeCheck::budget}) {
      if (std::optional<Breach> found = (this->*find)()) return found;
    }
    return {};
  }

 private:
  std::optional<Breach> ends() const {
    const City first = visits_[0].city;
    const Constraints& given = shape_.rules.given();
    const bool begins_anywhere =
        !given.start && (given.open || shape_.group_of(first) == shape_.group_of(0));
    if (!begins_anywhere && first != given.start)
      return Breach{"start", first, 1,
                    text("it does not begin at ", name_(given.start.value_or(0)))};
    if (given.end && visits_.back().city != *given.end)
      return Breach{"end", *given.end, 1, text("it does not end at ", name_(*given.end))};
    return {};
  }

  std::optional<Breach> choice() const {
    Buffer<int> visited(shape_.groups);
    for (City city = 0; city < shape_.cities; ++city) {
      visited[shape_.group_of(city)] += static_cast<int>(position_[city] >= 0);
      if (position_[city] < 0 && !demands_.prizes.empty() && demands_.prizes[city] >= unlimited)
        return Breach{"prizes", city, 1,
                      text("it leaves out ", name_(city), ", which is required")};
    }
    for (City city = 0; city < size_of(demands_.groups); ++city) {
      const int count = visited[demands_.groups[city]];
      if (count == 1) continue;
      return Breach{
          "groups", city, std::abs(count - 1.0),
          text("it visits ", count, " cities in the group of ", name_(city), ", not one")};
    }
    return {};
  }

  bool leads(City from, City to) const {
    const int next = position_[from] + 1;
    return next > 0 && next < size_of(visits_) && visits_[next].city == to;
  }

  std::optional<Breach> edges() const {
    for (const auto [a, b] : shape_.rules.given().fixed_edges) {
      if (leads(a, b) || (!shape_.rules.is_directed() && leads(b, a))) continue;
      return Breach{"fixed edges", a, 1,
                    text("it lacks the fixed edge from ", name_(a), " to ", name_(b))};
    }
    for (int position = 1; position < size_of(visits_); ++position) {
      if (visits_[position].distance < unlimited) continue;
      return Breach{"forbidden edges", visits_[position].city, 1,
                    text("it has the forbidden edge from ", name_(visits_[position - 1].city),
                         " to ", name_(visits_[position].city))};
    }
    return {};
  }

  std::optional<Breach> precedences() const {
    std::optional<Edge> first;
    int broken = 0;
    for (const Edge pair : demands_.pairs) {
      if (position_[pair.b] < 0 || position_[pair.a] < position_[pair.b]) continue;
      ++broken;
      if (!first || position_[pair.b] < position_[first->b]) first = pair;
    }
    if (!first) return {};
    return Breach{"precedences", first->b, static_cast<double>(broken),
                  text("it visits ", name_(first->b), " before ", name_(first->a), ", and breaks ",
                       broken, " of the precedences")};
  }

  std::optional<Breach> budget() const {
    const double most = demands_.budget.value_or(unlimited);
    const auto is_beyond = [&](const Visit& visit) {
      return visit.distance > most * (1 + rule_tolerance);
    };
    if (!is_beyond(visits_.back())) return {};
    const City stop = std::ranges::find_if(visits_, is_beyond)->city;
    const double excess = visits_.back().distance - most;
    return Breach{"budget", stop, excess,
                  text("it is ", figure(excess), " longer than the budget of ", most,
                       ", which runs out on the way to ", name_(stop))};
  }

  std::span<const Visit> visits_;
  const Shape& shape_;
  const Demands& demands_;
  const StopNames& name_;
  int stops_;
  Buffer<int> position_;
};

/// For a user's rule, the stop is the one from which on the route so far has a violation.
template <class R>
std::optional<Breach> walk_rule(const R& rule, std::span<Visit> visits,
                                std::span<const double> legs, const Shape& shape) {
  if constexpr (requires { rule.walk(visits, shape.demands.name); }) {
    return rule.walk(visits, shape.demands.name);
  } else if constexpr (HasViolation<R>) {
    typename R::Segment route = rule.segment(visits[0].city);
    City stop = visits[0].city;
    for (int position = 1; position < size_of(visits); ++position) {
      const City city = visits[position].city;
      if (!(rule.violation(route) > 0)) stop = city;
      route =
          rule.join(route, city == visits[0].city ? last_segment(rule, city) : rule.segment(city),
                    legs[position]);
    }
    const auto amount = static_cast<double>(rule.violation(route));
    if (amount <= 0) return {};
    std::string name = "custom";
    if constexpr (requires { name = rule.name; }) name = rule.name;
    return Breach{name, stop, amount,
                  text("it breaks the rule \"", name, "\" by ", figure(amount), ", at ",
                       shape.demands.name(stop))};
  } else {
    return {};
  }
}

}  // namespace subtour::detail
