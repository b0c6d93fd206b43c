#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/core/error.hpp"
#include "subtour/problem/metric_names.hpp"

namespace subtour {

/// What a file holds.
enum class Input : std::uint8_t {
  points,
  matrix,
  /// Rows of from, to and distance.
  edges,
};

/// The name of the enumerator.
constexpr std::string_view to_string(Input input) {
  if (input == Input::points) return "points";
  return input == Input::matrix ? "matrix" : "edges";
}

/// How a file was read.
struct Reading {
  /// A column that was used.
  struct Column {
    /// One of x, y, z, lat, lon, name, from, to, distance and reverse, or the role of a rule.
    std::string role;
    /// From 1, as `LoadOptions::columns` counts.
    int number = 0;
    /// Empty without a header.
    std::string heading{};
  };

  /// What the file holds.
  Input input = Input::points;
  /// For people, such as "a lower triangle with labels" or "TSPLIB points".
  std::string form{};
  /// Those that were used, in a table of points or edges.
  std::vector<Column> columns{};
  /// Nothing for a matrix or for edges.
  std::optional<Metric> metric{};
  /// Of lengths: "km" or "m" on the globe, the one that the file's numbers have, or else empty.
  std::string unit{};
  /// Whether distances have a direction.
  bool asymmetric = false;
  /// If they have, each direction counts.
  std::int64_t forbidden_edges = 0;
  /// Whether the rows are lines to draw. Stroke i then joins the cities 2i and 2i + 1, by a fixed
  /// edge.
  bool has_strokes = false;
};

/// One line for people.
inline std::string to_string(const Reading& reading) {
  std::string line = reading.form;
  for (const Reading::Column& column : reading.columns) {
    line += detail::text(&column == reading.columns.data() ? ": " : ", ", column.role,
                         " in column ", column.number);
    if (!column.heading.empty()) line += " (" + column.heading + ')';
  }
  if (reading.metric) {
    line += detail::text("; ", to_string(*reading.metric), " distances");
  } else {
    line += reading.asymmetric ? "; asymmetric distances" : "; symmetric distances";
  }
  line += " in " + (reading.unit.empty() ? "the file's unit" : reading.unit);
  if (const std::int64_t count = reading.forbidden_edges; count > 0)
    line += detail::text("; ", count, count == 1 ? " forbidden edge" : " forbidden edges");
  return line;
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
