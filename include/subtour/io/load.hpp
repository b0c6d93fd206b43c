#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/io/csv_matrix.hpp"
#include "subtour/detail/io/csv_points.hpp"
#include "subtour/detail/io/csv_separator.hpp"
#include "subtour/detail/io/tsplib.hpp"
#include "subtour/detail/problem/curve_order.hpp"

namespace subtour {

namespace detail {

inline InstanceData read_csv(std::string text, const LoadOptions& options, Source& source) {
  const CsvTable table = read_table(std::move(text), source);
  if (table.rows() == 0) source.refuse("it is empty");
  CsvMatrixReader matrix(table, options, source);
  if (options.input == Input::matrix || (!options.input && matrix.is_surely_matrix()))
    return matrix.read();
  CsvPointReader points(table, options, source);
  if (points.find_header() || options.input == Input::points) return points.read();
  if (!matrix.could_be_points())
    return matrix.is_matrix() || matrix.is_too_wide_for_points() ? matrix.read() : points.read();
  if (matrix.looks_like_distances() && !options.metric)
    source.refuse("it could be points or a matrix; use --input points or --input matrix");
  return points.read();
}

/// A tour joins near cities, so it is their distances that rounding must not erase.
inline void warn_of_rounding(const InstanceData& data, Source& source) {
  const auto is_whole = [](const Point& p) {
    return p.x == std::floor(p.x) && p.y == std::floor(p.y);
  };
  if (!data.metric || !is_integer(*data.metric) || is_spherical(*data.metric) ||
      std::ranges::all_of(data.points, is_whole))
    return;
  std::vector<City> order(data.cities);
  CurveOrder{}.fill(view(order), [&](City city) { return data.points[city]; });
  int lead_of_erased = 0;
  for (int position = 1; position < data.cities; ++position) {
    const double squared = ordering_norm<Norm::euclidean>(data.points[order[position - 1]],
                                                          data.points[order[position]]);
    if (squared > 0) lead_of_erased += squared < 1 ? 1 : -1;
  }
  if (lead_of_erased <= 0) return;
  source.warn("rounding to whole numbers erases most distances between near cities; --metric ",
              metric_names[static_cast<int>(norm_of(*data.metric))].name, " keeps them");
}

}  // namespace detail

/// Reads a TSPLIB problem, or points or a matrix as CSV, from a file's bytes. The content decides
/// which. Throws `InputError`, whose message begins with `name` and the line.
inline Instance parse_instance(std::string bytes, const LoadOptions& options = {},
                               const std::string& name = "input") {
  detail::Source source{name};
  std::string text = detail::decode(std::move(bytes), source);
  detail::InstanceData data;
  Constraints constraints;
  if (detail::looks_like_tsplib(text)) {
    detail::TsplibReader reader(text, options, source);
    data = reader.read();
    constraints.fixed_edges = reader.fixed_edges();
  } else {
    data = detail::read_csv(std::move(text), options, source);
  }
  if (data.name.empty()) data.name = std::filesystem::path(name).stem().string();
  detail::repair_utf8(data.name);
  detail::warn_of_rounding(data, source);
  data.warnings = std::move(source.warnings);
  try {
    return Instance(std::move(data)).with(std::move(constraints));
  } catch (const InputError& error) {
    source.refuse("FIXED_EDGES_SECTION: ", error.what());
  }
}

/// The same from a file.
inline Instance load(const std::filesystem::path& path, const LoadOptions& options = {}) {
  return parse_instance(detail::read_input(path), options, path.string());
}

}  // namespace subtour
