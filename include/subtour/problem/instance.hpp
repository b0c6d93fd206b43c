#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "subtour/problem/constraints.hpp"
#include "subtour/problem/function_problem.hpp"
#include "subtour/problem/point_problem.hpp"

namespace subtour {

namespace detail {

/// The place of a pair in a lower triangle that is stored by rows, without its diagonal.
inline std::size_t triangle_index(City a, City b) {
  const auto row = static_cast<std::size_t>(std::max(a, b));
  return row * (row - 1) / 2 + static_cast<std::size_t>(std::min(a, b));
}

/// What a reader found in a file, already checked.
struct InstanceData {
  std::string name;
  int cities = 0;
  std::vector<std::string> city_names;
  std::vector<Point> points;
  std::optional<Metric> metric;
  std::vector<double> weights;  // Without a metric: the lower triangle.
  bool integer_weights = false;
  std::vector<std::string> warnings;
};

template <class Distance>
struct TriangleDistance {
  std::shared_ptr<const InstanceData> data;

  Distance operator()(City a, City b) const {
    return a == b ? 0 : static_cast<Distance>(data->weights[triangle_index(a, b)]);
  }
};

}  // namespace detail

/// A problem from a file: names, points or a matrix, and a metric known only at run time.
/// Copies share their data.
class Instance {
 public:
  explicit Instance(detail::InstanceData data)
      : data_(std::make_shared<const detail::InstanceData>(std::move(data))) {}

  const std::string& name() const { return data_->name; }
  int size() const { return data_->cities; }

  /// A city's name in the file, or else its number from 1.
  std::string city_name(City city) const {
    detail::check_index(city, size(), "the city");
    return data_->city_names.empty() ? detail::text(city + 1) : data_->city_names[city];
  }

  /// The points that distances come from or, for a matrix, any that the file gives for drawing.
  std::span<const Point> points() const { return data_->points; }
  /// Nothing for a matrix.
  std::optional<Metric> metric() const { return data_->metric; }
  /// What the reader accepted but a user should hear of.
  const std::vector<std::string>& warnings() const { return data_->warnings; }

  /// The file's fixed edges, and what `with` gave.
  const Constraints& constraints() const { return constraints_; }

  /// The same cities with another start, end or openness, and with more fixed edges: those that
  /// it has stay. Messages count cities from 1, as files do.
  [[nodiscard]] Instance with(Constraints constraints) const {
    const std::vector<Edge>& kept = constraints_.fixed_edges;
    constraints.fixed_edges.insert(constraints.fixed_edges.begin(), kept.begin(), kept.end());
    Instance changed = *this;
    changed.constraints_ = detail::RouteRules(size(), std::move(constraints), 1).given();
    return changed;
  }

  [[nodiscard]] Instance unconstrained() const {
    Instance changed = *this;
    changed.constraints_ = {};
    return changed;
  }

  /// Calls `f` with the concrete `Problem`; `f` returns one type for all of them. A problem alone
  /// would lose an open path or fixed edges, so those are refused: see `unconstrained`.
  template <class F>
  decltype(auto) visit(F&& f) const {
    if (detail::binds(constraints_)) {
      detail::refuse(name(),
                     ": visit would ignore the fixed edges or the open path; call solve, or ",
                     "unconstrained().visit and constrained");
    }
    return visit_distances(f);
  }

  /// One distance, for reports; loops want `visit`. Named `distance`, it would make an instance
  /// pass for a `Problem`, without its constraints.
  double between(City a, City b) const {
    detail::check_index(a, size(), "the city");
    detail::check_index(b, size(), "the city");
    if (a == b) return 0;
    if (!metric()) return data_->weights[detail::triangle_index(a, b)];
    return detail::with_metric(*metric(), [&](auto constant) {
      return static_cast<double>(
          detail::measure<constant.value>(data_->points[a], data_->points[b]));
    });
  }

  /// The length of a route. Throws unless it visits each city once and keeps the constraints.
  template <Tour T>
  double length(const T& route) const {
    check_tour(route, size());
    const std::vector<City> cities = detail::to_cities(route);
    detail::RouteRules(size(), constraints_, 1).check(cities);
    return visit_distances([&](const auto& problem) {
      const auto order = detail::view(cities);
      return static_cast<double>(constraints_.open ? detail::open_length(order, problem)
                                                   : detail::closed_length(order, problem));
    });
  }

 private:
  template <class F>
  decltype(auto) visit_distances(F&& f) const {
    if (metric()) {
      return detail::with_metric(*metric(), [&](auto constant) -> decltype(auto) {
        const PointProblem<constant.value, std::vector<Point>> problem({data_, &data_->points}, {});
        return f(problem);
      });
    }
    if (data_->integer_weights) {
      const FunctionProblem problem(size(), detail::TriangleDistance<std::int64_t>{data_});
      return f(problem);
    }
    const FunctionProblem problem(size(), detail::TriangleDistance<double>{data_});
    return f(problem);
  }

  std::shared_ptr<const detail::InstanceData> data_;
  Constraints constraints_;
};

}  // namespace subtour
