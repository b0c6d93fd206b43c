#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "subtour/detail/io/matrix_layout.hpp"
#include "subtour/detail/io/phrases.hpp"

namespace subtour::detail {

/// Finds the labels and the shape of a matrix.
class MatrixFinder {
  using Shape = MatrixLayout::Shape;

 public:
  /// Joins the words of labels in the table, if that is what makes it a matrix.
  static MatrixLayout find(const TableJob& job) {
    const MatrixLayout as_split = find_below_title(job);
    const bool has_long_header =
        as_split.header >= 0 && job.table.width(as_split.header) >
                                    as_split.rows() + (as_split.shape == Shape::full ? 1 : 2);
    if ((as_split.shape != Shape::none && !has_long_header) || !may_have_split_labels(job.table))
      return as_split;
    for (const auto join : {join_labels_by_gaps, join_leading_words}) {
      Table joined = job.table;
      join(joined);
      if (find_below_title({joined, job.options, job.given, job.source}).shape == Shape::none)
        continue;
      job.table = std::move(joined);
      return find_below_title(job);
    }
    return as_split;
  }

 private:
  MatrixFinder(const TableJob& job, int first_row)
      : job_(job),
        table_(job.table),
        first_row_(first_row),
        found_{&job.table, first_row, job.table.rows()} {
    int& top = found_.top;
    while (top < found_.end && !has_entries(top) && !heads_by_names(top)) ++top;
    found_.first_label_row = top;
    if (top == found_.end) return;
    find_header();
    found_.has_labels = found_.has_labels || has_numbers_as_labels();
    set_aside_bare_labels();
    find_shape();
    found_.is_certain =
        found_.is_certain || (found_.shape != Shape::none && header_repeats_label());
  }

  /// A count above a matrix looks like one of its rows, and so does a title with a number in it. So
  /// this tries to begin after each such row, and keeps the attempt that got furthest.
  static MatrixLayout find_below_title(const TableJob& job) {
    const Table& table = job.table;
    if (table.rows() > 2 && is_count(table, 0)) {
      MatrixLayout counted = MatrixFinder(job, 1).found_;
      counted.count = 0;
      if (has_counted_size(counted)) return counted;
    }
    MatrixLayout best = MatrixFinder(job, 0).found_;
    for (int row = 0; best.shape == Shape::none && row < std::min(table.rows() - 1, 10); ++row) {
      if (table.count_numbers(row, 1) == 0) continue;
      const bool is_title = table.separator() == Table::blanks && is_label(table.cell(row, 0)) &&
                            table.count_numbers(row, 3) < 3;
      if (!is_title && !is_count(table, row)) break;
      MatrixLayout below = MatrixFinder(job, row + 1).found_;
      if (!is_title) below.count = row;
      // What is left of a table of points may well be a small matrix.
      if (is_title && below.rows() < 4) break;
      if (below.shape != Shape::none || (!is_title && below.fitting_rows >= best.fitting_rows))
        best = below;
      if (!is_title) break;
    }
    return best;
  }

  /// A triangle may lack its diagonal, and so one row.
  static bool has_counted_size(const MatrixLayout& layout) {
    const double lacking =
        parse_number(layout.table->cell(layout.count, 0)).value_or(0) - layout.rows();
    return layout.shape != Shape::none &&
           (lacking == 0 || (lacking == 1 && layout.shape != Shape::full));
  }

  static bool may_have_split_labels(const Table& table) {
    const int rows = table.rows();
    return table.separator() == Table::blanks && rows > 3 &&
           table.width(rows / 2) >= rows / 2 - 3 &&
           std::max({table.width(1), table.width(2), table.width(0), table.width(rows - 1)}) > 4;
  }

  bool header_repeats_label() const {
    if (found_.header < 0 || !found_.has_labels) return false;
    const int corner = table_.width(found_.header) - (table_.rows() - found_.first_label_row);
    return corner >= 0 &&
           table_.cell(found_.header, corner + found_.top - found_.first_label_row) ==
               table_.cell(found_.top, 0);
  }

  /// A whole number alone, or twice for rows and columns.
  static bool is_count(const Table& table, int row) {
    const std::string_view first = table.cell(row, 0);
    return !first.empty() && first != "0" && std::ranges::all_of(first, is_digit) &&
           (table.width(row) == 1 || (table.width(row) == 2 && table.cell(row, 1) == first));
  }

  /// A long row of numbers may have a stray word, which is then a fault and not a title.
  bool has_entries(int row) const {
    int words = 0;
    for (int column = 1; column < table_.width(row) && words < 3; ++column)
      words += static_cast<int>(is_label(table_.cell(row, column)));
    if (words > 0) return words < 3 && table_.count_numbers(row, 3 + words) == 3 + words;
    return table_.count_numbers(row, 1) > 0 || !is_label(table_.cell(row, table_.width(row) - 1));
  }

  /// Whether a row's first names, after its corner or without one, begin the rows below it.
  bool heads_by_names(int row) const {
    const auto repeat = [&](int corner) {
      return is_label(table_.cell(row, corner)) && is_label(table_.cell(row, corner + 1)) &&
             table_.cell(row, corner) == table_.cell(row + 1, 0) &&
             table_.cell(row, corner + 1) == table_.cell(row + 2, 0);
    };
    // In a list of edges, names repeat too.
    return (repeat(0) || repeat(1)) && !is_label(table_.cell(row + 1, 1));
  }

  /// Whether a row of numbers is a header: it has an empty corner that is no diagonal, or it
  /// repeats the column below it.
  bool heads_by_numbers(int row) const {
    const int below = found_.end - row - 1;
    const int corner = table_.width(row) - below;
    if (below < 2 || corner < 0 || corner > 1) return false;
    const auto label = [&](int index) { return table_.cell(row, corner + index); };
    const bool has_corner =
        table_.cell(row, 0).empty() && !table_.cell(row + 1, 0).empty() &&
        !table_.cell(row + 1, 1).empty() &&
        std::max(table_.width(row + 1), table_.width(found_.end - 1)) == below + 1;
    for (int index = 0; index < below; ++index) {
      if (!has_corner && !is_same_label(label(index), table_.cell(row + 1 + index, 0)))
        return false;
      // Distances repeat, and labels do not.
      for (int earlier = std::max(index - 20, 0); earlier < index; ++earlier) {
        if (label(earlier) == label(index) && is_number(label(index))) return false;
      }
    }
    // So does the first row of any symmetric matrix.
    const std::string_view first = table_.cell(row, 0);
    const bool may_be_diagonal =
        corner == 1 &&
        (is_number(first) || (is_placeholder(first) && first == table_.cell(row + 1, 1)));
    if (!may_be_diagonal || job_.options.header) return job_.options.header.value_or(true);
    if (!is_number(first) && counts_up(below, label)) {
      if (label(0) == "0") return true;
      job_.source.refuse_at(table_.line(row), "the row is ambiguous: it could be labels or ",
                            "distances; use --header yes or --header no");
    }
    return false;
  }

  /// Whether a row counts the columns below it, as pandas does.
  bool counts_columns(int row) const {
    const int below = found_.end - row - 1;
    const int corner = table_.width(row) - below;
    const bool has_corner = corner == 1 && found_.has_labels && table_.width(row + 1) > below;
    if (job_.options.header == true) return corner == 0 || corner == 1;
    const auto cell = [&](int column) { return table_.cell(row, column); };
    if (has_corner)
      return below >= 2 && counts_up(below, [&](int column) { return cell(1 + column); });
    // A triangle without its diagonal has one row less than it has cities.
    const bool heads_triangle = corner == 1 && cell(0) == "0" && !found_.has_labels &&
                                table_.width(row + 1) <= below &&
                                !is_nothing(table_.cell(row + 1, 0)) &&
                                table_.width(found_.end - 1) != table_.width(row + 1);
    return table_.width(row) >= (found_.has_labels ? 2 : 4) && (corner == 0 || heads_triangle) &&
           counts_up(table_.width(row), cell);
  }

  bool begins_with_label(int row) const {
    return row >= found_.top && is_label(table_.cell(row, 0));
  }

  void find_header() {
    int& top = found_.top;
    found_.is_certain = heads_by_names(top);
    found_.has_labels = begins_with_label(top) || begins_with_label(top + 1) ||
                        (begins_with_label(found_.end - 1) && begins_with_label(found_.end - 2));
    for (int row = std::max(top - 2, first_row_); row < top; ++row) {
      const int width = table_.width(row);
      const bool is_as_wide = width == table_.width(top) && width > 3;
      if ((width >= std::max(found_.rows(), 2) && width <= found_.rows() + 2) || is_as_wide)
        found_.header = row;
    }
    if (job_.options.header == false && !found_.is_certain) return;
    const bool has_words_above = found_.header >= 0;
    if (found_.is_certain || (!(has_words_above && job_.options.header) && heads_by_numbers(top))) {
      found_.header = top++;
      found_.has_labels = true;
    } else if (!has_words_above && top + 1 < found_.end && counts_columns(top)) {
      found_.header = top++;
    }
  }

  /// Whether the first column is an index, or other numbers before a square with a plain diagonal.
  bool has_numbers_as_labels() const {
    const int rows = found_.rows();
    const auto first = [&](int row) { return table_.cell(found_.top + row, 0); };
    const auto diagonal = [&](int row) { return table_.cell(found_.top + row, row + 1); };
    const bool is_index = rows > 2 && counts_up(rows, first);
    if (is_index && first(0) == "1" && found_.header >= 0 &&
        (table_.width(found_.header) == rows || table_.cell(found_.header, 0).empty()))
      return true;
    // Under its count, a lower triangle would have zeros at the ends of its rows, or one row less.
    if (is_index && first_row_ > 0 && table_.cell(first_row_ - 1, 0) == text(rows) &&
        is_count(table_, first_row_ - 1) &&
        (table_.width(found_.top + 1) == 3
             ? table_.width(found_.top) == 2
             : table_.width(found_.top + 1) == 2 && !is_nothing(table_.cell(found_.top + 1, 1))))
      return true;
    if (rows < 3 || table_.width(found_.top) != rows + 1) return false;
    if (is_index)
      return is_nothing(diagonal(0)) || (diagonal(0) == diagonal(1) && diagonal(0) == diagonal(2));
    for (int row = 0; row < rows; ++row) {
      if (!is_nothing(diagonal(row)) || first(row).empty()) return false;
    }
    return rows > 3;
  }

  /// A triangle without its diagonal has one row that is only a label.
  void set_aside_bare_labels() {
    int& top = found_.top;
    found_.first_label_row = top;
    if (!found_.has_labels || top == found_.end) return;
    if (table_.width(top) == 1) {
      ++top;
    } else if (top - 1 > std::max(found_.header, first_row_ - 1) && table_.width(top - 1) == 1 &&
               table_.width(top) == 2 && !is_nothing(table_.cell(top, 1))) {
      --found_.first_label_row;
    }
    if (found_.end > top && table_.width(found_.end - 1) == 1) --found_.end;
  }

  /// A row has a field for each of its entries, and nothing outside them. In a square, the last
  /// row may lack the field for an empty diagonal.
  bool fits(int row) const {
    const auto [first, end] = found_.span(row);
    for (int column = 0; column < first; ++column) {
      if (!found_.entry(row, column).empty()) return false;
    }
    const bool lacks_diagonal = found_.shape == Shape::full && row > 0 && row == end - 1 &&
                                found_.fields(row) == row && found_.entry(0, 0).empty();
    return found_.width(row) <= end && (found_.fields(row) >= end || lacks_diagonal);
  }

  void find_shape() {
    const std::array<std::pair<Shape, int>, 5> shapes{{{Shape::lower, 0},
                                                       {Shape::upper, 1},
                                                       {Shape::upper, 0},
                                                       {Shape::upper_left, 0},
                                                       {Shape::full, 0}}};
    for (const auto& [shape, indent] : shapes) {
      found_.shape = shape;
      found_.indent = indent;
      int row = 0;
      while (row < found_.rows() && fits(row)) ++row;
      if (row == found_.rows() && row > 0 && !has_column_of_words()) return;
      int fitting = row;
      for (int later = row; later < std::min(found_.rows(), row + 100); ++later)
        fitting += static_cast<int>(fits(later));
      if (fitting <= found_.fitting_rows) continue;
      found_.fitting_rows = fitting;
      found_.misfit = std::min(row, found_.rows() - 1);
    }
    found_.shape = Shape::none;
  }

  bool has_column_of_words() const {
    for (int column = 0; column < found_.width(0) && found_.rows() > 1; ++column) {
      if (is_label(found_.entry(0, column)) && is_label(found_.entry(1, column)) &&
          is_label(found_.entry(found_.rows() - 1, column)))
        return true;
    }
    return false;
  }

  const TableJob& job_;
  const Table& table_;
  int first_row_;
  MatrixLayout found_;
};

}  // namespace subtour::detail
