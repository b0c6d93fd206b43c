// Stops that come and go, and the cheap call for a short route.
#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>
#include <span>
#include <vector>

#include "places.hpp"

#include "subtour/local_search/dynamic_tour.hpp"
#include "subtour/local_search/improve_route.hpp"

namespace inside {
namespace {

/// Half of the problem's cities are stops at first, and adding takes turns with removing.
template <class P>
void change_stops(const char* kind, const P& problem, int stops, const auto& fresh_route) {
  subtour::Rng rng(5);
  std::vector<int> cities(2 * stops);
  std::iota(cities.begin(), cities.end(), 0);
  const auto present = std::span(cities).first(stops);
  const std::vector<int> first = fresh_route(present);
  const Stopwatch building;
  subtour::DynamicTour tour(problem, first);
  const double built = building.seconds();
  std::vector<double> times;
  for (int change = 0; change < 500; ++change) {
    int& leaving = cities[subtour::random_below(rng, stops)];
    int& coming = cities[stops + subtour::random_below(rng, stops)];
    times.push_back(seconds_for([&] { tour.remove(leaving); }));
    times.push_back(seconds_for([&] { tour.add(coming); }));
    std::swap(leaving, coming);
  }
  std::sort(times.begin(), times.end());
  const double fresh = subtour::DynamicTour(problem, fresh_route(present)).length();
  std::printf(
      "%-10s %6d stops: built in %.1f ms; a change takes %.3f ms, and 99 %% at most %.3f; then "
      "%.2f %% above solve\n",
      kind, stops, 1e3 * built, std::accumulate(times.begin(), times.end(), 0.0), 1e3 * times[990],
      100 * (tour.length() / fresh - 1));
}

auto solver_of(const auto& problem) {
  return [&problem](std::span<const int> cities) {
    std::vector<int> route = subtour::solve(subtour::subproblem(problem, cities),
                                            {.time_limit = std::chrono::seconds(3)})
                                 .tour;
    for (int& stop : route) stop = cities[stop];
    return route;
  };
}

/// Or-opt and 2-opt as one would first write them.
void improve_naively(std::vector<int>& route, const Matrix& d, bool is_symmetric) {
  const int n = static_cast<int>(route.size());
  const auto leg = [&](int from, int to) { return d[route[from % n]][route[to % n]]; };
  for (bool again = true; std::exchange(again, false);) {
    for (int first = 1; first < n; ++first) {
      for (int last = first + 1; last < n && is_symmetric; ++last) {
        if (leg(first - 1, last) + leg(first, last + 1) >=
            leg(first - 1, first) + leg(last, last + 1))
          continue;
        std::reverse(route.begin() + first, route.begin() + last + 1);
        again = true;
      }
      for (int last = first; last < std::min(first + 3, n); ++last) {
        for (int after = 0; after < n; ++after) {
          if ((after >= first - 1 && after <= last) ||
              leg(first - 1, last + 1) + leg(after, first) + leg(last, after + 1) >=
                  leg(first - 1, first) + leg(last, last + 1) + leg(after, after + 1))
            continue;
          const auto at = [&](int place) { return route.begin() + place; };
          after < first ? std::rotate(at(after + 1), at(first), at(last + 1))
                        : std::rotate(at(first), at(last + 1), at(after + 1));
          again = true;
        }
      }
    }
  }
}

}  // namespace

void changes() {
  for (const int stops : {2'000, 50'000}) {
    const auto points = subtour::make_point_problem(places(2 * stops, 1, false));
    change_stops("points", points, stops, solver_of(points));
  }
  for (const char* kind : {"plane", "towns", "one-way"}) {
    const Matrix matrix = matrix_of(kind, 4'000, 1);
    with_problem(kind, matrix, [&](const auto& problem) {
      change_stops(kind, problem, 2'000, solver_of(problem));
    });
  }
}

void cheap_call() {
  constexpr int routes = 2000;
  for (const char* kind : {"plane", "one-way"}) {
    std::array<double, 2> seconds{};
    std::array<double, 2> lengths{};
    for (int seed = 0; seed < routes; ++seed) {
      const Matrix matrix = matrix_of(kind, 40, seed);
      std::array<std::vector<int>, 2> route{std::vector<int>(40)};
      std::iota(route[0].begin(), route[0].end(), 0);
      route[1] = route[0];
      seconds[0] += seconds_for([&] { improve_naively(route[0], matrix, !is_one_way(kind)); });
      seconds[1] += seconds_for([&] {
        with_problem(kind, matrix,
                     [&](const auto& problem) { subtour::improve_route(route[1], problem); });
      });
      for (int side = 0; side < 2; ++side) {
        for (int stop = 0; stop < 40; ++stop)
          lengths[side] += matrix[route[side][stop]][route[side][(stop + 1) % 40]];
      }
    }
    std::printf(
        "%-8s naive loop %.3f ms; improve_route with its problem %.3f ms, and %.3f times the "
        "length\n",
        kind, 1e3 * seconds[0] / routes, 1e3 * seconds[1] / routes, lengths[1] / lengths[0]);
  }
}

}  // namespace inside
