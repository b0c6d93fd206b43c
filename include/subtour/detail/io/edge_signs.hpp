#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "subtour/detail/io/column_layout.hpp"
#include "subtour/detail/io/phrases.hpp"

// The signs that a table without a known header is a list of edges.
namespace subtour::detail {

/// 1 if a table of four columns has an index first, and else 0.
inline int index_before_edges(const Table& table) {
  const int last = table.rows() - 1;
  const auto index = [&](int row) { return parse_number(table.cell(row, 0)).value_or(-9); };
  return static_cast<int>(last > 1 && table.width(last) == 4 &&
                          index(last) == index(last - 1) + 1 && table.cell(0, 0).empty());
}

/// Whether rows are two names and a distance, which can only be edges.
inline bool lists_named_pairs(const Table& table) {
  const int from = index_before_edges(table);
  int lead = 0;
  for (int row = table.rows() / 2; row < end_of_sample(table, table.rows() / 2); ++row) {
    const auto is_name = [&](int column) {
      return !table.cell(row, column).empty() && is_word(table.cell(row, column));
    };
    const bool is_pair = is_name(from) && is_name(from + 1) && table.width(row) == from + 3 &&
                         is_value(table.cell(row, from + 2));
    lead += is_pair ? 1 : -1;
  }
  return lead > 0;
}

/// Whether two columns are the ends of edges: they number some cities without a gap, each city is
/// in several pairs, and a city is at no distance from itself.
inline bool lists_numbered_pairs(const Table& table, int first_row, const std::vector<int>& columns,
                                 bool may_be_sparse) {
  const int rows = table.rows() - first_row;
  std::vector<int> uses(std::min(rows, limits::matrix_cities * 10) + 2);
  for (int row = first_row; row < table.rows(); ++row) {
    const auto number = [&](int index) { return parse_number(table.cell(row, columns[index])); };
    for (const double city : {number(0).value_or(-1), number(1).value_or(-1)}) {
      if (city < 0 || city >= size_of(uses) || city != std::floor(city)) return false;
      ++uses[static_cast<std::size_t>(city)];
    }
    if (number(0) == number(1) && number(2).value_or(0) != 0) return false;
  }
  while (uses.back() == 0) uses.pop_back();
  if (uses.front() == 0) uses.erase(uses.begin());
  if (may_be_sparse) return *std::ranges::min_element(uses) > 0;
  return uses.size() >= 4 && rows > size_of(uses) && *std::ranges::min_element(uses) >= 2;
}

/// The same for two columns alone, which have no distance to tell by: no pair is one city twice.
inline bool may_be_bare_edges(const Table& table, int first_row) {
  for (int row = first_row; row < table.rows(); ++row) {
    if (table.cell(row, 0) == table.cell(row, 1)) return false;
  }
  return table.rows() - first_row > 3 && lists_numbered_pairs(table, first_row, {0, 1, 2}, true);
}

}  // namespace subtour::detail
