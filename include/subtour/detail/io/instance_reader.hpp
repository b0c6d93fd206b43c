#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/io/other_formats.hpp"
#include "subtour/detail/io/stop_file.hpp"
#include "subtour/detail/io/table_form.hpp"
#include "subtour/detail/io/tsplib.hpp"
#include "subtour/detail/io/tsptw.hpp"
#include "subtour/detail/io/wrappers.hpp"
#include "subtour/detail/problem/curve_order.hpp"

namespace subtour::detail {

/// A tour joins near cities, so it is their distances that rounding must not erase.
inline void warn_of_rounding(const InstanceData& data, Source& source) {
  const auto is_whole = [](const Point& p) {
    return p.x == std::floor(p.x) && p.y == std::floor(p.y);
  };
  const std::optional<Metric> metric = data.reading.metric;
  if (!metric || !is_integer(*metric) || is_spherical(*metric) ||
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
              metric_names[static_cast<int>(norm_of(*metric))].name, " keeps them");
}

inline void read_stops_and_roads(const LoadOptions& options, const Constraints& constraints,
                                 InstanceData& data, Source& source) {
  const bool has_stops = !options.stops.empty();
  if (has_stops && (data.stops.has_rules() || data.reading.has_strokes ||
                    (options.revisit && binds(constraints))))
    source.refuse("it has rules or fixed edges of its own, so --stops does not apply");
  if (!has_stops && !data.stops.has_rules() && data.reading.input != Input::points &&
      GivenColumns(options.columns).has_rules())
    source.refuse(
        "it has no rows of stops; give the columns of rules in a table of their own, with --stops");
  if (has_stops) StopFile(options, data, source).read();
  if (!has_stops && options.revisit) turn_into_network(data, {}, source);
  apply_rule_options(options, data, source);
}

inline Instance read_instance(std::string bytes, const LoadOptions& options,
                              const std::string& name) {
  Source source{name};
  std::string text = without_fence(decode(std::move(bytes), source));
  InstanceData data;
  Constraints constraints;
  if (looks_like_tsplib(text)) {
    TsplibReader reader(text, options, source);
    data = reader.read();
    constraints = std::move(reader.constraints);
  } else if (const int n =
                 options.input.value_or(Input::matrix) == Input::matrix ? tsptw_size(text) : 0;
             n > 0) {
    data = read_tsptw(text, n, options, source);
  } else {
    refuse_other_formats(text, source);
    data = read_table(std::move(text), options, source);
  }
  if (data.name.empty()) data.name = std::filesystem::path(name).stem().string();
  repair_utf8(data.name);
  if (const auto metric = data.reading.metric) {
    if (is_spherical(*metric)) data.reading.unit = metric == Metric::geom ? "m" : "km";
    if (options.no_edge || options.directed == true)
      source.refuse("it holds points, to which ", options.no_edge ? "--no-edge" : "--directed yes",
                    " does not apply");
  }
  warn_of_rounding(data, source);
  for (City city = 0; data.reading.has_strokes && city < data.cities; city += 2)
    constraints.fixed_edges.push_back({city, city + 1});
  read_stops_and_roads(options, constraints, data, source);
  data.warnings = std::move(source.warnings);
  return catching<InputError>(
      [&] { return Instance(std::move(data)).with(std::move(constraints)); },
      [&](const InputError& error) -> Instance {
        source.refuse("FIXED_EDGES_SECTION: ", error.what());
      });
}

}  // namespace subtour::detail
