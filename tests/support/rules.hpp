#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "support/fixtures.hpp"

#include "subtour/problem/asymmetric.hpp"
#include "subtour/routing.hpp"

namespace subtour::test {

inline constexpr double never = std::numeric_limits<double>::infinity();

/// The sum of the arrival times.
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

/// A small problem with any of the rules, and a plain account of them that uses nothing of the
/// library.
struct Task {
  std::vector<std::vector<double>> legs;
  bool is_directed = false;
  Constraints constraints = Constraints();  // With braces, GCC 12 warns wrongly at -O3.
  std::vector<TimeWindow> windows{};
  std::optional<double> price{};
  std::vector<double> loads{};
  double capacity = 0;
  std::vector<Edge> pairs{};
  std::vector<int> groups{};
  std::vector<double> prizes{};
  std::optional<double> budget{};
  bool counts_waiting = false;

  int size() const { return static_cast<int>(legs.size()); }

  struct Table {
    std::vector<std::vector<double>> legs;
    int size() const { return static_cast<int>(legs.size()); }
    double distance(City a, City b) const { return legs[a][b]; }
  };

  /// One type for all combinations, which keeps the tests quick to compile.
  template <class... More>
  auto problem(More... more) const {
    using detail::IfGiven;
    const auto ruled = [&](auto base) {
      return with_rules(
          std::move(base),
          IfGiven(!windows.empty(),
                  TimeWindows(windows.empty() ? std::vector<TimeWindow>(size()) : windows, price)),
          IfGiven(!loads.empty(), Capacity(loads, capacity)), Precedences(pairs),
          IfGiven(!groups.empty(), Groups(groups)),
          IfGiven(!prizes.empty(), budget ? Prizes(prizes, *budget) : Prizes(prizes)), more...);
    };
    return is_directed ? ruled(asymmetric(Table{legs}, constraints))
                       : ruled(constrained(Table{legs}, constraints));
  }

  /// `never` if the route breaks a rule.
  double cost(const Cities& route) const {
    if (!has_right_stops(route) || !has_right_order(route)) return never;
    double length = 0, waited = 0, lateness = 0, load = 0;
    double time = windows.empty() ? 0 : windows[route[0]].earliest;
    const std::size_t stops = route.size();
    for (std::size_t stop = 0; stop < stops + (constraints.open ? 0 : 1); ++stop) {
      const City city = route[stop % stops];
      const double leg = stop == 0 || stops == 1 ? 0 : legs[route[stop - 1]][city];
      waited += length += leg;
      if (!loads.empty() && stop < stops) load += loads[city];
      if (load < 0 || load > capacity) return never;
      if (windows.empty()) continue;
      time = std::max(time + leg, windows[city].earliest);
      lateness += std::max(time - windows[city].latest, 0.0);
      time += windows[city].service;
    }
    if (length == never || length > budget.value_or(never) || (lateness > 0 && !price))
      return never;
    double missed = 0;
    for (City city = 0; city < static_cast<int>(prizes.size()); ++city)
      missed += std::ranges::count(route, city) > 0 ? 0 : prizes[city];
    return (counts_waiting ? waited : budget ? 0 : length) + missed + price.value_or(0) * lateness;
  }

  double best_cost() const {
    double best = never;
    const bool chooses = !groups.empty() || !prizes.empty();
    for (unsigned set = chooses ? 1 : (1U << size()) - 1; set < 1U << size(); ++set) {
      Cities route;
      for (City city = 0; city < size(); ++city) {
        if ((set >> city & 1) != 0) route.push_back(city);
      }
      if (!has_right_stops(route)) continue;
      do best = std::min(best, cost(route));
      while (std::next_permutation(route.begin(), route.end()));
    }
    return best;
  }

 private:
  bool has_right_stops(const Cities& route) const {
    if (groups.empty()) return !prizes.empty() || static_cast<int>(route.size()) == size();
    return std::ranges::all_of(groups, [&](int group) {
      return std::ranges::count(route, group, [&](City city) { return groups[city]; }) == 1;
    });
  }

  bool has_right_order(const Cities& route) const {
    const int stops = static_cast<int>(route.size());
    const bool begins_well =
        constraints.start
            ? route[0] == constraints.start
            : constraints.open || (groups.empty() ? route[0] == 0 : groups[route[0]] == groups[0]);
    const auto leads = [&](City a, City b) {
      const int next = position_in(route, a) + 1;
      return next < stops + (constraints.open ? 0 : 1) && route[next % stops] == b;
    };
    return begins_well && route.back() == constraints.end.value_or(route.back()) &&
           std::ranges::all_of(constraints.fixed_edges,
                               [&](Edge own) {
                                 return leads(own.a, own.b) ||
                                        (!is_directed && leads(own.b, own.a));
                               }) &&
           std::ranges::none_of(pairs, [&](Edge own) {
             return position_in(route, own.b) < position_in(route, own.a) &&
                    position_in(route, own.a) < stops;
           });
  }
};

/// Its rules are laid loosely round a hidden route, so that most tasks have a route and some have
/// none.
class RandomTask : public Task {
 public:
  RandomTask(int n, std::uint64_t seed, bool may_be_impossible = true)
      : rng_(seed), hidden_(shuffled(n, rng_)), is_wild_(may_be_impossible && one_in(4)) {
    draw_ends();
    draw_legs();
    if (one_in(2)) draw_windows();
    if (one_in(2)) draw_loads();
    for (int count = one_in(2) ? below(n) : 0; count > 0; --count) draw_pair();
    for (int stop = 1; stop < n && one_in(4); stop += 1 + below(3))
      constraints.fixed_edges.push_back({hidden_[stop - 1], hidden_[stop]});
    if (one_in(3)) draw_prizes();
    if (may_be_impossible && one_in(3)) draw_groups();
    counts_waiting = one_in(4);
  }

 private:
  int below(int bound) { return random_below(rng_, bound); }
  bool one_in(int count) { return below(count) == 0; }
  int cities() const { return static_cast<int>(hidden_.size()); }

  void draw_ends() {
    is_directed = one_in(2);
    constraints.open = one_in(2);
    if (one_in(2)) constraints.start = hidden_[0];
    if (constraints.open && one_in(2) && cities() > 1) constraints.end = hidden_.back();
    if (!constraints.open && !constraints.start)
      hidden_ = rotated(hidden_, position_in(hidden_, 0));
  }

  void draw_legs() {
    const int n = cities();
    const bool has_gaps = one_in(4);
    legs.assign(n, std::vector<double>(n));
    for (int a = 0; a < n; ++a) {
      for (int b = 0; b < a; ++b) {
        const auto leg = [&] {
          return has_gaps && one_in(4) && (is_wild_ || (a - b > 1 && a - b < n - 1))
                     ? never
                     : 1 + below(30);
        };
        const double there = legs[hidden_[a]][hidden_[b]] = leg();
        legs[hidden_[b]][hidden_[a]] = is_directed ? leg() : there;
      }
    }
  }

  void draw_windows() {
    windows.resize(cities());
    if (one_in(3)) price = 1 + below(3);
    double time = 0;
    for (int stop = 1; stop < cities(); ++stop) {
      time += std::min(legs[hidden_[stop - 1]][hidden_[stop]], 30.0);
      const double middle = is_wild_ || price ? below(12 * cities()) : time;
      windows[hidden_[stop]] = {middle - below(60), middle + below(60), 1.0 * below(4)};
      time += windows[hidden_[stop]].service;
    }
    windows[hidden_[0]].latest = time + 30 + below(30);
  }

  void draw_loads() {
    capacity = 3 + below(4);
    loads.resize(cities());
    double load = 0;
    for (const City city : hidden_)
      load += loads[city] = is_wild_ ? below(6) - 2 : below(static_cast<int>(capacity) + 1) - load;
  }

  void draw_pair() {
    const int one = below(cities());
    const int other = below(cities());
    if (one == other) return;
    const auto [early, late] = std::minmax(one, other);
    pairs.push_back(is_wild_ ? Edge{early, late} : Edge{hidden_[early], hidden_[late]});
  }

  void draw_prizes() {
    for (int city = 0; city < cities(); ++city) prizes.push_back(one_in(6) ? never : below(40));
    if (one_in(2)) budget = is_wild_ || cities() < 10 ? below(12 * cities()) : 30 * cities();
  }

  void draw_groups() {
    const int count = 1 + below(cities());
    groups.resize(cities());
    for (int stop = 0; stop < cities(); ++stop)
      groups[hidden_[stop]] = stop < count ? stop : below(count);
  }

  Rng rng_;
  Cities hidden_;
  bool is_wild_;
};

/// Calls `f` with a task's problem.
template <class F>
void with_problem(const Task& task, const F& f) {
  task.counts_waiting ? f(task.problem(Waiting{})) : f(task.problem());
}

}  // namespace subtour::test
