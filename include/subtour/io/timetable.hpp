#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "subtour/detail/io/time_line.hpp"
#include "subtour/io/save_tour.hpp"
#include "subtour/io/svg.hpp"
#include "subtour/rules/file_rules.hpp"

namespace subtour {

/// As `save_tour`, for a route that must keep the file's rules. A CSV also gives each stop's
/// arrival, wait and load. Throws a `RouteError` if a rule is broken.
template <Tour T, std::same_as<Instance> I>
void save_timetable(const std::filesystem::path& path, const I& instance, const T& route) {
  const auto problem = with_rules(instance);
  static_cast<void>(problem.route_length(route));
  if (!detail::is_csv(path)) return save_tour(path, instance, route);
  const std::vector<Visit> visits = problem.timetable(route);
  const detail::StopData& stops = data_of(instance).stops;
  const auto cells = [&](int position) {
    if (position < 0) return std::string(",arrival,wait,load");
    const Visit& visit = visits[position];
    const double arrival = stops.windows.empty() ? visit.distance : visit.arrival;
    return detail::text(
        ',', stops.has_clock ? detail::time_text(arrival, true) : detail::readable(arrival), ',',
        detail::readable(visit.wait), ',', detail::readable(visit.load));
  };
  detail::replace_file(path, detail::stops_csv(instance, detail::to_cities(route), cells));
}

/// As `save_svg`, with the time windows and the visits on a time line below the route.
template <Tour T, std::same_as<Instance> I>
void save_timetable_svg(const std::filesystem::path& path, const I& instance, const T& route) {
  const auto problem = with_rules(instance);
  static_cast<void>(problem.route_length(route));
  const std::vector<City> cities = detail::to_cities(route);
  const std::vector<Visit> visits = problem.timetable(route);
  const detail::TourPicture picture(instance, cities);
  const detail::TimeLine line(instance, visits, picture.width(), picture.height());
  detail::replace_file(path, picture.svg(line.svg(), line.height()));
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
