#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/io/csv_splitter.hpp"
#include "subtour/detail/io/quotes.hpp"
#include "subtour/detail/io/stop_reader.hpp"
#include "subtour/detail/problem/network.hpp"

namespace subtour::detail {

/// Makes a network of the listed distances, and keeps only the stops as cities. Without `stops`,
/// every place is one.
inline void turn_into_network(InstanceData& data, std::vector<int> stops, const Source& source) {
  if (data.reading.metric) source.refuse("it holds points, to which --revisit does not apply");
  const bool is_directed = data.reading.asymmetric;
  std::vector<Road> roads;
  for (City from = 0; from < data.cities; ++from) {
    const auto add = [&](City to, double length) {
      if (is_directed ? to != from : to > from) roads.push_back({from, to, length, is_directed});
    };
    for (City to = 0; data.weights.arcs.empty() && to < data.cities; ++to)
      add(to, to == from ? 0 : data.weights(from, to));
    for (int arc = 0; !data.weights.arcs.empty() && arc < size_of(data.weights.arcs[from]); ++arc)
      add(data.weights.arcs[from][arc].to, data.weights.arcs[from][arc].length);
  }
  if (stops.empty()) view(stops = std::vector<int>(data.cities)).set_identity();
  const auto name = [&](int place) { return data.in_message(place); };
  const auto network = catching<InputError>(
      [&] { return std::make_shared<const RoadNetwork>(data.cities, roads, stops, name); },
      [&](const InputError& error) -> std::shared_ptr<const RoadNetwork> {
        source.refuse(error.what());
      });

  data.place_names = std::exchange(data.city_names, {});
  for (int place = size_of(data.place_names); place < data.cities; ++place)
    data.place_names.push_back(text(place + 1));
  const std::vector<Point> points = std::exchange(data.points, {});
  data.reading.form += text(", as a network of ", data.cities, " places");
  data.reading.forbidden_edges = 0;
  data.cities = size_of(stops);
  data.weights = {};
  data.weights.are_whole = true;
  for (City high = 0; high < data.cities; ++high) {
    data.city_names.push_back(data.place_names[stops[high]]);
    if (!points.empty()) data.points.push_back(points[stops[high]]);
    for (City low = 0; low < high; ++low) {
      data.weights.upwards.push_back(network->distance(low, high));
      if (is_directed) data.weights.downwards.push_back(network->distance(high, low));
      for (const double length : {network->distance(low, high), network->distance(high, low)}) {
        data.reading.forbidden_edges += static_cast<int>(is_forbidden(length));
        data.weights.are_whole &= length == std::floor(length) && length <= 0x1p53 / data.cities;
      }
    }
  }
  data.network = network;
}

/// Reads a table that names stops of another file, and gives their rules.
class StopFile {
 public:
  StopFile(const LoadOptions& options, InstanceData& data, Source& whole)
      : options_(options),
        data_(data),
        whole_(whole),
        source_{options.stops.string()},
        given_(options.columns),
        index_(data.city_names, data.cities),
        table_(split(decode(read_input(options.stops), source_))) {}

  void read() {
    if (table_.rows() == 0) source_.refuse("it is empty");
    const TableJob job{table_, options_, given_, source_};
    ColumnLayout layout = find_layout();
    // A name may look like a number with a unit, so the names are read first.
    std::vector<City> cities = read_names(layout);
    const Units units(table_);
    const StopColumns columns(job, layout);
    if (options_.revisit) {
      turn_into_network(data_, cities, whole_);
      view(cities).set_identity();
    } else if (columns.empty()) {
      source_.refuse("it has no column of rules; to visit only these stops, add --revisit");
    }
    StopReader({job, layout, columns, units, std::move(cities)}, data_).read();
    whole_.warnings.insert(whole_.warnings.end(), source_.warnings.begin(), source_.warnings.end());
  }

 private:
  /// It may have no numbers to tell the separator by, so its first line does.
  Table split(std::string text) {
    const std::string_view first = Lines(trimmed(text)).peek();
    char separator = index_.find(trimmed(first)) != NameIndex::unknown ? '\x1f' : Table::blanks;
    std::ptrdiff_t most = 0;
    for (const char tried : {',', ';', '\t', '|'}) {
      const auto count = std::ranges::count(without_quoted_words(first), tried);
      if (count > most && separator != '\x1f') separator = tried;
      most = std::max(most, count);
    }
    const bool is_one_heading = most == 0 && trimmed(first).find(' ') == std::string_view::npos;
    return CsvSplitter::split(std::move(text), is_one_heading ? '\x1f' : separator, &source_);
  }

  /// The column of names is the first in which the last row has a known one.
  ColumnLayout find_layout() {
    const int last = table_.rows() - 1;
    const Headings headings(table_, 0);
    int column = headings.first_with({"name", "stop", "place", "city", "location", "node", "id"});
    for (int tried = 0;
         tried < table_.width(last) && (column < 0 || index_.find(table_.cell(last, column)) < 0);
         ++tried) {
      if (is_label(table_.cell(last, tried)) && index_.find(table_.cell(last, tried)) >= 0)
        column = tried;
    }
    ColumnLayout layout;
    layout.columns[Role::name] = std::max(column, 0);
    const bool has_header =
        options_.header == true ||
        index_.find(table_.cell(0, layout.columns[Role::name])) == NameIndex::unknown;
    const bool is_bare_list = table_.width(0) == 1 && column < 0 &&
                              !is_one_of(lower_case(table_.cell(0, 0)),
                                         {"stops", "item", "items", "places", "pick", "picks"});
    if (has_header && !is_bare_list) layout = {1, headings.size(), layout.columns, headings};
    if (layout.first_row > last) source_.refuse("there are no stops after the header");
    return layout;
  }

  std::vector<City> read_names(const ColumnLayout& layout) {
    std::vector<City> cities;
    std::vector<bool> seen(data_.cities);
    for (int row = layout.first_row; row < table_.rows(); ++row) {
      if (layout.first_row > 0) check_width(table_, layout, row, source_);
      const std::string_view name = table_.cell(row, layout.columns[Role::name]);
      const City city = index_.find(name);
      if (city == NameIndex::unknown)
        source_.refuse_at(
            table_.line(row), options_.revisit ? "no road reaches the stop " : "there is no stop ",
            cited(name), options_.revisit ? ", which is not in " : " in ", whole_.name);
      if (city == NameIndex::ambiguous)
        source_.refuse_at(table_.line(row), "several cities have the name ", cited(name));
      if (seen[city])
        source_.refuse_at(table_.line(row), "the stop ", cited(name), " has a second row");
      seen[city] = true;
      cities.push_back(city);
    }
    return cities;
  }

  const LoadOptions& options_;
  InstanceData& data_;
  Source& whole_;
  Source source_;
  GivenColumns given_;
  NameIndex index_;
  Table table_;
};

}  // namespace subtour::detail
