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

/// A file of separated values as rows of trimmed, unquoted cells. Empty rows, cells at the end of a
/// row that are empty, and a margin of empty columns are left out.
class CsvTable {
 public:
  /// The separator that stands for any run of spaces and tabs.
  static constexpr char blanks = ' ';

  /// Without a source to refuse in, an open quote just ends with the text.
  CsvTable(std::string text, char separator, const Source* source)
      : text_(std::move(text)), separator_(separator), source_(source) {
    while (read_ < text_.size()) read_row();
    margin_ = rows_.empty() ? 0 : limits::cities;
    for (const Row& row : rows_) {
      int empty = 0;
      while (cells_[row.first_cell + empty].size == 0) ++empty;
      margin_ = std::min(margin_, empty);
    }
  }

  char separator() const { return separator_; }
  Decimal usual_decimal() const { return separator_ == ';' ? Decimal::comma : Decimal::point; }
  int rows() const { return size_of(rows_); }
  int width(int row) const { return rows_[row].width - margin_; }
  std::int64_t line(int row) const { return rows_[row].line; }

  /// Empty past the end of the row or the table.
  std::string_view cell(int row, int column) const {
    if (row >= rows() || column >= width(row)) return {};
    const Cell& cell = cells_[rows_[row].first_cell + margin_ + column];
    return std::string_view(text_).substr(rows_[row].offset + cell.offset, cell.size);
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

 private:
  struct Cell {
    std::uint32_t offset, size;
  };
  struct Row {
    std::size_t offset, first_cell;
    std::int64_t line;
    int width;
  };

  bool at(char c) const { return read_ < text_.size() && text_[read_] == c; }
  bool at_padding() const { return at(' ') || (at('\t') && separator_ != '\t'); }
  bool at_row_end() const { return read_ == text_.size() || at('\n'); }
  bool at_cell_end() const {
    return at_row_end() || at(separator_) || (separator_ == blanks && at('\t'));
  }

  void read_row() {
    Row row{read_, cells_.size(), line_, 0};
    for (bool more = true; more;) {
      while (at_padding()) ++read_;
      const std::string_view cell = at('"') ? read_quoted() : read_plain();
      if (read_ - row.offset > limits::line_bytes && source_ != nullptr)
        source_->refuse_at(row.line, "a quoted row is longer than the limit for a line");
      cells_.push_back({static_cast<std::uint32_t>(cell.data() - text_.data() - row.offset),
                        static_cast<std::uint32_t>(cell.size())});
      if (!cell.empty()) row.width = static_cast<int>(cells_.size() - row.first_cell);
      more = !at_row_end();
      ++read_;
    }
    ++line_;
    cells_.resize(row.first_cell + row.width);
    if (row.width > 0 && !is_comment(row)) rows_.push_back(row);
    if (rows_.size() > limits::cities + std::size_t{1000} && source_ != nullptr)
      source_->refuse("it has more rows than the limit of ", limits::cities, " cities");
  }

  /// A lone "#" may head a column, and "#12" name a stop.
  bool is_comment(const Row& row) const {
    const std::string_view start = std::string_view(text_).substr(row.offset);
    return start.starts_with("# ") &&
           (!rows_.empty() ? row.width == 1 || separator_ == blanks : row.width == 1);
  }

  std::string_view read_plain() {
    const std::size_t first = read_;
    while (!at_cell_end()) ++read_;
    return trimmed(std::string_view(text_).substr(first, read_ - first));
  }

  /// Unquotes in place. Anything after the closing quote belongs to the cell too.
  std::string_view read_quoted() {
    const std::size_t first = read_++;
    const std::int64_t first_line = line_;
    std::size_t written = first;
    for (;; ++read_) {
      if (read_ == text_.size() && source_ != nullptr)
        source_->refuse_at(first_line, "a quote is opened and never closed");
      if (read_ == text_.size()) break;
      if (at('"')) {
        ++read_;
        if (!at('"')) break;
      }
      line_ += static_cast<int>(at('\n'));
      text_[written++] = text_[read_];
    }
    const std::size_t closed = written;
    while (!at_cell_end()) text_[written++] = text_[read_++];
    // Two stray quotes would otherwise swallow the rows between them.
    if (line_ > first_line && source_ != nullptr &&
        !trimmed(std::string_view(text_).substr(closed, written - closed)).empty()) {
      source_->refuse_at(
          first_line, "a quote is opened here and closed in the middle of a field on line ", line_);
    }
    return trimmed(std::string_view(text_).substr(first, written - first));
  }

  std::string text_;
  char separator_;
  const Source* source_;
  std::vector<Cell> cells_;
  std::vector<Row> rows_;
  std::size_t read_ = 0;
  std::int64_t line_ = 1;
  int margin_ = 0;
};

}  // namespace subtour::detail
