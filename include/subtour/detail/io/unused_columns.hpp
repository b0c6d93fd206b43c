#pragma once

#include <initializer_list>
#include <string_view>
#include <vector>

#include "subtour/detail/io/column_layout.hpp"

// A column that has no role, but could change the answer, is used or else named in a warning.
namespace subtour::detail {

/// The columns that say on which side of the equator and of the prime meridian each place is.
class Hemispheres {
 public:
  Hemispheres(const TableJob& job, const ColumnLayout& layout)
      : table_(job.table), layout_(layout) {
    const int north = column_of({"n", "north"}, {"s", "south"});
    const int east = column_of({"e", "east"}, {"w", "west"});
    // Alone, S and N may just as well be yes and no.
    const bool is_headed = north >= 0 && is_one_of(unaccented(layout.headings[north]),
                                                   {"ns", "n/s", "n_s", "hemisphere"});
    if (layout.columns.are_in_degrees() && (east >= 0 || is_headed)) {
      north_ = north;
      east_ = east;
      return;
    }
    for (const int column : {north, east}) {
      if (column < 0 || !has_far_side(column)) continue;
      job.source.warn("column ", table_.number(column),
                      " could give hemispheres, but is ignored; give coordinates in the south and "
                      "the west a minus sign");
    }
  }

  Point signed_place(int row, Point place) const {
    if (is_far_side(row, north_)) place.x = -std::abs(place.x);
    if (is_far_side(row, east_)) place.y = -std::abs(place.y);
    return place;
  }

 private:
  using Words = std::initializer_list<std::string_view>;

  int column_of(Words near_side, Words far_side) const {
    const auto holds = [&](int row, int column) {
      const std::string word = lower_case(table_.cell(row, column).substr(0, 6));
      return is_one_of(word, near_side) || is_one_of(word, far_side);
    };
    for (int column = 0; column < table_.width(layout_.first_row); ++column) {
      int row = layout_.first_row;
      while (row < table_.rows() && holds(row, column)) ++row;
      if (row == table_.rows()) return column;
    }
    return -1;
  }

  bool is_far_side(int row, int column) const {
    return column >= 0 && is_one_of(lower_case(table_.cell(row, column).substr(0, 1)), {"s", "w"});
  }

  bool has_far_side(int column) const {
    int row = layout_.first_row;
    while (row < table_.rows() && !is_far_side(row, column)) ++row;
    return row < table_.rows();
  }

  const Table& table_;
  const ColumnLayout& layout_;
  int north_ = -1;
  int east_ = -1;
};

/// For the headings that speak of directions, of closed roads or of units.
inline void warn_of_unused_columns(const TableJob& job, const ColumnLayout& layout) {
  const auto warn = [&](int column, const char* remedy) {
    job.source.warn("column ", job.table.number(column), ", ", cited(layout.headings[column]),
                    ", is ignored; ", remedy);
  };
  for (int column = 0; column < layout.headings.size(); ++column) {
    const auto has = [&](std::initializer_list<std::string_view> words) {
      return layout.headings.has_any(column, words);
    };
    if (layout.columns.uses(column)) continue;
    if (has({"unit", "units"}) && !is_numeric_column(job.table, layout.first_row, column) &&
        varies(job.table, layout.first_row, column))
      warn(column, "all numbers must be in one unit");
    if (!layout.columns.are_edges()) continue;
    if (!layout.columns.has(Role::reverse) && layout.headings.suggests(column, Role::reverse) &&
        is_numeric_column(job.table, layout.first_row, column)) {
      warn(column, "--columns reverse=COLUMN reads the distances back from it");
    } else if (!job.options.directed &&
               (has({"oneway", "twoway", "direction", "dir", "directed", "bidirectional"}) ||
                (has({"one", "two"}) && has({"way"})))) {
      warn(column, "list each direction that may be used, and give --directed yes");
    } else if (has({"closed", "blocked", "forbidden", "allowed"})) {
      warn(column, "leave out the roads that must not be used");
    }
  }
}

/// The numbers in a column of ids, unless they only count the rows.
inline std::vector<double> ids_of_rows(const Table& table, const ColumnLayout& layout) {
  int column = layout.headings.first_with({"id", "no", "nr", "number", "index", "node", "cityid"});
  if (column < 0) column = layout.columns.uses(0) ? layout.columns[Role::name] : 0;
  const int rows = table.rows() - layout.first_row;
  const auto id = [&](int index) { return table.cell(layout.first_row + index, column); };
  std::vector<double> ids;
  if (column < 0 || counts_up(rows, id)) return ids;
  for (int index = 0; index < rows; ++index) {
    const std::optional<double> value = parse_number(id(index));
    if (!value) return {};
    ids.push_back(*value);
  }
  return ids;
}

}  // namespace subtour::detail
