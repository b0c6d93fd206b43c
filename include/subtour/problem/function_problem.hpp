#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour {

/// Distances from the caller's function, which is never asked for a city's distance to itself.
template <class F>
class FunctionProblem
    : public detail::WithNeighbours<FunctionProblem<F>,
                                    detail::SumOf<std::invoke_result_t<const F&, City, City>>> {
 public:
  template <std::integral Size>
  FunctionProblem(Size n, F function)
      : n_(detail::checked_city_count(n)), function_(std::move(function)) {}

  int size() const { return n_; }
  auto distance(City a, City b) const { return function_(a, b); }

 private:
  int n_;
  F function_;
};

/// A problem of `n` cities whose distance is `function(a, b)`: symmetric, finite and unchanging.
template <std::integral Size, class F>
  requires std::invocable<const F&, City, City>
FunctionProblem<F> make_problem(Size n, F function) {
  return {n, std::move(function)};
}

}  // namespace subtour
