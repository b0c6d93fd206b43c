// A charge for each turn of more than a right angle. A segment keeps two cities at each of its
// ends.
#include <cstdio>
#include <vector>

#include "../scatter.hpp"

#include "subtour/problem/point_problem.hpp"
#include "subtour/routing.hpp"

struct Turns {
  std::vector<subtour::Point> points;
  double charge;

  struct Segment {
    double cost;
    int first, second, before_last, last;
  };
  static Segment segment(int city) { return {0, city, city, city, city}; }
  Segment join(const Segment& a, const Segment& b, double distance) const {
    return {a.cost + turn(a.before_last, a.last, b.first) + distance +
                turn(a.last, b.first, b.second) + b.cost,
            a.first, a.first == a.second ? b.first : a.second,
            b.before_last == b.last ? a.last : b.before_last, b.last};
  }
  static double cost(const Segment& route) { return route.cost; }

  double turn(int from, int at, int to) const {
    const subtour::Point &a = points[from], &b = points[at], &c = points[to];
    return (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) < 0 ? charge : 0;
  }
};

int main() {
  const auto problem = subtour::make_point_problem(scatter(40));
  const auto drone = subtour::with_rules(problem, Turns{scatter(40), 300});
  const auto smooth = subtour::solve(drone);
  const auto shortest = subtour::solve(subtour::with_rules(problem));
  std::printf("%.0f sharp turns in %.0f, and %.0f on the shortest tour of %.0f\n",
              (smooth.cost - smooth.length) / 300, smooth.length,
              (drone.route_cost(shortest.tour) - shortest.length) / 300, shortest.length);
  return smooth.cost < drone.route_cost(shortest.tour) ? 0 : 1;
}
