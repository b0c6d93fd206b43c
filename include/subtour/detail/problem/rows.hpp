#pragma once

#include <utility>

#include "subtour/problem/problem.hpp"

// The caller's matrix, as a range of rows.
namespace subtour::detail {

template <class Rows>
using EntryOf = std::ranges::range_value_t<std::ranges::range_value_t<Rows>>;

template <class Rows>
concept RowsOfNumbers =
    std::ranges::random_access_range<Rows> &&
    std::ranges::random_access_range<std::ranges::range_value_t<Rows>> && Number<EntryOf<Rows>>;

template <class Rows>
EntryOf<Rows> entry_of(const Rows& rows, City row, City column) {
  return std::ranges::begin(std::ranges::begin(rows)[row])[column];
}

template <class Rows>
int checked_square_size(const Rows& rows) {
  const int n = checked_city_count(std::ranges::size(rows));
  for (City row = 0; row < n; ++row) {
    const auto columns = std::ranges::size(std::ranges::begin(rows)[row]);
    if (std::cmp_not_equal(columns, n))
      refuse("row ", row, " of the matrix has ", columns, " entries, not ", n);
  }
  return n;
}

}  // namespace subtour::detail
