#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/rules/figures.hpp"
#include "subtour/rules/rule.hpp"

namespace subtour {

/// When a stop can be served, and how long that takes.
struct TimeWindow {
  /// Service begins no earlier than this.
  double earliest = 0;
  /// Service begins no later than this.
  double latest = detail::infinite_value();
  /// The time that it takes.
  double service = 0;
};

/// Service at each stop begins within its window, and waiting is free. The route begins at its
/// first city's earliest time, and a closed one must be back by that city's latest. A distance is
/// a time of travel, unless there is a speed.
class TimeWindows : public detail::OwnRule {
 public:
  /// Its name in errors.
  static constexpr std::string_view name = "time windows";

  /// With a window for each city. With a price they are soft: each unit of time by which a service
  /// begins late adds that much to the cost, and delays the stops after it.
  explicit TimeWindows(std::vector<TimeWindow> windows, std::optional<double> price = {})
      : windows_(std::move(windows)), price_(price) {
    if (price && !detail::is_within(*price, 0, detail::unlimited))
      detail::refuse("the price of lateness must be a number from 0 up, not ", *price);
    for (TimeWindow& window : windows_) {
      if (detail::is_at_least(window.latest, detail::unlimited)) window.latest = detail::unlimited;
    }
  }

  /// The same windows, for a vehicle that covers this distance in a unit of time.
  [[nodiscard]] TimeWindows at_speed(double speed) const {
    if (!detail::is_within(speed, 1 / detail::unlimited, detail::unlimited))
      detail::refuse("the speed must be a number above 0, not ", speed);
    TimeWindows changed = *this;
    changed.pace_ = detail::quotient(1, speed);
    return changed;
  }

  /// A stretch, on which a late vehicle goes back in time to the end of the window (Vidal, Crainic,
  /// Gendreau and Prins, 2013).
  struct Segment {
    /// The least time from its first service to the end of its last.
    double duration = 0;
    /// The least time that it must go back.
    double warp = 0;
    /// The earliest beginning that achieves both.
    double earliest = 0;
    /// The latest such beginning.
    double latest = 0;
  };

  /// See `Rule`.
  Segment segment(City city) const {
    const TimeWindow& window = windows_[city];
    return {window.service, 0, window.earliest, window.latest};
  }

  /// See `Rule`.
  Segment join(const Segment& a, const Segment& b, double distance) const {
    const double offset = a.duration + detail::product(distance, pace_);
    const double wait = std::max(b.earliest - offset - a.latest, 0.0);
    const double warp = std::max(a.earliest + offset - b.latest, 0.0);
    return {offset + wait - warp + b.duration, a.warp + warp + b.warp,
            std::max(b.earliest - offset, a.earliest) - wait,
            std::min(b.latest - offset, a.latest) + warp};
  }

  /// See `Rule`.
  double violation(const Segment& route) const { return price_ ? 0 : warp_of(route); }

  /// See `Rule`.
  double certain_violation(const Segment& stretch) const { return violation(stretch); }

  /// For the library: no more than the price of a route's lateness.
  double least_charge(const Segment& route) const {
    return price_ ? detail::product(*price_, warp_of(route)) : 0;
  }

  /// For the library: the price itself, which takes a walk.
  double charge(std::span<Visit> visits) const {
    keep_time(visits);
    double lateness = 0;
    for (const Visit& visit : visits) lateness += visit.lateness;
    return detail::product(price_.value_or(0), lateness);
  }

  /// For the library.
  void declare(detail::Demands& demands) const {
    demands.check_count(windows_.size(), "time windows");
    for (City city = 0; city < demands.cities; ++city) check(city, demands);
    if (price_ || !demands.intervals.empty()) return;
    for (const TimeWindow& window : windows_)
      demands.intervals.push_back({window.earliest + window.service, due(window)});
  }

  /// For the library: fills in the times.
  std::optional<Breach> walk(std::span<Visit> visits, const detail::StopNames& name_of) const {
    keep_time(visits);
    for (const Visit& visit : visits) {
      if (price_ || visit.lateness == 0) continue;
      const auto time = [&](double value) { return detail::time_text(value, name_of.has_clock); };
      return Breach{std::string(name), visit.city, visit.lateness,
                    detail::text("it reaches ", name_of(visit.city), " at ", time(visit.arrival),
                                 ", which is ", detail::figure(visit.lateness),
                                 name_of.has_clock ? " minutes" : "", " after its time window")};
    }
    return {};
  }

  /// For the library: whether a stop is too late after this distance from `first`.
  bool is_out_of_reach(City first, double distance, City stop) const {
    return !price_ &&
           windows_[first].earliest + detail::product(distance, pace_) > due(windows_[stop]);
  }

  /// For the library.
  std::uint64_t hash(std::uint64_t hash) const {
    for (const auto& [earliest, latest, service] : windows_) {
      for (const double value : {earliest, latest, service}) hash = detail::hash_real(hash, value);
    }
    return detail::hash_real(detail::hash_real(hash, price_.value_or(-1)), pace_);
  }

 private:
  static double due(const TimeWindow& window) {
    return window.latest + detail::product(detail::rule_tolerance, std::abs(window.latest));
  }

  /// The margin follows the times of the whole route, so that the walk has the last word.
  static double warp_of(const Segment& route) {
    const double margin = detail::rule_tolerance / 16 * std::abs(route.earliest + route.duration);
    return route.warp > margin ? route.warp : 0;
  }

  void keep_time(std::span<Visit> visits) const {
    double time = windows_[visits[0].city].earliest;
    double distance = 0;
    for (Visit& visit : visits) {
      const TimeWindow& window = windows_[visit.city];
      visit.arrival = time + detail::product(visit.distance - distance, pace_);
      visit.wait = std::max(window.earliest - visit.arrival, 0.0);
      visit.lateness = visit.arrival > due(window) ? visit.arrival - window.latest : 0;
      time = visit.arrival + visit.wait + window.service;
      distance = visit.distance;
    }
  }

  void check(City city, const detail::Demands& demands) const {
    const auto& [earliest, latest, service] = windows_[city];
    const auto time = [&](double value) {
      return detail::time_text(value, demands.name.has_clock);
    };
    if (!detail::is_finite(earliest) || detail::is_nan(latest))
      demands.refuse("the time window of ", demands.name(city), " is ", earliest, " to ", latest,
                     "; it must begin at a finite time");
    if (latest < earliest)
      demands.refuse("the time window of ", demands.name(city), " ends at ", time(latest),
                     ", before it begins at ", time(earliest));
    if (!detail::is_within(service, 0, detail::unlimited))
      demands.refuse("the service time of ", demands.name(city), " is ", service,
                     ", not a number from 0 up");
  }

  std::vector<TimeWindow> windows_;
  std::optional<double> price_;
  /// The time for a unit of distance.
  double pace_ = 1;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
