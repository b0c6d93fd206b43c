#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "subtour/detail/io/point_reader.hpp"
#include "subtour/detail/io/stop_reader.hpp"

namespace subtour::detail {

/// Reads a table of lines, each of which is to be drawn once in either direction. Stroke i is the
/// cities 2i and 2i + 1.
class StrokeReader {
 public:
  /// For a header that has x and y twice, and says which end each is of.
  static std::optional<StrokeReader> find(const TableJob& job) {
    if (job.input().value_or(Input::points) != Input::points || job.given.is_plane() ||
        job.given.is_degrees() || job.options.header == false)
      return {};
    for (int row = 0;
         row < std::min(job.table.rows() - 1, 5) && job.table.count_numbers(row, 2) < 2; ++row) {
      const Headings headings(job.table, row);
      const std::vector<int> xs = headings.suggesting(Role::x);
      const std::vector<int> ys = headings.suggesting(Role::y);
      if (xs.size() != 2 || ys.size() != 2 || !headings.suggesting(Role::distance).empty())
        continue;
      const int x_order = order_of(headings, xs);
      const int y_order = order_of(headings, ys);
      if (x_order < 0 || y_order < 0) continue;
      job.table.pass_over_title(row, job.source);
      return StrokeReader(job, {row + 1, headings.size(), {}, headings},
                          {xs[x_order], ys[y_order], xs[1 - x_order], ys[1 - y_order]});
    }
    return {};
  }

  InstanceData read(const Units& units) {
    layout_.columns[Role::x] = columns_[0];
    layout_.columns[Role::y] = columns_[1];
    layout_.columns[Role::name] = layout_.headings.first_with({"name", "label", "stroke", "id"});
    const InstanceData starts = PointReader(job_, layout_).read_places();
    ColumnLayout other = layout_;
    other.columns[Role::x] = columns_[2];
    other.columns[Role::y] = columns_[3];
    const InstanceData ends = PointReader(job_, other).read_places();

    InstanceData data;
    data.cities = checked_city_count(std::int64_t{2} * starts.cities);
    data.reading = starts.reading;
    data.reading.form = "strokes";
    data.reading.has_strokes = true;
    data.reading.columns.insert(data.reading.columns.begin() + 2, ends.reading.columns.begin(),
                                ends.reading.columns.begin() + 2);
    data.reading.unit = units.common_to(
        [&](int column) { return std::ranges::find(columns_, column) != columns_.end(); },
        job_.source);
    for (int stroke = 0; stroke < starts.cities; ++stroke) {
      const std::string name =
          starts.city_names.empty() ? text(stroke + 1) : starts.city_names[stroke];
      data.points.insert(data.points.end(), {starts.points[stroke], ends.points[stroke]});
      data.city_names.insert(data.city_names.end(), {name + " start", name + " end"});
    }
    read_rules(units, starts, data);
    return data;
  }

 private:
  StrokeReader(const TableJob& job, ColumnLayout layout, std::array<int, 4> columns)
      : job_(job), layout_(std::move(layout)), columns_(columns) {}

  /// Which of two columns is of a stroke's start, or -1 if their headings do not say.
  static int order_of(const Headings& headings, const std::vector<int>& columns) {
    const auto mark = [&](int column) {
      const std::string heading = headings[column];
      const std::size_t digit = heading.find_first_of("012");
      if (headings.suggests(column, Role::from)) return 0;
      return headings.suggests(column, Role::to) ? 1
             : digit == std::string::npos        ? -9
                                                 : heading[digit] - '0';
    };
    const int step = mark(columns[1]) - mark(columns[0]);
    return step == 1 ? 0 : step == -1 ? 1 : -1;
  }

  void read_rules(const Units& units, const InstanceData& starts, InstanceData& data) {
    // The words for the two ends are also those for a time window.
    ColumnLayout layout = layout_;
    layout.columns[Role::from] = columns_[2];
    layout.columns[Role::to] = columns_[3];
    const StopColumns columns(job_, layout);
    for (const StopRoleWords& words : stop_roles) {
      if (words.role != StopRole::after && columns.has(words.role))
        job_.source.refuse("strokes take only the rule \"after\", and not ", words.name);
    }
    std::vector<std::string> names = starts.city_names;
    for (int stroke = size_of(names); stroke < starts.cities; ++stroke)
      names.push_back(text(stroke + 1));
    StopReader({job_, layout, columns, units, {}, 2, std::move(names)}, data).read();
  }

  const TableJob& job_;
  ColumnLayout layout_;
  std::array<int, 4> columns_;
};

}  // namespace subtour::detail
