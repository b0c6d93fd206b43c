#pragma once

#include <array>
#include <optional>
#include <vector>

#include "subtour/core/tour.hpp"

namespace subtour::detail {

/// The rules that a file gives its stops. Each list but the pairs is empty, or has a value for each
/// city.
struct StopData {
  /// Earliest, latest and service.
  std::vector<std::array<double, 3>> windows;
  /// The distance in a unit of time.
  double speed = 1;
  /// Whether times are minutes of a day.
  bool has_clock = false;
  /// Where times have a unit, the user gives a speed for each hour.
  double times_in_an_hour = 1;
  std::vector<double> loads;
  double capacity = 0;
  std::vector<Edge> pairs;
  std::vector<int> groups;
  std::vector<double> prizes;
  std::optional<double> budget;

  bool chooses() const { return !groups.empty() || !prizes.empty(); }
  bool has_rules() const {
    return chooses() || !windows.empty() || !loads.empty() || !pairs.empty();
  }
};

}  // namespace subtour::detail
