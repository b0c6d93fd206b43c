#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "subtour/detail/io/column_layout.hpp"
#include "subtour/detail/io/pair_layout.hpp"
#include "subtour/detail/io/unused_columns.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour::detail {

/// Reads one city from each row of a table.
class PointReader {
 public:
  PointReader(const TableJob& job, const ColumnLayout& layout)
      : job_(job),
        table_(job.table),
        layout_(layout),
        in_degrees_(layout.columns.are_in_degrees()),
        x_(layout.columns[in_degrees_ ? Role::lat : Role::x]),
        y_(layout.columns[in_degrees_ ? Role::lon : Role::y]),
        hemispheres_(job, layout) {}

  InstanceData read() {
    read_rows();
    data_.ids = ids_of_rows(table_, layout_);
    refuse_total_row();
    warn_of_unused_columns(job_, layout_);
    warn_of_number_in_name();
    if (!in_degrees_ && x_ != y_ && !job_.options.metric && !job_.given.has(Role::x))
      warn_of_degrees();
    return std::move(data_);
  }

  /// The same without a look at the table as a whole.
  InstanceData read_places() {
    read_rows();
    return std::move(data_);
  }

 private:
  void read_rows() {
    data_.cities = table_.rows() - layout_.first_row;
    if (data_.cities > limits::cities)
      job_.source.refuse(data_.cities, " cities are more than the limit of ", limits::cities);
    const Metric metric =
        job_.options.metric.value_or(in_degrees_ ? Metric::great_circle : Metric::euclidean);
    data_.reading = {Input::points, "points", columns_for_reading(table_, layout_), metric};
    const Decimal decimal = x_ == y_
                                ? decimal_of_pairs()
                                : find_decimal(job_, layout_, in_degrees_ || is_spherical(metric));
    PointChecker checker(metric, data_.cities);
    data_.points.reserve(data_.cities);
    for (int row = layout_.first_row; row < table_.rows(); ++row) read_city(row, decimal, checker);
  }

  /// Each cell of a pair, or else the whole cell, so that a message can cite it.
  std::array<std::string_view, 2> coordinates(int row) const {
    if (x_ != y_) return {table_.cell(row, x_), table_.cell(row, y_)};
    auto halves = pair_in(table_.cell(row, x_));
    if (layout_.longitude_is_first) std::swap(halves[0], halves[1]);
    return halves[0].empty() ? std::array{table_.cell(row, x_), std::string_view()} : halves;
  }

  Decimal decimal_of_pairs() const {
    DecimalSurvey survey;
    for (int row = layout_.first_row; row < table_.rows() && !survey.is_proven(); ++row) {
      for (const std::string_view half : coordinates(row)) survey.see(half, table_.line(row));
    }
    return job_.options.decimal ? *job_.options.decimal
                                : survey.verdict(Decimal::point, in_degrees_, job_.source);
  }

  void read_city(int row, Decimal decimal, PointChecker& checker) {
    check_width(table_, layout_, row, job_.source);
    const auto value = [&](std::string_view word, int column, const char* what) {
      const auto place = [&] { return text(what, " (column ", table_.number(column), ')'); };
      return column < 0 ? 0 : number_at(word, decimal, job_.source, table_.line(row), place);
    };
    const auto [x, y] = coordinates(row);
    const int z = layout_.columns[Role::z];
    const Point point =
        hemispheres_.signed_place(row, {value(x, x_, in_degrees_ ? "the latitude" : "x"),
                                        value(y, y_, in_degrees_ ? "the longitude" : "y"),
                                        value(table_.cell(row, z), z, "z")});
    if (const std::string fault = checker.fault(point); !fault.empty())
      job_.source.refuse_at(table_.line(row), fault);
    data_.points.push_back(point);
    if (!layout_.columns.has(Role::name)) return;
    const std::string_view name = table_.cell(row, layout_.columns[Role::name]);
    data_.city_names.push_back(name.empty() ? text(data_.points.size()) : std::string(name));
  }

  /// A spreadsheet's sums would otherwise become a faraway city.
  void refuse_total_row() const {
    Point sum;
    for (City city = 0; city + 1 < data_.cities; ++city)
      sum = {sum.x + data_.points[city].x, sum.y + data_.points[city].y};
    const auto is_sum = [](double value, double of, double tolerance) {
      return std::abs(of - value) <= tolerance * std::abs(of);
    };
    const Point& last = data_.points.back();
    const std::int64_t line = table_.line(table_.rows() - 1);
    if (data_.city_names.size() >= 3 && is_total(data_.city_names.back()) &&
        is_sum(last.x, sum.x, 1e-3))
      job_.source.refuse_at(line, "the row holds the sums of the others; remove it");
    if (data_.cities > 5 && sum.x * sum.y != 0 && is_sum(last.x, sum.x, 1e-6) &&
        is_sum(last.y, sum.y, 1e-6))
      job_.source.warn("line ", line, " is read as a city, but it holds the sums of the others");
  }

  /// Between blanks, "Pier 4" pushes the coordinates into a column that few rows have.
  void warn_of_number_in_name() const {
    const int next = std::max({x_, y_, layout_.columns[Role::z]}) + 1;
    const int name = layout_.columns[Role::name];
    if (table_.separator() != Table::blanks || name < 0 || name != std::min(x_, y_) - 1 ||
        is_numeric_column(table_, layout_.first_row, next))
      return;
    for (int row = layout_.first_row; row < table_.rows(); ++row) {
      if (!is_number(table_.cell(row, next))) continue;
      return job_.source.warn("line ", table_.line(row), " has one number more than most; if ",
                              "that is part of its name, put the name in quotes");
    }
  }

  /// Made-up points begin near the origin. Places on the globe lie away from it, or span the
  /// longitudes, and have fractions.
  void warn_of_degrees() const {
    Box box;
    int lead_of_fractions = 0;
    for (const Point& point : data_.points) {
      box.include(point);
      const auto is_round = [](double value) {
        return std::abs(value * 20 - std::round(value * 20)) < 1e-9;
      };
      lead_of_fractions += is_round(point.x) && is_round(point.y) ? -1 : 1;
    }
    const auto reach = [&](int axis) {
      return std::max(-coordinate(box.low, axis), coordinate(box.high, axis));
    };
    const auto is_away = [&](int axis) {
      return reach(axis) > 2 && reach(axis) > 2 * box.extent(axis);
    };
    const int across = reach(1) > 90 ? 1 : 0;
    const bool spans_globe =
        box.extent(across) > 180 && reach(across) > 110 && reach(1 - across) < 80;
    const bool fits = reach(across) <= 180 && reach(1 - across) <= 90;
    if (!fits || lead_of_fractions <= 0 || data_.cities < 3 ||
        !(is_away(0) || is_away(1) || spans_globe))
      return;
    job_.source.warn(
        "the coordinates look like degrees, but are read as a plane; for the globe use ",
        "--columns lat=COLUMN,lon=COLUMN, and for the plane --columns x=", table_.number(x_),
        ",y=", table_.number(y_));
  }

  const TableJob& job_;
  const Table& table_;
  const ColumnLayout& layout_;
  bool in_degrees_;
  /// For degrees, the latitude and the longitude.
  int x_;
  int y_;
  Hemispheres hemispheres_;
  InstanceData data_;
};

}  // namespace subtour::detail
