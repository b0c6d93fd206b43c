#pragma once

#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>

#include "subtour/detail/problem/distance_source.hpp"
#include "subtour/detail/problem/held.hpp"
#include "subtour/problem/problem.hpp"

// The caller's matrix: a range of rows, a matrix that is indexed as `m(a, b)`, or a flat array.
namespace subtour::detail {

template <class Rows>
concept RowsOfNumbers = std::ranges::random_access_range<Rows> &&
                        std::ranges::random_access_range<std::ranges::range_value_t<Rows>> &&
                        Number<std::ranges::range_value_t<std::ranges::range_value_t<Rows>>>;

/// As those of Eigen and uBLAS are.
template <class M>
concept IndexedByCall = requires(const M& matrix, City city) {
  { matrix(city, city) } -> Number;
} && (requires(const M& matrix) { matrix.rows() + matrix.cols(); } ||
      requires(const M& matrix) { matrix.size1() + matrix.size2(); });

template <class M>
concept MatrixOfNumbers = RowsOfNumbers<M> || IndexedByCall<M>;

template <MatrixOfNumbers M>
auto entry_of(const M& matrix, City row, City column) {
  if constexpr (RowsOfNumbers<M>) {
    using Entry = std::ranges::range_value_t<std::ranges::range_value_t<M>>;
    return static_cast<Entry>(std::ranges::begin(std::ranges::begin(matrix)[row])[column]);
  } else {
    return matrix(row, column);
  }
}

template <class M>
using EntryOf = decltype(entry_of(std::declval<const M&>(), 0, 0));

template <MatrixOfNumbers M>
struct MatrixEntry : StoresDistances {
  auto operator()(City row, City column) const { return entry_of(*matrix, row, column); }
  std::shared_ptr<const M> matrix;
};

template <class Size>
int checked_side(Size rows, Size columns) {
  if (rows != columns) refuse("the matrix has ", rows, " rows but ", columns, " columns");
  return checked_city_count(rows);
}

template <MatrixOfNumbers M>
int checked_square_size(const M& matrix) {
  if constexpr (RowsOfNumbers<M>) {
    const int n = checked_city_count(std::ranges::size(matrix));
    for (City row = 0; row < n; ++row) {
      const auto columns = std::ranges::size(std::ranges::begin(matrix)[row]);
      if (std::cmp_not_equal(columns, n))
        refuse("row ", row, " of the matrix has ", columns, " entries, not ", n);
    }
    return n;
  } else if constexpr (requires { matrix.rows(); }) {
    return checked_side(matrix.rows(), matrix.cols());
  } else {
    return checked_side(matrix.size1(), matrix.size2());
  }
}

template <class Values>
concept FlatNumbers =
    std::ranges::random_access_range<Values> && std::ranges::sized_range<Values> &&
    Number<std::ranges::range_value_t<Values>>;

/// n times n numbers, row by row.
template <FlatNumbers Values>
class FlatMatrix {
 public:
  template <std::integral Size>
  FlatMatrix(Size n, std::shared_ptr<const Values> values)
      : values_(std::move(values)), n_(checked_city_count(n)) {
    if (std::cmp_not_equal(std::ranges::size(*values_), std::int64_t{n_} * n_))
      refuse("the array has ", std::ranges::size(*values_), " entries, not ", n_, " times ", n_);
  }

  int rows() const { return n_; }
  int cols() const { return n_; }

  std::ranges::range_value_t<Values> operator()(City row, City column) const {
    return std::ranges::begin(*values_)[std::ptrdiff_t{row} * n_ + column];
  }

 private:
  std::shared_ptr<const Values> values_;
  int n_;
};

template <std::integral Size, class Values>
auto flat_matrix(Size n, Values&& values) {
  return FlatMatrix<std::remove_cvref_t<Values>>(n, hold(std::forward<Values>(values)));
}

}  // namespace subtour::detail
