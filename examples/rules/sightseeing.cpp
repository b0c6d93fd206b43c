// A day of sightseeing: the best sights that fit their opening hours and 25 km on foot.
#include <cstdio>
#include <vector>

#include "../scatter.hpp"

#include "subtour/problem/point_problem.hpp"
#include "subtour/routing.hpp"

int main() {
  // City 0 is the hotel. A unit of distance is 5 m, and times are in hours.
  std::vector<subtour::TimeWindow> hours{{.earliest = 9, .latest = 19}};
  std::vector<int> stars{0};
  for (int sight = 1; sight < 30; ++sight) {
    hours.push_back({.earliest = 9.0 + sight % 4, .latest = 14.0 + sight % 5, .service = 0.5});
    stars.push_back(1 + sight % 5);
  }
  const auto day =
      subtour::with_rules(subtour::make_point_problem(scatter(30)), subtour::Prizes{stars, 5000},
                          subtour::TimeWindows{hours}.at_speed(1000));
  const auto route = subtour::solve(day);
  for (const subtour::Visit& visit : day.timetable(route.tour))
    std::printf("%5.2f h: sight %2d, %d stars\n", visit.arrival + visit.wait, visit.city,
                stars[visit.city]);
  std::printf("%.0f stars are missed\n", route.cost);
  return route.tour.size() > 8 && route.tour.size() < 30 ? 0 : 1;
}
