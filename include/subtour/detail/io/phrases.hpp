#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "subtour/detail/io/marks.hpp"
#include "subtour/detail/io/table.hpp"

// Where blanks separate the columns, a name of several words must become one cell again.
namespace subtour::detail {

inline bool is_word(std::string_view cell) { return !is_value(cell); }

/// Whether a cell and the next are words with no quotes, as in "New York".
inline bool are_two_words(const Table& table, int row, int column) {
  return is_word(table.cell(row, column)) && is_word(table.cell(row, column + 1)) &&
         !table.is_quoted(row, column) && !table.is_quoted(row, column + 1);
}

/// Joins the runs of words in each row from `first_row` that has more than `width` cells.
inline void join_words(Table& table, int first_row, int width) {
  for (int row = first_row; row < table.rows() && table.separator() == Table::blanks; ++row) {
    if (table.width(row) > width)
      table.join_cells(row, [&](int column) { return are_two_words(table, row, column); });
  }
}

/// For each cell, whether it forms a phrase with the next: a word is in it, and single spaces.
inline std::vector<bool> phrase_links(const Table& table, int row) {
  std::vector<bool> links(table.width(row));
  bool has_word = false;
  for (int column = 0; column + 1 < table.width(row); ++column) {
    has_word = is_label(table.cell(row, column)) || (column > 0 && links[column - 1]);
    links[column] = has_word && table.is_close_to_next(row, column);
  }
  return links;
}

inline bool has_wide_gap(const Table& table, int row) {
  for (int column = 0; column + 1 < table.width(row); ++column) {
    if (!table.is_close_to_next(row, column)) return true;
  }
  return false;
}

/// For a matrix whose columns are aligned.
inline void join_labels_by_gaps(Table& table) {
  if (!has_wide_gap(table, table.rows() / 2)) return;
  for (int row = 0; row < table.rows(); ++row) {
    const std::vector<bool> links = phrase_links(table, row);
    table.join_cells(row, [&](int column) { return links[column]; });
  }
}

/// For a matrix whose labels have no numbers in them.
inline void join_leading_words(Table& table) {
  for (int row = 0; row < table.rows(); ++row) {
    int words = 0;
    while (is_label(table.cell(row, words)) && !table.is_quoted(row, words)) ++words;
    table.join_cells(row, [&](int column) { return column + 1 < words; });
  }
}

/// In aligned columns, wider gaps stand between the cells and single spaces inside them, so that
/// even "Pier 4" is one name. That is trusted only if it makes all rows as wide as the narrowest.
inline void join_aligned_phrases(Table& table) {
  if (table.separator() != Table::blanks) return;
  int narrowest = table.rows() - 1;
  for (int row = table.rows() / 2; row < table.rows(); ++row)
    narrowest = table.width(row) < table.width(narrowest) ? row : narrowest;
  if (!has_wide_gap(table, narrowest)) return;
  const int numbers = std::max(table.count_numbers(narrowest) - 1, 1);
  int first = 0;
  while (first < narrowest &&
         (table.count_numbers(first, numbers) < numbers || !has_wide_gap(table, first)))
    ++first;
  for (int row = first; row < table.rows(); ++row)
    narrowest = table.width(row) < table.width(narrowest) ? row : narrowest;

  const int width = table.width(narrowest);
  if (table.count_numbers(narrowest, 1) == 0 || width < 3) return;
  const auto keeps_columns = [&](int row) {
    const std::vector<bool> links = phrase_links(table, row);
    int column = 0;
    for (int cell = 0; cell < table.width(row); cell += 1, ++column) {
      const bool is_text = links[cell] || is_word(table.cell(row, cell));
      if (is_text && !is_word(table.cell(narrowest, column))) return false;
      while (links[cell]) ++cell;
    }
    return column == width;
  };
  for (int row = first; row < table.rows(); ++row) {
    if (table.width(row) > width && !keeps_columns(row)) return;
  }
  for (int row = first; row < table.rows(); ++row) {
    if (table.width(row) == width) continue;
    const std::vector<bool> links = phrase_links(table, row);
    table.join_cells(row, [&](int column) { return links[column]; });
  }
}

}  // namespace subtour::detail
