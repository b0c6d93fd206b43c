#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "subtour/io/numbers.hpp"
#include "subtour/problem/metrics.hpp"

namespace subtour {

/// What a CSV file holds.
enum class Input : std::uint8_t { points, matrix };

/// Overrides for what a reader would find out by itself.
struct LoadOptions {
  std::optional<Input> input{};
  std::optional<Metric> metric{};
  std::optional<Decimal> decimal{};
};

/// A metric by the name that files and the program give it.
struct MetricName {
  std::string_view name;
  Metric metric;
  /// The coordinates of a city in a TSPLIB file; 0 if TSPLIB has no such type.
  int axes;
};

inline constexpr std::array<MetricName, 13> metric_names{{
    {"euclidean", Metric::euclidean, 0},
    {"manhattan", Metric::manhattan, 0},
    {"maximum", Metric::maximum, 0},
    {"great-circle", Metric::great_circle, 0},
    {"euc_2d", Metric::rounded_euclidean, 2},
    {"euc_3d", Metric::rounded_euclidean, 3},
    {"man_2d", Metric::rounded_manhattan, 2},
    {"man_3d", Metric::rounded_manhattan, 3},
    {"max_2d", Metric::rounded_maximum, 2},
    {"max_3d", Metric::rounded_maximum, 3},
    {"ceil_2d", Metric::ceiled_euclidean, 2},
    {"att", Metric::att, 2},
    {"geo", Metric::geo, 2},
}};

namespace detail {

inline const MetricName* find_metric(std::string_view name) {
  const std::string lower = lower_case(name);
  for (const MetricName& entry : metric_names) {
    if (entry.name == lower) return &entry;
  }
  return nullptr;
}

}  // namespace detail
}  // namespace subtour
