// A lorry burns more the more it carries, so it pays to drop the heavy goods early.
#include <cstdio>
#include <vector>

#include "../scatter.hpp"

#include "subtour/problem/point_problem.hpp"
#include "subtour/routing.hpp"

struct Fuel {
  std::vector<double> goods;
  double empty_weight;

  struct Segment {
    double length, weight, hauled;
  };
  Segment segment(int city) const { return {0, goods[city], 0}; }
  // The goods for b ride through all of a, and on to b.
  static Segment join(const Segment& a, const Segment& b, double distance) {
    return {a.length + distance + b.length, a.weight + b.weight,
            a.hauled + b.weight * (a.length + distance) + b.hauled};
  }
  double cost(const Segment& route) const { return empty_weight * route.length + route.hauled; }
};

int main() {
  std::vector<double> goods(30, 0.05);
  goods[0] = 0;
  goods[7] = goods[19] = 8;
  const auto problem = subtour::make_point_problem(scatter(30));
  const auto lorry = subtour::with_rules(problem, Fuel{goods, 4});
  const auto thrifty = subtour::solve(lorry);
  const auto shortest = subtour::solve(subtour::with_rules(problem));
  std::printf("fuel %.0f, and on the shortest tour %.0f\n", thrifty.cost,
              lorry.route_cost(shortest.tour));
  return thrifty.cost < lorry.route_cost(shortest.tour) ? 0 : 1;
}
