#pragma once

#include <vector>

#include "subtour/problem/instance.hpp"

namespace subtour::detail {

/// Checks a route, and measures it. A file's rules are left to `save_timetable`.
template <class T>
double length_to_save(const Instance& instance, const T& route, std::vector<City>& cities) {
  if (!data_of(instance).stops.chooses()) check_tour(route, instance.size());
  cities = to_cities(route);
  if (!instance.has_rules()) return instance.length(cities);
  std::vector<bool> seen(instance.size());
  for (const City city : cities) {
    check_index(city, instance.size(), "a city of the route");
    if (seen[city]) refuse("the route has city ", city, " twice");
    seen[city] = true;
  }
  if (cities.empty()) refuse("the route has no city");
  return measure_route(instance, cities);
}

}  // namespace subtour::detail
