// A cost of your own that the search can see: the sum of the times at which the stops are reached.
#include <cstdio>

#include "../scatter.hpp"

#include "subtour/problem/point_problem.hpp"
#include "subtour/routing.hpp"

struct Waiting {
  struct Segment {
    double time, waited;
    int stops;
  };
  static Segment segment(int /*city*/) { return {0, 0, 1}; }
  static Segment join(const Segment& a, const Segment& b, double distance) {
    return {a.time + distance + b.time, a.waited + b.stops * (a.time + distance) + b.waited,
            a.stops + b.stops};
  }
  static double cost(const Segment& route) { return route.waited; }
};

int main() {
  const auto path =
      subtour::constrained(subtour::make_point_problem(scatter(40)), {.open = true, .start = 0});
  const auto customers = subtour::with_rules(path, Waiting{});
  const auto soonest = subtour::solve(customers);
  const auto shortest = subtour::solve(subtour::with_rules(path));
  std::printf("they wait %.0f, and on the shortest path %.0f\n", soonest.cost,
              customers.route_cost(shortest.tour));
  return soonest.cost < customers.route_cost(shortest.tour) ? 0 : 1;
}
