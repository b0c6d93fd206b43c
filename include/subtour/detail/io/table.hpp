#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "subtour/core/tour.hpp"
#include "subtour/detail/io/cell_numbers.hpp"

namespace subtour::detail {

/// A file as rows of trimmed, unquoted cells. Empty rows and a margin of empty columns are left
/// out.
class Table {
 public:
  /// The separator that stands for any run of spaces and tabs.
  static constexpr char blanks = ' ';
  /// The separator of a bracketed list.
  static constexpr char brackets = '[';

  Table(std::string text, char separator) : text_(std::move(text)), separator_(separator) {}

  char separator() const { return separator_; }
  Decimal usual_decimal() const { return separator_ == ';' ? Decimal::comma : Decimal::point; }
  int rows() const { return size_of(rows_); }
  /// Up to the last cell that is not empty. It is 0 past the end of the table.
  int width(int row) const { return row < rows() ? rows_[row].width - margin_ : 0; }
  /// With the empty cells at the end of the row.
  int fields(int row) const { return rows_[row].fields - margin_; }
  std::int64_t line(int row) const { return rows_[row].line; }
  /// A column as people count it.
  int number(int column) const { return margin_ + column + 1; }

  /// Empty past the end of the row or the table.
  std::string_view cell(int row, int column) const {
    if (column < 0 || column >= width(row)) return {};
    const Cell& found = at(row, column);
    return std::string_view(text_).substr(rows_[row].offset + found.offset, found.size);
  }

  bool is_quoted(int row, int column) const {
    return column < width(row) && at(row, column).quoted;
  }
  bool is_indented(int row) const { return at(row, 0).offset > 0; }

  /// Whether just one space stands between a cell and the next, and neither has quotes.
  bool is_close_to_next(int row, int column) const {
    const Cell& one = at(row, column);
    const Cell& next = at(row, column + 1);
    return !one.quoted && !next.quoted && next.offset == one.offset + one.size + 1 &&
           text_[rows_[row].offset + next.offset - 1] == ' ';
  }

  int count_numbers(int row, int enough = limits::cities) const {
    int numbers = 0;
    for (int column = 0; column < width(row) && numbers < enough; ++column)
      numbers += static_cast<int>(is_number(cell(row, column)));
    return numbers;
  }

  /// Tells the user of the rows before `row`, which are taken for a title.
  void pass_over_title(int row, Source& source) const {
    if (row == 1) source.warn("line ", line(0), " is taken for a title: ", cited(cell(0, 0)));
    if (row > 1)
      source.warn("lines ", line(0), " to ", line(row - 1),
                  " are taken for a title: ", cited(cell(0, 0)));
  }

  /// Makes one cell of each column for which `joins(column)` holds and the next.
  template <class Joins>
  void join_cells(int row, const Joins& joins) {
    Cell* const cells = &cells_[rows_[row].first_cell + margin_];
    std::vector<bool> is_joined(width(row));
    for (int column = 1; column < width(row); ++column) is_joined[column] = joins(column - 1);
    int kept = 0;
    for (int column = 1; column < width(row); ++column) {
      if (is_joined[column]) {
        cells[kept].size =
            (cells[column].offset + cells[column].size - cells[kept].offset) & most_bytes;
      } else {
        cells[++kept] = cells[column];
      }
    }
    rows_[row].fields = rows_[row].width = margin_ + kept + 1;
  }

  /// `value` is no longer than the cell.
  void rewrite(int row, int column, std::string_view value) {
    Cell& own = cells_[rows_[row].first_cell + margin_ + column];
    text_.replace(rows_[row].offset + own.offset, value.size(), value);
    own.size = static_cast<std::uint32_t>(value.size()) & most_bytes;
  }

  /// From `first_row` on, keeps only these columns, in this order.
  void pick_columns(int first_row, const std::vector<int>& columns) {
    std::vector<Cell> picked(
        cells_.begin(), cells_.begin() + static_cast<std::ptrdiff_t>(rows_[first_row].first_cell));
    for (int row = first_row; row < rows(); ++row) {
      Row own = rows_[row];
      own.first_cell = picked.size();
      own.fields = own.width = margin_;
      picked.resize(picked.size() + margin_);
      for (const int column : columns) {
        picked.push_back(column < width(row) ? at(row, column) : Cell{});
        ++own.fields;
        if (picked.back().size > 0) own.width = own.fields;
      }
      rows_[row] = own;
    }
    cells_.swap(picked);
  }

  void drop_last_row() { rows_.pop_back(); }

  // For the splitters. A row is `begin_row`, its cells, and `end_row`; `finish` comes last.

  std::string& text() { return text_; }

  void begin_row(std::size_t offset, std::int64_t line) { open_ = {offset, cells_.size(), line}; }

  void add_cell(std::string_view cell, bool quoted, const Source* source) {
    const auto offset = static_cast<std::size_t>(cell.data() - text_.data()) - open_.offset;
    if (offset + cell.size() > limits::line_bytes && source != nullptr)
      source->refuse_at(open_.line, "a row is longer than the limit for a line");
    cells_.push_back({static_cast<std::uint32_t>(offset),
                      static_cast<std::uint32_t>(cell.size()) & most_bytes, quoted});
    ++open_.fields;
    if (!cell.empty()) open_.width = open_.fields;
  }

  int open_width() const { return open_.width; }

  void end_row(bool is_kept, const Source* source) {
    cells_.resize(open_.first_cell + (is_kept ? open_.width : 0));
    if (is_kept && open_.width > 0) rows_.push_back(open_);
    if (rows_.size() > most_rows && source != nullptr)
      source->refuse("it has more than the limit of ", most_rows, " rows");
  }

  void finish() {
    margin_ = rows_.empty() ? 0 : limits::cities;
    for (const Row& row : rows_) {
      int empty = 0;
      while (cells_[row.first_cell + empty].size == 0) ++empty;
      margin_ = std::min(margin_, empty);
    }
  }

 private:
  /// Enough for a list of all edges of the largest matrix.
  static constexpr std::size_t most_rows =
      std::size_t{limits::matrix_cities} * limits::matrix_cities + 1000;
  static constexpr std::uint32_t most_bytes = (1U << 31) - 1;

  struct Cell {
    std::uint32_t offset;
    std::uint32_t size : 31;
    bool quoted : 1;
  };
  struct Row {
    std::size_t offset = 0, first_cell = 0;
    std::int64_t line = 0;
    int width = 0, fields = 0;
  };

  const Cell& at(int row, int column) const {
    return cells_[rows_[row].first_cell + margin_ + column];
  }

  std::string text_;
  char separator_;
  std::vector<Cell> cells_;
  std::vector<Row> rows_;
  Row open_;
  int margin_ = 0;
};

/// Whether `cell(0)`, `cell(1)` and so on count up from 0 or 1, all as integers or all as reals.
template <class CellAt>
bool counts_up(int count, const CellAt& cell) {
  const int first = parse_number(cell(0)) == 0 ? 0 : 1;
  for (int index = 0; index < count; ++index) {
    if (parse_number(cell(index)) != first + index ||
        (cell(index) == text(first + index)) != (cell(0) == text(first)))
      return false;
  }
  return count > 1;
}

}  // namespace subtour::detail
