#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cmath>
#include <memory>
#include <type_traits>
#include <utility>

#include "subtour/detail/problem/distance_source.hpp"
#include "subtour/detail/problem/held.hpp"
#include "subtour/detail/problem/penalty.hpp"
#include "subtour/detail/problem/rows.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour {

/// Distances from the caller's square matrix, read in place. The diagonal is ignored, and infinity
/// forbids an edge.
template <class Rows>
class MatrixProblem
    : public detail::WithNeighbours<MatrixProblem<Rows>, detail::SumOf<detail::EntryOf<Rows>>>,
      public detail::WithPenalty<MatrixProblem<Rows>, detail::EntryOf<Rows>>,
      public detail::StoresDistances {
  using Entry = detail::EntryOf<Rows>;

 public:
  /// For the library.
  explicit MatrixProblem(std::shared_ptr<const Rows> rows)
      : detail::WithPenalty<MatrixProblem, Entry>(detail::checked_square_size(*rows)),
        rows_(std::move(rows)),
        n_(detail::checked_square_size(*rows_)) {
    detail::for_each_pair(n_, [this](City a, City b) { check_pair(a, b); });
  }

  /// The number of cities.
  int size() const { return n_; }

  /// The distance between two different cities.
  Entry distance(City a, City b) const {
    // Reals may differ by rounding, so only one triangle counts.
    if constexpr (std::floating_point<Entry>) return entry(std::min(a, b), std::max(a, b));
    return entry(a, b);
  }

 private:
  Entry entry(City row, City column) const { return detail::entry_of(*rows_, row, column); }

  void check_pair(City a, City b) const {
    detail::check_distance_or_infinity(entry(a, b), a, b, n_);
    detail::check_distance_or_infinity(entry(b, a), b, a, n_);
    detail::check_symmetry(entry(a, b), entry(b, a), a, b);
  }

  std::shared_ptr<const Rows> rows_;
  int n_;
};

/// A symmetric problem from a range of rows, or from a matrix that is indexed as `m(a, b)`. It owns
/// a temporary, and refers to any other matrix, which must then outlive it; see `owned`.
template <class Rows>
  requires detail::MatrixOfNumbers<std::remove_cvref_t<Rows>>
auto make_matrix_problem(Rows&& rows) {
  return MatrixProblem<std::remove_cvref_t<Rows>>(detail::hold(std::forward<Rows>(rows)));
}

/// The same, so that Clang can warn if the problem outlives its data.
template <class Rows>
  requires detail::MatrixOfNumbers<std::remove_cvref_t<Rows>>
auto make_matrix_problem(Rows& rows SUBTOUR_LIFETIME_BOUND) {
  return MatrixProblem<std::remove_cvref_t<Rows>>(detail::hold(rows));
}

/// The same from a flat range of n times n numbers, row by row.
template <std::integral Size, class Values>
  requires detail::FlatNumbers<std::remove_cvref_t<Values>>
auto make_matrix_problem(Size n, Values&& values) {
  return make_matrix_problem(detail::flat_matrix(n, std::forward<Values>(values)));
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
