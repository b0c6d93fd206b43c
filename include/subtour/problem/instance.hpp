#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/core/shared.hpp"
#include "subtour/detail/core/words.hpp"
#include "subtour/detail/problem/no_tour.hpp"
#include "subtour/detail/problem/stop_data.hpp"
#include "subtour/detail/problem/weights.hpp"
#include "subtour/problem/function_problem.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/problem/reading.hpp"

namespace subtour {

namespace detail {

/// What a reader found in a file, already checked.
struct InstanceData {
  std::string name;
  int cities = 0;
  std::vector<std::string> city_names;
  /// Of a table's rows, if it numbers them in another order.
  std::vector<double> ids;
  std::vector<Point> points;
  Weights weights;  // Without a metric.
  StopData stops;
  /// If the cities are stops on a network: its `RoadNetwork`, and the names of all its places.
  Shared network;
  std::vector<std::string> place_names;
  Reading reading;
  std::vector<std::string> warnings;

  std::string in_message(City city) const {
    return city_names.empty() ? text("city ", city + 1) : cited(city_names[city]);
  }
};

template <class Distance>
struct ListedDistance {
  std::shared_ptr<const InstanceData> data;

  Distance operator()(City a, City b) const {
    return a == b ? 0 : static_cast<Distance>(data->weights(a, b));
  }

  friend DistanceSource own_source(const ListedDistance& own) {
    const auto& arcs = own.data->weights.arcs;
    return {true, nullptr, arcs.empty() ? nullptr : &arcs};
  }
};

}  // namespace detail

/// A problem from a file: names, points or a matrix, and a metric known only at run time.
/// Copies share their data.
class Instance {
  template <class F>
  decltype(auto) with_problem(F&& f) const {
    if (const auto known = metric()) {
      return detail::with_metric(*known, [&](auto constant) -> decltype(auto) {
        const PointProblem<constant.value, std::vector<Point>> problem({data_, &data_->points}, {});
        return f(problem);
      });
    }
    if (data_->weights.are_whole) {
      const FunctionProblem problem(size(), detail::ListedDistance<std::int64_t>{data_});
      return f(problem);
    }
    const FunctionProblem problem(size(), detail::ListedDistance<double>{data_});
    return f(problem);
  }

 public:
  /// For the library.
  explicit Instance(detail::InstanceData data)
      : data_(std::make_shared<const detail::InstanceData>(std::move(data))) {}

  /// The name in the file or, if there is none, the file's own.
  const std::string& name() const { return data_->name; }
  /// The number of cities.
  int size() const { return data_->cities; }

  /// A city's name in the file, or else its number from 1.
  std::string city_name(City city) const {
    detail::check_index(city, size(), "the city");
    return data_->city_names.empty() ? detail::text(city + 1) : data_->city_names[city];
  }

  /// The points that distances come from or, for a matrix, any that the file gives for drawing.
  std::span<const Point> points() const { return data_->points; }
  /// Nothing for a matrix.
  std::optional<Metric> metric() const { return data_->reading.metric; }
  /// How the file was read, and whether its distances are asymmetric.
  const Reading& reading() const { return data_->reading; }
  /// What the reader accepted but a user should hear of.
  const std::vector<std::string>& warnings() const { return data_->warnings; }

  /// Whether the file has time windows, loads, precedences, groups or prizes. Only `routing.hpp`
  /// solves such a file.
  bool has_rules() const { return data_->stops.has_rules(); }

  /// The file's fixed edges, and what `with` gave.
  const Constraints& constraints() const { return constraints_; }

  /// The same cities with another start, end or openness, and with more fixed edges: those that
  /// it has stay. Messages count cities from 1, as files do.
  [[nodiscard]] Instance with(Constraints constraints) const {
    const std::vector<Edge>& kept = constraints_.fixed_edges;
    constraints.fixed_edges.insert(constraints.fixed_edges.begin(), kept.begin(), kept.end());
    Instance changed = *this;
    changed.constraints_ = std::move(constraints);
    static_cast<void>(rules_of(changed));
    return changed;
  }

  /// A copy without a start, an end, an open path or fixed edges.
  [[nodiscard]] Instance unconstrained() const {
    Instance changed = *this;
    changed.constraints_ = {};
    return changed;
  }

  /// Calls `f` with the concrete `Problem`; `f` returns one type for all of them. A problem alone
  /// would lose an open path, fixed edges or a direction, so those are refused.
  template <class F>
  decltype(auto) visit(F&& f) const {
    refuse_rules(*this, "visit");
    if (detail::binds(constraints_)) {
      detail::refuse(name(),
                     ": visit would ignore the fixed edges or the open path; call solve, or ",
                     "unconstrained().visit and constrained");
    }
    if (reading().asymmetric) {
      detail::refuse(name(), ": visit would ignore that the distances are asymmetric; call solve, ",
                     "or asymmetric(make_problem(n, f)) with an f that calls between");
    }
    return visit_distances(*this, f);
  }

  /// The distance from a to b, for reports; loops want `visit`. It is infinite if the edge is
  /// forbidden. Named `distance`, it would make an instance
  /// pass for a `Problem`, without its constraints.
  double between(City a, City b) const {
    detail::check_index(a, size(), "the city");
    detail::check_index(b, size(), "the city");
    if (a == b) return 0;
    if (!metric()) return data_->weights(a, b);
    return detail::measure_in(*metric(), data_->points[a], data_->points[b]);
  }

  /// The length of a route. Throws unless it visits each city once, keeps the constraints and
  /// avoids forbidden edges. For a file with rules, see `with_rules`.
  template <Tour T>
  double length(const T& route) const {
    refuse_rules(*this, "length");
    check_tour(route, size());
    const std::vector<City> cities = detail::to_cities(route);
    rules_of(*this).check(cities);
    const double sum = measure_route(*this, cities);
    if (detail::is_forbidden(sum)) refuse_length(cities);
    return sum;
  }

  // The library's own ways in, which check nothing.

  friend detail::RouteRules rules_of(const Instance& instance) {
    const auto direction = static_cast<detail::Direction>(instance.reading().asymmetric);
    return {instance.size(), instance.constraints_, direction, 1};
  }

  friend void refuse_rules(const Instance& instance, const char* call) {
    if (!instance.has_rules()) return;
    detail::refuse(instance.name(), ": ", call,
                   " would ignore its rules; include <subtour/routing.hpp>, and call ",
                   "solve(instance) or use with_rules(instance) as the problem");
  }

  /// It refers to the instance.
  friend const detail::InstanceData& data_of(const Instance& instance) { return *instance.data_; }

  friend detail::Wording wording_of(const Instance& instance) {
    return {
        instance.name() + ": ",
        {instance, [](const Instance& own, City city) { return own.data_->in_message(city); }},
        instance.data_->network ? "" : "; to pass through places more than once, use --revisit"};
  }

  template <std::same_as<Instance> I>
  friend double measure_route(const I& instance, std::span<const City> route) {
    return visit_distances(instance, [&](const auto& problem) {
      return static_cast<double>(
          detail::true_length(detail::view(route), problem, instance.constraints().open));
    });
  }

  template <class F>
  friend decltype(auto) visit_distances(const Instance& instance, F&& f) {
    return instance.with_problem(f);
  }

 private:
  [[noreturn]] void refuse_length(const std::vector<City>& route) const {
    for (int stop = 0; stop < size() - static_cast<int>(constraints_.open); ++stop) {
      const City next = route[detail::after(stop, size())];
      if (detail::is_forbidden(between(route[stop], next))) {
        detail::refuse("the tour has the forbidden edge from ", data_->in_message(route[stop]),
                       " to ", data_->in_message(next));
      }
    }
    detail::refuse("the tour is so long that its sum overflows");
  }

  std::shared_ptr<const detail::InstanceData> data_;
  Constraints constraints_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
