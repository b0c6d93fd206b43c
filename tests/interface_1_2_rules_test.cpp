// A program against the rules that release 1.2 added to the public interface. Like
// interface_test.cpp it is never changed, and uses nothing of subtour::detail and none of the
// tests' helpers.
#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <random>
#include <span>
#include <string>
#include <vector>

#include "subtour/construction/cheapest_insertion.hpp"
#include "subtour/crossover/directed_spx.hpp"
#include "subtour/io/file.hpp"
#include "subtour/io/load.hpp"
#include "subtour/io/load_tour.hpp"
#include "subtour/io/timetable.hpp"
#include "subtour/local_search/route_search.hpp"
#include "subtour/mutation/ruin_and_recreate.hpp"
#include "subtour/routing.hpp"
#include "subtour/rules/capacity.hpp"
#include "subtour/rules/file_rules.hpp"
#include "subtour/rules/groups.hpp"
#include "subtour/rules/laws.hpp"
#include "subtour/rules/precedences.hpp"
#include "subtour/rules/prizes.hpp"
#include "subtour/rules/rule.hpp"
#include "subtour/rules/time_windows.hpp"
#include "subtour/rules/with_rules.hpp"

namespace {

using namespace subtour;
using Cities = std::vector<int>;

// A depot, and four stops along a road.
auto make_street() {
  return make_problem(5, [](int a, int b) { return a > b ? a - b : b - a; });
}

/// The sum of the times of arrival, on a route that may be no longer than 20.
struct Waiting {
  static constexpr std::string_view name = "waiting";
  struct Segment {
    double time, waited;
    int stops;
  };
  static Segment segment(int /*city*/) { return {0, 0, 1}; }
  static Segment last(int /*city*/) { return {0, 0, 0}; }
  static Segment join(const Segment& a, const Segment& b, double distance) {
    return {a.time + distance + b.time, a.waited + b.stops * (a.time + distance) + b.waited,
            a.stops + b.stops};
  }
  static double cost(const Segment& route) { return route.waited; }
  static double violation(const Segment& route) { return std::max(route.time - 20, 0.0); }
  static double certain_violation(const Segment& stretch) { return violation(stretch); }
};

static_assert(Rule<Waiting> && Rule<TimeWindows> && Rule<Capacity> && Rule<Precedences> &&
              Rule<Prizes> && Rule<Groups>);
static_assert(std::derived_from<RouteError, InputError>);

/// Only the route 0 2 4 3 1 keeps its rules.
auto make_van() {
  std::vector<TimeWindow> windows(5);
  windows[2] = {.earliest = 3, .latest = 4, .service = 1};
  return with_rules(make_street(), TimeWindows{windows}, Precedences{{{2, 4}, {4, 3}, {3, 1}}},
                    Capacity{{0, -2, 2, -1, 1}, 3});
}

TEST_CASE("1.2: a van") {
  const auto van = make_van();
  const Cities route{0, 2, 4, 3, 1};
  CHECK(solve(van).tour == route);
  CHECK(solve(van, presets::routing().population(3), {.generations = 1}).length == 8);
  CHECK((van.route_length(route) == 8 && van.route_cost(route) == 8 && !van.breach(route)));
  CHECK((van.to_route(van.to_cycle(route)) == route && van.base().distance(0, 4) == 4 &&
         !van.constraints().open));

  const Visit first = van.timetable(route).at(1);
  CHECK((first.city == 2 && first.distance == 2 && first.arrival == 2 && first.wait == 1 &&
         first.lateness == 0 && first.load == 2));
  const Breach breach = van.breach(Cities{0, 4, 2, 3, 1}).value_or(Breach{});
  CHECK((!breach.rule.empty() && breach.stop > 0 && breach.amount > 0 && !breach.message.empty()));
  try {
    static_cast<void>(van.route_length(Cities{0, 4, 2, 3, 1}));
    FAIL("the route breaks a rule");
  } catch (const RouteError& error) {
    CHECK((error.breach.rule == breach.rule && error.attempt.size() == 5));
    static_assert(std::same_as<decltype(error.is_proved), bool>);
  }
}

TEST_CASE("1.2: operators that see rules") {
  const auto van = make_van();
  Rng rng(1);
  Cities tour(5);
  CheapestInsertion{}(tour, van, rng);
  std::array children{tour, tour};
  DirectedSpx{}(tour, tour, children, van, rng);
  RuinAndRecreate{2}(children[0], van, rng);
  CHECK(RouteSearch{}(children[0], Cities{2}, van, rng) == 0);
  CHECK(RouteSearch(Annealing{.effort = 0.1, .heat = 0.5})(children[0], van, rng) == 0);
  CHECK(van.to_route(children[0]) == Cities{0, 2, 4, 3, 1});
  CHECK((CheapestInsertion::name == "cheapest-insertion" && DirectedSpx::name == "directed-spx" &&
         RuinAndRecreate::name == "ruin-and-recreate" && RouteSearch::name == "route-search"));
}

TEST_CASE("1.2: the rules themselves") {
  const auto street = make_street();
  laws::check_rule(Waiting{}, street);
  laws::check_rule(Capacity{{1, 1, 1, 1, 1}, 3}, street,
                   [](std::span<const City> path) { return path.size() > 3 ? 1 : 0; },
                   {.rounds = 1});
  CHECK(with_rules(street, Waiting{}).route_cost(Cities{0, 1, 2, 3, 4}) == 10);

  const TimeWindows soft = TimeWindows({{}, {}, {}, {}, {0, 1}}, 10).at_speed(2);
  CHECK(with_rules(street, soft).route_cost(Cities{0, 4, 3, 2, 1}) == 8 + 10);
  const TimeWindows::Segment both = soft.join(soft.segment(0), soft.segment(4), 4);
  CHECK((both.duration == 1 && both.warp == 1 && both.earliest == 0 && both.latest == 0));
  const Capacity::Segment load = Capacity({0, 2}, 3).segment(1);
  CHECK((load.change == 2 && load.spill == 0 && load.least == 0 && load.most == 1));
}

TEST_CASE("1.2: choosing the stops") {
  CHECK(with_rules(make_street(), Groups{{0, 1, 1, 2, 2}}).route_length(Cities{0, 1, 3}) == 6);
  CHECK(with_rules(make_street(), Prizes{{0, 5, 5, 1, 1}}).route_cost(Cities{0, 1, 2}) == 4 + 2);
  CHECK(with_rules(make_street(), Prizes{{0, 5, 5, 1, 1}, 3})
            .breach(Cities{0, 1, 2})
            .value_or(Breach{})
            .rule == Prizes::name);
}

TEST_CASE("1.2: a file with rules") {
  const Instance file = parse_instance(
      "name,x,y,earliest,latest,load\nDepot,0,0,0,99,\nMill,4,0,5,9,2\nInn,8,0,0,4,1\n",
      {.rules = true, .stops = {}, .speed = 2, .capacity = 3, .budget = {}});
  const Cities route = solve(file).tour;
  CHECK(
      (file.has_rules() && route == Cities{0, 2, 1} && with_rules(file).route_length(route) == 16));

  const auto path = std::filesystem::temp_directory_path() /
                    ("subtour-interface-" + std::to_string(std::random_device{}()) + ".csv");
  save_timetable(path, file, route);
  CHECK((read_file(path).find("arrival,wait,load") != std::string::npos &&
         load_tour(path, file) == route));
  save_timetable_svg(path, file, route);
  CHECK(read_file(path).find("<svg") != std::string::npos);
  std::filesystem::remove(path);
}

}  // namespace
