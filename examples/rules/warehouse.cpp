// A picker in a warehouse, whose aisles are joined only at their front and so must be walked twice.
#include <cstdio>
#include <vector>

#include "subtour/problem/roads.hpp"
#include "subtour/routing.hpp"

int main() {
  // Place 10 a + s is shelf s of aisle a. The door is place 0.
  std::vector<subtour::Road> roads;
  for (int place = 1; place < 60; ++place)
    roads.push_back(place % 10 == 0 ? subtour::Road{place - 10, place, 3}
                                    : subtour::Road{place - 1, place, 1});
  const subtour::Roads picks(60, roads, {0, 7, 14, 12, 39, 55});
  // The item at 55 is heavy, so it goes into the trolley before the one at 7.
  const auto route = subtour::solve(subtour::with_rules(picks, subtour::Precedences{{{5, 1}}}));
  for (const int place : picks.expand(route.tour)) std::printf("%d ", place);
  std::printf("\nlength %.0f\n", route.length);
  return route.length == 2 * (15 + 7 + 4 + 9 + 5) ? 0 : 1;
}
