// A laser cutter enters each contour at one of its corners, and cuts a hole before the part round
// it.
#include <algorithm>
#include <cstdio>
#include <vector>

#include "../scatter.hpp"

#include "subtour/problem/point_problem.hpp"
#include "subtour/routing.hpp"

int main() {
  // City 0 is where the head rests.
  std::vector<subtour::Point> corners{{0, 0}};
  std::vector<int> contour_of{0};
  std::vector<subtour::Edge> pairs;
  for (const subtour::Point& centre : scatter(20)) {
    const int hole = static_cast<int>(corners.size());
    for (const double size : {10, 30}) {
      for (int corner = 0; corner < 4; ++corner)
        corners.push_back(
            {centre.x + (corner < 2 ? size : -size), centre.y + (corner % 2 == 0 ? size : -size)});
      contour_of.resize(corners.size(), contour_of.back() + 1);
    }
    for (int pair = 0; pair < 16; ++pair) pairs.push_back({hole + pair / 4, hole + 4 + pair % 4});
  }
  const auto route =
      subtour::solve(subtour::with_rules(subtour::make_point_problem(corners),
                                         subtour::Groups{contour_of}, subtour::Precedences{pairs}));
  std::printf("%zu contours, and %.0f of travel between them\n", route.tour.size() - 1,
              route.length);
  const auto turn_of = [&](int contour) {
    return std::ranges::find(route.tour, contour, [&](int corner) { return contour_of[corner]; });
  };
  return route.tour.size() == 41 && turn_of(1) < turn_of(2) ? 0 : 1;
}
