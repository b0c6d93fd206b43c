#include <string>

#include "support/rules.hpp"

#include "subtour/rules/laws.hpp"

namespace subtour::test {
namespace {

template <class F>
std::string refusal_of(const F& work) {
  try {
    static_cast<void>(work());
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing was thrown";
}

Task on_a_line(int n) {
  Task task{std::vector(n, std::vector<double>(n))};
  for (int pair = 0; pair < n * n; ++pair)
    task.legs[pair / n][pair % n] = std::abs(pair / n - pair % n);
  return task;
}

std::string refusal_to_solve(const Task& task) {
  return refusal_of([&] { return solve(task.problem()); });
}

/// No leg may be longer than 2.
struct ShortLegs {
  static constexpr const char* name = "short legs";
  using Segment = double;
  static double segment(int /*city*/) { return 0; }
  static double join(double a, double b, double distance) {
    return a + b + std::max(distance - 2, 0.0);
  }
  static double violation(double route) { return route; }
};

}  // namespace

TEST_CASE("the library's rules keep the laws") {
  for (int seed = 0; seed < 30; ++seed) {
    const RandomTask drawn(9, seed);
    if (drawn.windows.empty() || drawn.loads.empty() ||
        std::ranges::any_of(drawn.legs,
                            [](const auto& row) { return std::ranges::count(row, never) > 0; }))
      continue;
    const auto walk_of = [&](Task task) {
      task.constraints.open = true;
      task.prizes.resize(9);
      return [task](std::span<const City> route) {
        return task.cost({route.begin(), route.end()}) == never ? 1 : 0;
      };
    };
    const Task::Table table{drawn.legs};
    laws::check_rule(TimeWindows(drawn.windows), table,
                     walk_of({.legs = drawn.legs, .windows = drawn.windows}));
    laws::check_rule(
        Capacity(drawn.loads, drawn.capacity), table,
        walk_of({.legs = drawn.legs, .loads = drawn.loads, .capacity = drawn.capacity}));
  }
}

TEST_CASE("the law check finds a join that is not associative, and one that a walk contradicts") {
  struct Forgetful : Waiting {
    static Segment join(const Segment& a, const Segment& b, double distance) {
      return {a.time + distance + b.time, a.waited + a.time + distance + b.waited,
              a.stops + b.stops};
    }
  };
  laws::check_rule(Waiting{}, plane(12));
  CHECK(refusal_of([] {
          laws::check_rule(Forgetful{}, plane(12));
          return 0;
        }).starts_with("join is not associative"));
  CHECK(refusal_of([] {
          laws::check_rule(Waiting{}, plane(12), [](auto /*route*/) { return 0; });
          return 0;
        }).starts_with("the walk disagrees"));
}

TEST_CASE("a timetable has each stop's arrival, wait, lateness and load") {
  Task task = on_a_line(3);
  task.windows = {{10, 30, 1}, {15, 20, 2}, {0, 16, 0}};
  task.price = 5;
  task.loads = {2, -1, 3};
  task.capacity = 4;
  const auto problem = task.problem();
  const std::vector<Visit> visits = problem.timetable(identity(3));
  REQUIRE(visits.size() == 4);
  CHECK((visits[1].arrival == 12 && visits[1].wait == 3 && visits[1].load == 1));
  CHECK((visits[2].arrival == 18 && visits[2].lateness == 2 && visits[2].load == 4));
  CHECK((visits[3].city == 0 && visits[3].arrival == 20 && visits[3].distance == 4));
  CHECK(problem.route_cost(identity(3)) == 4 + 5 * 2);
}

TEST_CASE("a speed turns distances into times, and a sum of tenths is not late by its rounding") {
  const std::vector<TimeWindow> windows{{0, 9, 0.1}, {0, 0.2, 0}, {0, 0.3, 0}};
  Task::Table table{on_a_line(3).legs};
  CHECK(solve(with_rules(table, TimeWindows(windows).at_speed(10))).tour == identity(3));
  CHECK_THROWS_AS(solve(with_rules(table, TimeWindows(windows).at_speed(9.9))), RouteError);
  CHECK_THROWS_AS(static_cast<void>(TimeWindows(windows).at_speed(0)), InputError);
}

TEST_CASE("bad rules get an error that names the stop") {
  const Task plain = on_a_line(4);
  const auto has = [](const Task& task, const char* words) {
    return refusal_to_solve(task).find(words) != std::string::npos;
  };
  const auto& legs = plain.legs;
  CHECK(has({.legs = legs, .windows = {{}, {}, {5, 3}, {}}},
            "window of city 2 ends at 3, before it begins at 5"));
  CHECK(has({.legs = legs, .windows = {{}, {0, 9, -1}, {}, {}}}, "service time of city 1 is -1"));
  CHECK(has({.legs = legs, .windows = {{}, {}}}, "2 time windows for 4 cities"));
  CHECK(has({.legs = legs, .pairs = {{1, 2}, {2, 3}, {3, 1}}},
            "circle: city 1 after city 3 after city 2 after city 1"));
  CHECK(has({.legs = legs, .pairs = {{1, 4}}}, "precedence is 4, outside 0..3"));
  CHECK(has({.legs = legs, .loads = {0, 0, 7, -7}, .capacity = 5},
            "load of city 2 is 7, which is more than the capacity of 5"));
  CHECK(
      has({.legs = legs, .groups = {0, 0, 2, 2}}, "group 1 is empty, though city 2 is in group 2"));
  CHECK(has({.legs = legs, .prizes = {0, 1, -2, 3}}, "prize of city 2 is -2"));
  CHECK(has({.legs = legs, .prizes = {0, 1, 2, never}, .budget = 5},
            "city 3 is required, but a route through it is at least 6 long"));
}

TEST_CASE(
    "an error says whether it is proved, names the rule, the stop and the amount, and has the best "
    "attempt") {
  Task task = on_a_line(12);
  task.windows.resize(12);
  task.windows[11].latest = 8;
  try {
    static_cast<void>(solve(task.problem(), {.time_limit = std::chrono::hours(1)}));
    FAIL("a route was returned");
  } catch (const RouteError& error) {
    CHECK(std::string(error.what())
              .starts_with("no route exists: even the quickest way reaches city 11 after"));
    CHECK((error.is_proved && error.breach.rule == "time windows" && error.breach.stop == 11 &&
           error.breach.amount == 3));
    check_tour(error.attempt, 12);
  }
  task = on_a_line(12);
  task.legs[5][4] = task.legs[4][5] = task.legs[5][3] = task.legs[3][5] = task.legs[5][6] =
      task.legs[6][5] = 3;
  try {
    static_cast<void>(solve(with_rules(Task::Table{task.legs}, ShortLegs{})));
    FAIL("a route was returned");
  } catch (const RouteError& error) {
    CHECK(std::string(error.what()).starts_with("no route was found"));
    CHECK((!error.is_proved && error.breach.rule == "short legs" && error.breach.amount >= 1));
  }
}

TEST_CASE("a stop that is too far by the direct edge may still be within the budget") {
  Task task = on_a_line(10);
  task.legs[0][3] = task.legs[3][0] = 100;
  task.prizes = {0, 0, 0, never, 1, 1, 1, 1, 1, 1};
  task.budget = 6;
  const auto result = solve(task.problem());
  CHECK(result.length == 6);
  CHECK(result.cost == 6);
}

}  // namespace subtour::test
