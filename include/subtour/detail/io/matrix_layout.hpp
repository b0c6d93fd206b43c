#pragma once

#include <cstdint>
#include <string_view>

#include "subtour/detail/io/column_layout.hpp"
#include "subtour/detail/io/marks.hpp"

namespace subtour::detail {

/// Where a table has a matrix, or would have one if its rows had the right widths.
struct MatrixLayout {
  enum class Shape : std::uint8_t {
    none,
    full,
    lower,
    /// Each row begins under its diagonal, or one further if `indent` is 1.
    upper,
    /// An upper triangle whose rows all begin at the left.
    upper_left,
  };

  const Table* table;
  /// The rows that have entries.
  int top = 0;
  int end = 0;
  /// The row of the first label. A triangle without its diagonal has a row that is only a label.
  int first_label_row = 0;
  int header = -1;
  /// The row that gives the number of cities.
  int count = -1;
  bool has_labels = false;
  /// The labels above repeat those beside, so that it can be nothing but a matrix.
  bool is_certain = false;
  Shape shape = Shape::none;
  int indent = 0;
  /// Without a shape: how many rows fit the best one, and the first that does not.
  int fitting_rows = 0;
  int misfit = 0;

  int rows() const { return end - top; }
  int left() const { return static_cast<int>(has_labels); }
  int width(int row) const { return table->width(top + row) - left(); }
  int fields(int row) const { return table->fields(top + row) - left(); }
  std::string_view entry(int row, int column) const {
    return table->cell(top + row, left() + column);
  }
  std::int64_t line(int row) const { return table->line(top + row); }

  /// The columns of a row's entries.
  struct Span {
    int first, end;
  };

  Span span(int row) const {
    if (shape == Shape::lower) return {0, row + 1};
    if (shape == Shape::upper) return {row + indent, rows() + indent};
    return {0, shape == Shape::upper_left ? rows() - row : rows()};
  }

  /// A triangle's longest side, which is its diagonal or the entries next to that.
  std::string_view side(int row) const {
    return entry(row, shape == Shape::lower ? row : span(row).first);
  }
};

}  // namespace subtour::detail
