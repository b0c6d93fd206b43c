#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>

#include "subtour/detail/io/matrix_layout.hpp"

namespace subtour::detail {

/// Names the reason why a table is not a matrix.
class MatrixFaults {
 public:
  MatrixFaults(const MatrixLayout& layout, const Source& source)
      : layout_(layout), rows_(layout.rows()), source_(source) {}

  /// A program that has failed may print a mere "null".
  void check_has_a_number() const {
    if (layout_.has_labels && layout_.header >= 0) return;
    for (int row = 0; row < rows_; ++row) {
      for (int column = 0; column < layout_.width(row); ++column) {
        if (is_number(layout_.entry(row, column))) return;
      }
    }
    source_.refuse_at(layout_.line(0), "it has no distances, only ",
                      cited(layout_.entry(0, std::max(layout_.width(0) - 1, 0))));
  }

  /// With a row and a column of totals a table is square again, and they would pass for a city.
  void check_square_has_no_totals() const {
    const int last = rows_ - 1;
    const Table& table = *layout_.table;
    const bool is_named = layout_.has_labels && is_total(table.cell(layout_.top + last, 0));
    if (rows_ < 3 || (!is_named && is_nothing(layout_.entry(last, last)))) return;
    if (has_totals_beside(last, last) && has_totals_below(last, last))
      source_.refuse_at(layout_.line(last),
                        "the last row and the last column hold totals; remove them");
  }

  /// The number of a square's first column that is empty, or -1.
  int empty_column() const {
    for (int column = 0; column < rows_ && rows_ > 3; ++column) {
      int row = 0;
      while (row < rows_ && (row == column || layout_.entry(row, column).empty())) ++row;
      if (row == rows_) return number(column);
    }
    return -1;
  }

  [[noreturn]] void refuse_shape() const {
    if (rows_ == 0) source_.refuse("it has no row of distances");
    if (is_total(layout_.table->cell(layout_.table->rows() - 1, 0)))
      source_.refuse_at(layout_.table->line(layout_.table->rows() - 1),
                        "the last row holds totals; remove it");
    int columns = 0;
    for (int row = 0; row < rows_; ++row) columns = std::max(columns, layout_.width(row));
    if (is_rectangle(columns) && rows_ > 1) {
      refuse_odd_column(columns);
      if (columns < rows_ && has_totals_below(rows_ - 1, columns))
        source_.refuse_at(layout_.line(rows_ - 1), "the last row holds totals; remove it");
      source_.refuse_at(layout_.line(0), "the matrix has ", rows_, " rows but ", columns,
                        " columns", extra_column(columns), hint);
    }
    source_.refuse_at(layout_.line(layout_.misfit), "a row of ", layout_.width(layout_.misfit),
                      " entries does not fit a full or triangular matrix of ", rows_, " rows",
                      hint);
  }

 private:
  static constexpr const char* hint =
      "; if these are points or edges, a header or --columns can name their columns";

  int number(int column) const { return layout_.table->number(layout_.left() + column); }

  bool is_rectangle(int columns) const {
    int full_rows = 0;
    for (int row = 0; row < rows_; ++row)
      full_rows += static_cast<int>(layout_.fields(row) >= columns);
    return full_rows == rows_;
  }

  template <class Test>
  bool is_column(int column, const Test& test) const {
    for (int row = 0; row < rows_; ++row) {
      if (!test(layout_.entry(row, column))) return false;
    }
    return true;
  }

  void refuse_odd_column(int columns) const {
    for (int column = 0; column < columns; ++column) {
      const char* fault = nullptr;
      if (columns > rows_ && is_column(column, [](std::string_view cell) { return cell.empty(); }))
        fault = " is empty";
      else if (is_column(column,
                         [](std::string_view cell) { return cell.empty() || is_label(cell); }))
        fault = " is an extra column of text";
      else if (column >= rows_ && column == columns - 1 && has_totals_beside(rows_, column))
        fault = " holds the totals of the rows";
      if (fault != nullptr)
        source_.refuse_at(layout_.line(0), "column ", number(column), fault,
                          "; remove it from the matrix");
    }
  }

  /// The diagonal steps aside at the column that is too many.
  std::string extra_column(int columns) const {
    if (columns != rows_ + 1) return "";
    int column = 0;
    while (column < rows_ && is_nothing(layout_.entry(column, column))) ++column;
    for (int row = column; row < rows_; ++row) {
      if (!is_nothing(layout_.entry(row, row + 1))) return ", so one column is extra";
    }
    return text(", so column ", number(column), " seems to be extra",
                column == rows_ ? ", or the last row is missing" : "");
  }

  double value(int row, int column) const {
    const std::string_view cell = layout_.entry(row, column);
    const Decimal usual = layout_.table->usual_decimal();
    const Decimal other = usual == Decimal::point ? Decimal::comma : Decimal::point;
    return parse_number(cell, usual).value_or(parse_number(cell, other).value_or(0));
  }

  /// Whether for each of `lines` lines, entry `count` is the sum of those before it.
  template <class Value>
  static bool are_totals(int lines, int count, const Value& at) {
    for (int line = 0; line < lines; ++line) {
      double sum = 0;
      for (int index = 0; index < count; ++index) sum += at(line, index);
      if (sum == 0 || !(std::abs(sum - at(line, count)) <= 1e-3 * std::abs(sum))) return false;
    }
    return true;
  }

  bool has_totals_beside(int rows, int column) const {
    return are_totals(rows, column, [&](int row, int index) { return value(row, index); });
  }
  bool has_totals_below(int row, int columns) const {
    return are_totals(columns, row, [&](int column, int index) { return value(index, column); });
  }

  const MatrixLayout& layout_;
  int rows_;
  const Source& source_;
};

}  // namespace subtour::detail
