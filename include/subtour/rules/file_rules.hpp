#pragma once

#include "subtour/detail/host/begin.inc"

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "subtour/problem/instance.hpp"
#include "subtour/rules/capacity.hpp"
#include "subtour/rules/groups.hpp"
#include "subtour/rules/precedences.hpp"
#include "subtour/rules/prizes.hpp"
#include "subtour/rules/time_windows.hpp"
#include "subtour/rules/with_rules.hpp"

// What a file holds is known only at run time, so one type of problem stands for all files.
namespace subtour {

namespace detail {

class FileDistances : public HasFixedDistances {
 public:
  explicit FileDistances(const Instance& instance)
      : instance_(instance), data_(&data_of(instance_)), metric_(instance.metric()) {}

  int size() const { return data_->cities; }

  double distance(City from, City to) const {
    if (!metric_) return data_->weights(from, to);
    const Point& a = data_->points[from];
    const Point& b = data_->points[to];
    if (metric_ == Metric::euclidean) return measure<Metric::euclidean>(a, b);
    if (metric_ == Metric::rounded_euclidean)
      return static_cast<double>(measure<Metric::rounded_euclidean>(a, b));
    return measure_in(*metric_, a, b);
  }

  bool has_places() const { return metric_.has_value(); }
  Point embedded_point(City city) const {
    return embedded(data_->points[city], metric_.value_or(Metric{}));
  }
  Norm norm() const { return norm_of(metric_.value_or(Metric{})); }

 private:
  Instance instance_;
  const InstanceData* data_;
  std::optional<Metric> metric_;
};

/// One of the library's rules, if the file has it.
template <class R>
class IfGiven : public R {
 public:
  using Segment = typename R::Segment;

  IfGiven(bool is_given, R rule) : R(std::move(rule)), is_given_(is_given) {}

  bool is_absent() const { return !is_given_ || std::derived_from<R, ShapesRoute>; }
  Segment segment(City city) const { return is_given_ ? R::segment(city) : Segment{}; }
  Segment join(const Segment& a, const Segment& b, double distance) const {
    return is_given_ ? R::join(a, b, distance) : Segment{};
  }

  void declare(Demands& demands) const {
    if (is_given_) R::declare(demands);
  }

  std::optional<Breach> walk(std::span<Visit> visits, const StopNames& names) const {
    if constexpr (HasViolation<R>) {
      if (is_given_) return R::walk(visits, names);
    }
    return {};
  }

 private:
  bool is_given_;
};

inline IfGiven<TimeWindows> windows_of(const StopData& stops, int n) {
  std::vector<TimeWindow> windows(n);
  for (City city = 0; city < size_of(stops.windows); ++city)
    windows[city] = {stops.windows[city][0], stops.windows[city][1], stops.windows[city][2]};
  return {!stops.windows.empty(), TimeWindows(std::move(windows)).at_speed(stops.speed)};
}

[[gnu::cold]] inline StopNames names_of(const Instance& instance) {
  const InstanceData& data = data_of(instance);
  StopNames names{instance.name() + ": ", {}, data.stops.has_clock};
  for (City city = 0; city < data.cities; ++city) names.names.push_back(data.in_message(city));
  return names;
}

}  // namespace detail

/// A file's problem under its constraints, its own rules if it has any, and these.
template <std::same_as<Instance> I, class... Rules>
auto with_rules(const I& instance, Rules... rules) {
  static_assert(detail::expect_rules<Rules...>());
  const detail::StopData& stops = data_of(instance).stops;
  using detail::IfGiven;
  return detail::make_ruled(
      std::make_shared<const detail::FileDistances>(instance), rules_of(instance),
      detail::names_of(instance), detail::windows_of(stops, instance.size()),
      IfGiven(!stops.loads.empty(), Capacity(stops.loads, stops.capacity)),
      Precedences(stops.pairs), IfGiven(!stops.groups.empty(), Groups(stops.groups)),
      IfGiven(!stops.prizes.empty(),
              stops.budget ? Prizes(stops.prizes, *stops.budget) : Prizes(stops.prizes)),
      std::move(rules)...);
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
