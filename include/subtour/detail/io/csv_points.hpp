#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/detail/io/cell_numbers.hpp"
#include "subtour/detail/io/csv_header.hpp"
#include "subtour/io/load_options.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour::detail {

/// Reads one city from each row of a table.
class CsvPointReader {
 public:
  CsvPointReader(const CsvTable& table, const LoadOptions& options, Source& source)
      : table_(table), options_(options), source_(source) {}

  /// Looks for a row that names the coordinates. The last of several before the data is the header.
  bool find_header() {
    for (int row = 0; row < std::min(table_.rows(), longest_title); ++row) {
      const bool has_numbers = table_.count_numbers(row, 2) == 2;
      if (has_numbers && header_ >= 0) break;
      if (has_numbers) continue;
      const Headings headings(table_, row, source_);
      if (headings.in_degrees() || headings.in_plane()) header_ = row;
    }
    return header_ >= 0;
  }

  InstanceData read() {
    if (header_ >= 0) {
      follow_header();
    } else {
      guess_columns();
    }
    data_.cities = table_.rows() - first_row_;
    if (data_.cities > limits::cities)
      source_.refuse(data_.cities, " cities are more than the limit of ", limits::cities);
    const Metric metric =
        options_.metric.value_or(columns_.in_degrees ? Metric::great_circle : Metric::euclidean);
    const Decimal decimal = options_.decimal
                                ? *options_.decimal
                                : survey_decimals(columns_.in_degrees || is_spherical(metric));
    PointChecker checker(metric, data_.cities);
    data_.metric = metric;
    for (int row = first_row_; row < table_.rows(); ++row) read_city(row, decimal, checker);
    refuse_total_row();
    return std::move(data_);
  }

 private:
  static constexpr int longest_title = 100;

  /// A spreadsheet's sums would otherwise become a faraway city.
  void refuse_total_row() const {
    if (data_.city_names.size() < 3 ||
        !is_one_of(lower_case(data_.city_names.back()), {"total", "totals", "grand total", "sum"}))
      return;
    double sum = 0;
    for (City city = 0; city + 1 < data_.cities; ++city) sum += data_.points[city].x;
    if (std::abs(sum - data_.points.back().x) <= 1e-3 * std::abs(sum))
      source_.refuse_at(table_.line(table_.rows() - 1),
                        "the row holds the sums of the others; remove it");
  }

  /// Fills `cells_`. Between blanks, words in a row make one cell, so that "New York" is one name.
  void split(int row) {
    cells_.clear();
    const bool joins_words =
        table_.separator() == CsvTable::blanks && (header_ < 0 || table_.width(row) > width_);
    bool after_word = false;
    for (int column = 0; column < table_.width(row); ++column) {
      const std::string_view cell = table_.cell(row, column);
      const bool is_word = joins_words && !is_number(cell) && !is_no_number(cell);
      if (is_word && after_word) {
        cells_.back() = {cells_.back().data(), cell.data() + cell.size()};
      } else {
        cells_.push_back(cell);
      }
      after_word = is_word;
    }
  }

  std::string_view cell(int column) const {
    return column < size_of(cells_) ? cells_[column] : std::string_view();
  }
  bool is_coordinate(int column) const {
    return column == columns_.x || column == columns_.y || column == columns_.z;
  }

  int first_text_column() {
    split(first_row_);
    for (int column = 0; column < size_of(cells_); ++column) {
      if (!is_coordinate(column) && !cell(column).empty() && !is_number(cell(column)))
        return column;
    }
    return -1;
  }

  void follow_header() {
    const Headings headings(table_, header_, source_);
    const auto degrees = headings.in_degrees();
    const auto plane = headings.in_plane();
    const bool wants_plane = options_.metric && !is_spherical(*options_.metric);
    columns_ = degrees && !(plane && wants_plane) ? *degrees : plane.value_or(PointColumns{});
    if (degrees && plane && !options_.metric)
      source_.warn(
          "latitude and longitude are used, not x and y; for those, use --metric euclidean");
    if (!degrees && options_.metric && is_spherical(*options_.metric))
      source_.warn("x is read as the latitude and y as the longitude");
    width_ = headings.size();
    first_row_ = header_ + 1;
    if (first_row_ == table_.rows())
      source_.refuse_at(table_.line(header_), "there are no cities after the header");
    table_.pass_over_title(header_, source_);
    columns_.name =
        headings.first_with({"name", "label", "stop", "city", "place", "location", "address"});
    if (columns_.name < 0 || is_coordinate(columns_.name)) columns_.name = first_text_column();
    if (columns_.name < 0) columns_.name = headings.first_with({"id"});
    if (is_coordinate(columns_.name)) columns_.name = -1;
    if (is_empty_column(columns_.z)) columns_.z = -1;
  }

  bool is_empty_column(int column) const {
    for (int row = first_row_; row < table_.rows() && column >= 0; ++row) {
      if (!table_.cell(row, column).empty()) return false;
    }
    return true;
  }

  /// The columns that hold a number in most of the first rows.
  std::vector<int> numeric_columns() {
    std::vector<int> leads;
    const int end = std::min(table_.rows(), first_row_ + 50);
    for (int row = first_row_; row < end; ++row) {
      split(row);
      leads.resize(std::max(leads.size(), cells_.size()));
      for (int column = 0; column < size_of(cells_); ++column)
        leads[column] += static_cast<int>(is_number(cell(column)) || is_no_number(cell(column)));
    }
    std::vector<int> columns;
    for (int column = 0; column < size_of(leads); ++column) {
      if (2 * leads[column] >= end - first_row_) columns.push_back(column);
    }
    return columns;
  }

  /// Whether a column counts the rows. One that merely might, being whole and rising beside
  /// fractions, is refused.
  bool is_row_number(const std::vector<int>& numeric) {
    bool counts = table_.rows() - first_row_ > 1;
    bool rises = counts;
    bool others_are_whole = true;
    double previous = 0;
    for (int row = first_row_; row < table_.rows() && rises; ++row) {
      split(row);
      const double value = parse_number(cell(numeric[0])).value_or(0.5);
      rises = value == std::floor(value) && (row == first_row_ || value > previous);
      counts = counts && rises && (row == first_row_ || value == previous + 1);
      others_are_whole =
          others_are_whole && cell(numeric.back()).find_first_of(".,") == std::string_view::npos;
      previous = value;
    }
    if (!counts && rises && !others_are_whole && table_.rows() - first_row_ > 5) {
      source_.refuse("column ", numeric[0] + 1,
                     " is ambiguous: it could be ids or x; add a header such as id,x,y or x,y,z");
    }
    return counts;
  }

  void guess_columns() {
    while (first_row_ < table_.rows() && table_.count_numbers(first_row_, 2) < 2) ++first_row_;
    if (first_row_ == table_.rows())
      source_.refuse_at(table_.line(0),
                        "found neither TSPLIB keywords nor a row with two coordinates");
    std::vector<int> numeric = numeric_columns();
    int ids = -1;
    if (numeric.size() > 2 && is_row_number(numeric)) {
      ids = numeric[0];
      numeric.erase(numeric.begin());
      source_.warn("column ", ids + 1,
                   " counts the rows, so it is taken for ids; a header would make that certain");
    }
    if (numeric.size() < 2 || numeric.size() > 3) {
      source_.refuse_at(table_.line(first_row_), table_.rows() - first_row_, " rows of ",
                        numeric.size(),
                        " numbers are neither a square matrix nor plainly points; a header can "
                        "name the columns x, y or lat, lon");
    }
    const bool has_height =
        numeric.size() == 3 && !(options_.metric && is_spherical(*options_.metric));
    columns_ = {numeric[0], numeric[1], has_height ? numeric[2] : -1};
    columns_.name = first_text_column();
    if (columns_.name < 0) columns_.name = ids;
    width_ = numeric.back() + 1;
    check_rows_above();
  }

  /// A broken first row must not pass for a title, nor a misspelt header of degrees for a plane.
  void check_rows_above() {
    if (first_row_ == 0) return;
    const int above = first_row_ - 1;
    split(above);
    const auto is_value = [&](int column) {
      return is_number(cell(column)) || is_no_number(cell(column));
    };
    if (table_.separator() != CsvTable::blanks && (is_value(columns_.x) || is_value(columns_.y))) {
      source_.refuse_at(table_.line(above), "a coordinate is missing or is not a finite number");
    }
    if (Headings(table_, above, source_).has_lone_degrees() && !options_.metric) {
      source_.refuse_at(table_.line(above),
                        "the header must name both a latitude and a longitude column");
    }
    if (table_.width(above) < width_) return table_.pass_over_title(first_row_, source_);
    table_.pass_over_title(above, source_);
    source_.warn("line ", table_.line(above),
                 " names no x, y or lat, lon, so it is skipped and columns ", columns_.x + 1,
                 " and ", columns_.y + 1, " are taken for x and y");
  }

  Decimal survey_decimals(bool in_degrees) {
    DecimalSurvey survey;
    for (int row = first_row_; row < table_.rows(); ++row) {
      split(row);
      for (const int column : {columns_.x, columns_.y, columns_.z}) {
        if (column >= 0) survey.see(cell(column), table_.line(row));
      }
    }
    return survey.verdict(table_.usual_decimal(), in_degrees, source_);
  }

  /// A number past the last column means that the fields have slipped, as by a bare decimal comma.
  void check_width(int row) const {
    for (int column = width_; column < size_of(cells_); ++column) {
      if (!is_number(cell(column))) continue;
      source_.refuse_at(table_.line(row), "the row has ", cells_.size(), " fields, but ",
                        header_ >= 0 ? "the header has " : "the others have ", width_,
                        "; a field with the separator in it needs quotes");
    }
  }

  void read_city(int row, Decimal decimal, PointChecker& checker) {
    split(row);
    check_width(row);
    const auto value = [&](int column, const char* what) {
      return column < 0 ? 0
                        : number_at(
                              cell(column), decimal, source_, table_.line(row),
                              [&] { return text(what, " (column ", column + 1, ')'); });
    };
    const Point point{value(columns_.x, columns_.in_degrees ? "the latitude" : "x"),
                      value(columns_.y, columns_.in_degrees ? "the longitude" : "y"),
                      value(columns_.z, "z")};
    if (const std::string fault = checker.fault(point); !fault.empty())
      source_.refuse_at(table_.line(row), fault);
    data_.points.push_back(point);
    if (columns_.name >= 0)
      data_.city_names.push_back(cell(columns_.name).empty() ? text(data_.points.size())
                                                             : std::string(cell(columns_.name)));
  }

  const CsvTable& table_;
  const LoadOptions& options_;
  Source& source_;
  InstanceData data_;
  PointColumns columns_;
  int header_ = -1;
  int first_row_ = 0;
  int width_ = 0;
  std::vector<std::string_view> cells_;
};

}  // namespace subtour::detail
