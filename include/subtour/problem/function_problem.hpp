#pragma once

#include "subtour/detail/host/begin.inc"

#include <concepts>
#include <type_traits>
#include <utility>

#include "subtour/detail/problem/distance_source.hpp"
#include "subtour/detail/problem/penalty.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour {

namespace detail {
template <class F>
using ResultOf = std::remove_cvref_t<std::invoke_result_t<const F&, City, City>>;
}

/// Distances from the caller's function, which is never asked for a city's distance to itself.
template <class F>
class FunctionProblem
    : public detail::WithNeighbours<FunctionProblem<F>, detail::SumOf<detail::ResultOf<F>>>,
      public detail::WithPenalty<FunctionProblem<F>, detail::ResultOf<F>> {
 public:
  /// For the library.
  template <std::integral Size>
  FunctionProblem(Size n, F function)
      : detail::WithPenalty<FunctionProblem, detail::ResultOf<F>>(detail::checked_city_count(n)),
        n_(static_cast<int>(n)),
        function_(std::move(function)) {}

  /// The number of cities.
  int size() const { return n_; }
  /// The distance between two different cities.
  auto distance(City a, City b) const { return function_(a, b); }

  friend detail::DistanceSource own_source(const FunctionProblem& problem) {
    return detail::source_of(problem.function_);
  }

 private:
  int n_;
  F function_;
};

/// A problem of `n` cities whose distance is `function(a, b)`: symmetric, and unchanging during
/// a call of an operator or a run. Infinity forbids an edge.
template <std::integral Size, class F>
  requires std::invocable<const F&, City, City>
FunctionProblem<F> make_problem(Size n, F function) {
  return {n, std::move(function)};
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
