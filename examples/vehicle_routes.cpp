// A sweep heuristic for vehicle routing, whose routes Subtour then improves in place.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <vector>

#include "scatter.hpp"

#include "subtour/construction/random_tour.hpp"
#include "subtour/local_search/iterated.hpp"
#include "subtour/local_search/or_opt.hpp"
#include "subtour/mutation/double_bridge.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/problem/subproblem.hpp"

namespace {

constexpr int depot = 0;

/// Fills one vehicle after another with the customers in their order round the depot.
std::vector<std::vector<int>> sweep(const std::vector<subtour::Point>& places,
                                    std::size_t capacity) {
  std::vector<int> customers(places.size() - 1);
  std::iota(customers.begin(), customers.end(), 1);
  std::ranges::sort(customers, {}, [&](int c) {
    return std::atan2(places[c].y - places[depot].y, places[c].x - places[depot].x);
  });
  std::vector<std::vector<int>> routes;
  for (const int customer : customers) {
    if (routes.empty() || routes.back().size() > capacity) routes.push_back({depot});
    routes.back().push_back(customer);
  }
  return routes;
}

}  // namespace

int main() {
  auto places = scatter(121);
  places[depot] = {500, 500};
  const auto problem = subtour::make_point_problem(places);
  subtour::Iterated search(subtour::DoubleBridge{}, subtour::OrOpt{});
  subtour::Rng rng(1);

  for (auto& route : sweep(places, 24)) {
    const auto stops = subtour::subproblem(problem, route);
    std::vector<int> order(route.size());
    std::iota(order.begin(), order.end(), 0);
    const double gain = search(order, stops, rng);
    stops.write_route(order, route);
    std::printf("%.0f km, %.0f saved:", subtour::tour_length(order, stops), gain);
    for (const int place : route) std::printf(" %d", place);
    std::printf("\n");
    if (gain <= 0) return 1;
  }
  return 0;
}
