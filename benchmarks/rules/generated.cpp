// bench-rules SECTION: routes with rules on generated problems, on one thread.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <numbers>
#include <numeric>
#include <string_view>
#include <vector>

#include "subtour/local_search/or_opt.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/problem/roads.hpp"
#include "subtour/routing.hpp"

namespace {

using namespace subtour;
using namespace std::chrono_literals;

std::vector<Point> random_points(int count, double side, Rng& rng) {
  std::vector<Point> points(count);
  for (Point& point : points) point = {side * random_unit(rng), side * random_unit(rng)};
  return points;
}

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Pairs each pickup on a route with a later delivery. Returns the greatest load.
int draw_parcels(const std::vector<City>& route, std::vector<Edge>& pairs, std::vector<int>& loads,
                 Rng& rng) {
  std::vector<City> on_board;
  int load = 0;
  int most = 0;
  for (std::size_t stop = 1; stop < route.size(); ++stop) {
    const std::size_t left = route.size() - stop;
    if (on_board.size() >= left || random_below(rng, 8U) < on_board.size()) {
      std::swap(on_board[random_below(rng, on_board.size())], on_board.back());
      pairs.push_back({on_board.back(), route[stop]});
      loads[route[stop]] = -loads[on_board.back()];
      on_board.pop_back();
    } else if (on_board.size() + 1 < left) {
      loads[route[stop]] = 1 + random_below(rng, 4);
      on_board.push_back(route[stop]);
    }
    most = std::max(most, load += loads[route[stop]]);
  }
  return most;
}

/// Windows, parcels and a capacity that a hidden route keeps. A window reaches up to `width` of
/// that route's legs to either side. With an odd seed the route is a short one, and else a random
/// one.
auto make_van(int stops, double width, std::uint64_t seed) {
  Rng rng(seed);
  auto points = make_point_problem(random_points(stops, 100, rng));
  std::vector<City> route(stops);
  RandomTour{}(route, points, rng);
  if (seed % 2 == 1) TwoOpt{}(route, points, rng);
  std::rotate(route.begin(), std::ranges::find(route, 0), route.end());
  const double reach = width * (tour_length(route, points) / stops + 1);
  std::vector<TimeWindow> windows(stops);
  double time = -1;
  for (int stop = 1; stop < stops; ++stop) {
    time += 1 + points.distance(route[stop - 1], route[stop]);
    windows[route[stop]] = {time - reach * random_unit(rng), time + reach * random_unit(rng), 1};
  }
  std::vector<Edge> pairs;
  std::vector<int> loads(stops);
  const int capacity = draw_parcels(route, pairs, loads, rng);
  return with_rules(std::move(points), TimeWindows{windows}, Precedences{pairs},
                    Capacity{loads, capacity});
}

void vans() {
  double seconds = 0;
  double gap = 0;
  constexpr int cases = 30;
  for (int index = 0; index < cases; ++index) {
    const auto van = make_van(50, std::array{3, 10, 30}[index % 3], 100 + index);
    const auto result = solve(van);
    seconds += result.seconds / cases;
    gap += 100 * (result.cost / solve(van, {.time_limit = 0.5s}).cost - 1) / cases;
  }
  std::printf("50 stops without a limit: %.1f ms, and %.2f %% above a run of 0.5 s\n",
              1000 * seconds, gap);
  for (int index = 0; index < 6; ++index) {
    const int width = std::array{3, 30, 300}[index / 2];
    const auto result = solve(make_van(5000, width, 200 + index),
                              {.threads = 1, .time_limit = 60s, .target = 1e50});
    std::printf("5,000 stops, windows of %3d legs: a first route after %.1f s\n", width,
                result.seconds);
  }
}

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

void waiting() {
  const auto sum_of_arrivals = [](const auto& route, const auto& problem) {
    double time = 0;
    double sum = 0;
    for (std::size_t stop = 1; stop < route.size(); ++stop)
      sum += time += problem.distance(route[stop - 1], route[stop]);
    return sum;
  };
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    Rng rng(seed);
    const auto path =
        constrained(make_point_problem(random_points(100, 1000, rng)), {.open = true, .start = 0});
    const double by_rule = solve(with_rules(path, Waiting{}), {.time_limit = 0.1s}).cost;
    const auto plain =
        ga().objective(sum_of_arrivals).replacement(BestDistinct{}).mutation_rate(0.8);
    const double by_objective =
        std::min(plain.run(path, {.time_limit = 10s}).cost,
                 plain.local_search(OrOpt{}).run(path, {.time_limit = 10s}).cost);
    std::printf("as a rule in 0.1 s %.0f, and as an objective in 10 s %.0f: %+.2f %%\n", by_rule,
                by_objective, 100 * (by_objective / by_rule - 1));
  }
}

/// Every third contour lies inside the one before it.
void contours() {
  Rng rng(1);
  std::vector<Point> centres = random_points(2000, 1500, rng);
  std::vector<Point> points;
  std::vector<int> groups;
  std::vector<Edge> pairs;
  for (int city = 0; city < 16'000; ++city) {
    const int contour = city / 8;
    const bool is_inner = contour % 3 == 2;
    const Point centre = centres[is_inner ? contour - 1 : contour];
    const double radius = is_inner ? 4 : 10;
    const double angle = city * std::numbers::pi / 4;
    points.push_back({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
    groups.push_back(contour);
    for (int outer = 0; is_inner && outer < 8; ++outer)
      pairs.push_back({city, 8 * (contour - 1) + outer});
  }
  for (const auto limit : {0.2s, 2.0s, 20.0s}) {
    const auto start = std::chrono::steady_clock::now();
    const auto cutter = with_rules(make_point_problem(points), Groups{groups}, Precedences{pairs});
    const double length = solve(cutter, {.threads = 1, .time_limit = limit}).length;
    std::printf("2,000 contours: %.0f after %.2f s\n", length, seconds_since(start));
  }
}

/// A grid whose places are numbered at random.
void roads() {
  constexpr int side = 708;
  Rng rng(1);
  std::vector<int> place(std::size_t{side} * side);
  std::iota(place.begin(), place.end(), 0);
  shuffle(place, rng);
  std::vector<Road> all;
  for (int corner = 0; corner < side * side; ++corner) {
    if (corner % side > 0)
      all.push_back({place[corner - 1], place[corner], 1 + 9 * random_unit(rng)});
    if (corner >= side)
      all.push_back({place[corner - side], place[corner], 1 + 9 * random_unit(rng)});
  }
  std::vector<int> stops(200);
  std::iota(stops.begin(), stops.end(), 0);
  const auto start = std::chrono::steady_clock::now();
  const Roads problem(side * side, all, stops);
  const std::size_t taken = problem.expand(solve(with_rules(problem)).tour).size() - 1;
  std::printf("200 stops on %zu roads: %.1f s, for a route of %zu roads\n", all.size(),
              seconds_since(start), taken);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string_view section = argc == 2 ? argv[1] : "";
  if (section == "van") vans();
  if (section == "waiting") waiting();
  if (section == "contours") contours();
  if (section == "roads") roads();
} catch (const Error& error) {
  std::puts(error.what());
  return 1;
}
