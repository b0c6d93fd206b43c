#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <type_traits>
#include <utility>

#include "subtour/detail/problem/held.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour {

namespace detail {

template <class Rows>
using EntryOf = std::ranges::range_value_t<std::ranges::range_value_t<Rows>>;

template <class Rows>
concept RowsOfNumbers =
    std::ranges::random_access_range<Rows> &&
    std::ranges::random_access_range<std::ranges::range_value_t<Rows>> && Number<EntryOf<Rows>>;

}  // namespace detail

/// Distances from the caller's square matrix, read in place. The diagonal is ignored.
template <class Rows>
class MatrixProblem
    : public detail::WithNeighbours<MatrixProblem<Rows>, detail::SumOf<detail::EntryOf<Rows>>> {
  using Entry = detail::EntryOf<Rows>;

 public:
  explicit MatrixProblem(std::shared_ptr<const Rows> rows)
      : rows_(std::move(rows)), n_(detail::checked_city_count(std::ranges::size(*rows_))) {
    for (City a = 0; a < n_; ++a) {
      const auto columns = std::ranges::size(std::ranges::begin(*rows_)[a]);
      if (std::cmp_not_equal(columns, n_))
        detail::refuse("row ", a, " of the matrix has ", columns, " entries, not ", n_);
      for (City b = 0; b < a; ++b) check_pair(b, a);
    }
  }

  int size() const { return n_; }

  Entry distance(City a, City b) const {
    // Reals may differ by rounding, so only one triangle counts.
    if constexpr (std::floating_point<Entry>) return entry(std::min(a, b), std::max(a, b));
    return entry(a, b);
  }

 private:
  Entry entry(City row, City column) const {
    return std::ranges::begin(std::ranges::begin(*rows_)[row])[column];
  }

  void check_pair(City a, City b) const {
    detail::check_distance(entry(a, b), a, b, n_);
    detail::check_distance(entry(b, a), b, a, n_);
    detail::check_symmetry(entry(a, b), entry(b, a), a, b);
  }

  std::shared_ptr<const Rows> rows_;
  int n_;
};

/// A problem from a range of rows, which must outlive it unless it is a temporary.
template <class Rows>
  requires detail::RowsOfNumbers<std::remove_cvref_t<Rows>>
auto make_matrix_problem(Rows&& rows) {
  return MatrixProblem<std::remove_cvref_t<Rows>>(detail::hold(std::forward<Rows>(rows)));
}

}  // namespace subtour
