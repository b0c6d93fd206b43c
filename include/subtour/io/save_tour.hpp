#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include "subtour/detail/core/words.hpp"
#include "subtour/detail/io/escape.hpp"
#include "subtour/detail/io/route_length.hpp"
#include "subtour/detail/problem/network.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour {

namespace detail {

inline bool is_csv(const std::filesystem::path& path) {
  return lower_case(path.filename().string()).ends_with(".csv");
}

inline std::string tsplib_tour(const Instance& instance, const std::vector<City>& route,
                               double length) {
  std::string file = text(
      "NAME : ", on_one_line(instance.name()),
      ".tour\nCOMMENT : ", instance.constraints().open ? "Open path of length " : "Length ", length,
      instance.reading().asymmetric || instance.has_rules() ? ", in this direction" : "",
      "\nTYPE : TOUR\nDIMENSION : ", route.size(), "\nTOUR_SECTION\n");
  for (const City city : route) {
    Piece(city + 1).append_to(file);
    file += '\n';
  }
  return file + "-1\nEOF\n";
}

/// For each leg on a network, the places that it passes, with " > " between them.
inline std::vector<std::string> ways_of_legs(const InstanceData& data,
                                             const std::vector<City>& route, bool is_open) {
  const auto& network = shared_as<RoadNetwork>(data.network);
  const std::vector<int> places = network.expand(route, is_open);
  std::vector<std::string> ways(route.size());
  for (int index = 1, leg = 0; index < size_of(places); ++index) {
    if (places[index] == network.place(route[after(leg, size_of(route))])) {
      ++leg;
    } else {
      ways[leg] += (ways[leg].empty() ? "" : " > ") + data.place_names[places[index]];
    }
  }
  return ways;
}

/// `leg` is the distance to the next stop, so the legs add up to the length. `more(position)` gives
/// further cells, and their headings at -1.
inline std::string stops_csv(const Instance& instance, const std::vector<City>& route,
                             FunctionRef<std::string(int)> more = {}) {
  const InstanceData& data = data_of(instance);
  const bool is_open = instance.constraints().open;
  const auto ways = data.network ? ways_of_legs(data, route, is_open) : std::vector<std::string>();
  const bool has_points = instance.metric().has_value();
  const bool has_height =
      has_points && std::ranges::any_of(instance.points(), [](const Point& p) { return p.z != 0; });
  const bool in_degrees =
      instance.metric() == Metric::great_circle || instance.metric() == Metric::geom;
  std::string file = "order,city,name";
  if (has_points) file += in_degrees ? ",lat,lon" : ",x,y";
  file += has_height ? ",z,leg" : ",leg";
  file += text(data.reading.has_strokes ? ",stroke,pen" : "", more ? more(-1) : "",
               data.network ? ",via\n" : "\n");
  const int n = size_of(route);
  for (int position = 0; position < n; ++position) {
    const City city = route[position];
    file += text(position + 1, ',', city + 1, ',', csv_field(instance.city_name(city)));
    if (has_points) file += text(',', instance.points()[city].x, ',', instance.points()[city].y);
    if (has_height) file += text(',', instance.points()[city].z);
    const bool is_end = is_open && position == n - 1;
    const City next = route[after(position, n)];
    file += text(',', is_end ? 0 : instance.between(city, next));
    // With one stroke, the way back joins the same two cities.
    const bool draws = !is_end && next == (city ^ 1) && (n > 2 || position == 0);
    if (data.reading.has_strokes) file += text(',', city / 2 + 1, draws ? ",down" : ",up");
    file +=
        text(more ? more(position) : "", data.network ? ',' + csv_field(ways[position]) : "", '\n');
  }
  // Without the mark, spreadsheets read names in a legacy code page.
  return is_ascii(file) ? file : "\xef\xbb\xbf" + file;
}

}  // namespace detail

/// For a file that was read with `revisit`: the name of every place that a route passes, in order.
/// A closed route ends with its first place again. For any other file it is empty.
template <Tour T>
std::vector<std::string> places_along(const Instance& instance, const T& route) {
  const detail::InstanceData& data = data_of(instance);
  std::vector<std::string> names;
  if (!data.network) return names;
  for (const int place : detail::shared_as<detail::RoadNetwork>(data.network)
                             .expand(detail::to_cities(route), instance.constraints().open))
    names.push_back(data.place_names[place]);
  return names;
}

/// Writes a TSPLIB tour or, if the name ends in ".csv", the stops in order. A regular file is
/// replaced in one step; if that fails, `WriteError` is thrown and the old one is whole.
template <Tour T>
void save_tour(const std::filesystem::path& path, const Instance& instance, const T& route) {
  std::vector<City> cities;
  const double length = detail::length_to_save(instance, route, cities);
  detail::replace_file(path, detail::is_csv(path) ? detail::stops_csv(instance, cities)
                                                  : detail::tsplib_tour(instance, cities, length));
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
