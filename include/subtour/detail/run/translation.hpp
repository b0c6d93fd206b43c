#pragma once

#include <limits>
#include <span>
#include <vector>

#include "subtour/detail/run/any_member.hpp"

namespace subtour::detail {

/// How the cycles that operators see stand to the caller's routes. Here they are the same. Under a
/// `RouteTranslation` cities may be renumbered or merged, and a cycle may stand for a path.
class Translation {
 public:
  /// The true length of one of the caller's routes.
  using Measure = FunctionRef<AnyLength(std::span<const City> route, bool is_open)>;

  Translation(int n, Measure measure) : cities(n), cycle_size(n), measure_(measure) {}
  Translation(const Translation&) = delete;
  Translation& operator=(const Translation&) = delete;
  virtual ~Translation() = default;

  /// The same cycle in the caller's numbers, or in the operators'.
  virtual void to_outer(std::vector<City>& /*cycle*/) const {}
  virtual void to_inner(std::vector<City>& /*cycle*/) const {}

  virtual void to_route(std::vector<City>& /*cycle*/) const {}
  /// For any order of the caller's cities.
  virtual void to_cycle(std::vector<City>& /*route*/) const {}

  virtual void check(const std::vector<City>& route, const char* what) const {
    check_size(route, cities, what);
    name_the_fault(route, what);
  }

  /// Puts a member into the caller's terms, and measures it afresh.
  [[gnu::cold, gnu::noinline]] void show(AnyMember& member) const {
    to_route(member.tour);
    member.length = measure_(member.tour, is_open_);
    if (member.source.is_length) member.cost = member.length.as<double>();
    if (member.cost >= least_unwanted_cost) member.cost = infinite_value();
  }

  /// Checks one of the caller's routes, and returns its cycle.
  [[gnu::cold, gnu::noinline]] std::vector<City> cycle_of(std::vector<City> route,
                                                          const char* what) const {
    check(route, what);
    to_cycle(route);
    return route;
  }

  /// Of the caller's problem.
  int cities;
  int cycle_size;
  bool is_identity = true;
  /// The operators' units in one of the caller's.
  double scale = 1;
  /// The caller sees costs from here up as infinite.
  double least_unwanted_cost = std::numeric_limits<double>::max();

 protected:
  bool is_open_ = false;

 private:
  Measure measure_;
};

/// Measures routes by `problem`, to which the result refers.
template <Problem P>
Translation::Measure measure_by(const P& problem) {
  return {problem, [](const P& own, std::span<const City> route, bool is_open) {
            return true_length(view(route), own, is_open);
          }};
}

}  // namespace subtour::detail
