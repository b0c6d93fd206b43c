#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string_view>

#include "subtour/detail/io/column_layout.hpp"

// Points whose two coordinates share a cell, as in "48.12, 10.16" and "POINT (10.16 48.12)".
namespace subtour::detail {

/// Finds the column of such pairs, and gives it both roles.
class PairLayout {
 public:
  static std::optional<ColumnLayout> find(const TableJob& job) {
    const Table& table = job.table;
    if (job.given.input() || job.input().value_or(Input::points) != Input::points) return {};
    const int last = table.rows() - 1;
    for (int column = 0; column < std::min(table.width(last), 100); ++column) {
      const std::string_view half = pair_in(table.cell(last, column))[0];
      // Beside two columns of numbers, a pair of whole ones is rather a size or a house number.
      if (half.empty() ||
          (half.find_first_of(".,") == std::string_view::npos && table.count_numbers(last, 2) == 2))
        continue;
      int first = 0;
      while (pair_in(table.cell(first, column))[0].empty()) ++first;
      if (first < last && first <= 10) return PairLayout(job, first, column).read();
    }
    return {};
  }

 private:
  PairLayout(const TableJob& job, int first_row, int column)
      : job_(job),
        table_(job.table),
        column_(column),
        layout_{first_row, table_.width(first_row)} {}

  ColumnLayout read() {
    const int above = layout_.first_row - 1;
    // A first row that has lost its pair must not pass for a title.
    if (above >= 0 && table_.width(above) > 1 &&
        (table_.count_numbers(above, 1) > 0 || table_.cell(above, column_).empty()))
      job_.source.refuse_at(table_.line(above),
                            "the coordinates are missing, or are not two numbers");
    if (above >= 0 && table_.width(above) > column_) layout_.headings = {table_, above};
    layout_.width = std::max(layout_.width, layout_.headings.size());
    table_.pass_over_title(layout_.headings.size() > 0 ? above : above + 1, job_.source);
    assign_roles();
    layout_.columns[Role::name] = column_of_names(table_, layout_);
    return std::move(layout_);
  }

  void assign_roles() {
    const std::string heading = lower_case(layout_.headings[column_]);
    const bool is_point = is_well_known_point(table_.cell(layout_.first_row, column_));
    const bool names_degrees = heading.find("lat") != std::string::npos;
    layout_.longitude_is_first =
        is_point ||
        (names_degrees && std::min(heading.find("lon"), heading.find("lng")) < heading.find("lat"));
    const std::optional<Metric> metric = job_.options.metric;
    const bool in_degrees =
        metric ? is_spherical(*metric)
               : names_degrees || (heading.find('x') == std::string::npos && fits_the_globe());
    layout_.longitude_is_first = layout_.longitude_is_first && in_degrees;
    layout_.columns[in_degrees ? Role::lat : Role::x] =
        layout_.columns[in_degrees ? Role::lon : Role::y] = column_;
    if (!in_degrees || names_degrees || (metric && is_point)) return;
    job_.source.warn("column ", table_.number(column_), " is read as ",
                     is_point ? "a longitude and a latitude" : "a latitude and a longitude",
                     "; a heading such as \"lat lon\" or \"lon lat\" settles it, and --metric "
                     "euclidean reads a plane");
  }

  bool fits_the_globe() const {
    for (int row = layout_.first_row; row < table_.rows(); ++row) {
      const auto halves = pair_in(table_.cell(row, column_));
      const auto size = [&](bool second) {
        return std::abs(parse_number(halves[second ? 1 : 0]).value_or(0));
      };
      if (size(layout_.longitude_is_first) > 90 || size(!layout_.longitude_is_first) > 180)
        return false;
    }
    return table_.cell(layout_.first_row, column_).find('.') != std::string_view::npos;
  }

  const TableJob& job_;
  const Table& table_;
  int column_;
  ColumnLayout layout_;
};

}  // namespace subtour::detail
