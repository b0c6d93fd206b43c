// A van with time windows, parcels that go from one stop to another, and room for three of them.
#include <cstdio>
#include <vector>

#include "../scatter.hpp"

#include "subtour/problem/point_problem.hpp"
#include "subtour/routing.hpp"

int main() {
  // City 0 is the depot. What is picked up at an odd city goes to the next one by number.
  std::vector<subtour::TimeWindow> windows(21, {.earliest = 8 * 60, .latest = 17 * 60});
  std::vector<subtour::Edge> pairs;
  std::vector<int> loads{0};
  for (int pickup = 1; pickup < 21; pickup += 2) {
    windows[pickup] = {
        .earliest = 8 * 60.0 + 15 * pickup, .latest = 10 * 60.0 + 15 * pickup, .service = 5};
    pairs.push_back({pickup, pickup + 1});
    loads.insert(loads.end(), {1, -1});
  }
  const auto van = subtour::with_rules(subtour::make_point_problem(scatter(21)),
                                       subtour::TimeWindows{windows}.at_speed(50),
                                       subtour::Precedences{pairs}, subtour::Capacity{loads, 3});
  const auto route = subtour::solve(van);
  for (const subtour::Visit& visit : van.timetable(route.tour))
    std::printf("stop %2d at minute %4.0f, wait %3.0f, load %.0f\n", visit.city, visit.arrival,
                visit.wait, visit.load);
  return van.breach(route.tour) ? 1 : 0;
}
