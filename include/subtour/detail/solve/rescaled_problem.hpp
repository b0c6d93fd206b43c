#pragma once

#include <cstdint>
#include <utility>

#include "subtour/detail/solve/rescaling.hpp"
#include "subtour/problem/asymmetric.hpp"
#include "subtour/problem/constrained.hpp"

namespace subtour::detail {

/// The caller's distances as whole numbers, for a problem that is too large for a table.
template <Problem P>
class RescaledProblem : public WithNeighbours<RescaledProblem<P>, std::int64_t> {
 public:
  RescaledProblem(const P& problem, Rescaling<Length<P>> rescaled, bool is_directed)
      : problem_(&problem), rescaled_(std::move(rescaled)), is_directed_(is_directed) {}

  int size() const { return cities_of(*problem_); }

  /// Real distances may differ by rounding from those back, so only one direction counts.
  std::int64_t distance(City a, City b) const {
    if (!is_directed_ && a > b) std::swap(a, b);
    return rescaled_(as_length(problem_->distance(a, b)));
  }

  friend double known_bound(const RescaledProblem& problem) { return problem.rescaled_.bound(); }

  auto point(City city) const
    requires requires(const P& problem) { problem.point(city); }
  {
    return problem_->point(city);
  }

 private:
  const P* problem_;
  Rescaling<Length<P>> rescaled_;
  bool is_directed_;
};

/// Erased again, so that the solver that is compiled once has one search for both types of length.
template <class L>
ErasedProblem<std::int64_t> for_search(const RescaledProblem<ErasedProblem<L>>& whole) {
  return erased_problem(whole);
}

template <class P>
const P& for_search(const P& whole) {
  return whole;  // NOLINT(bugprone-return-const-ref-from-parameter): it is never a temporary.
}

/// `whole` under the adaptor of `problem`, if that has one. It refers to `whole`.
template <class P, class Whole>
decltype(auto) adapted_like(const P& problem, const Whole& whole) {
  if constexpr (MayBeDirected<P>) {
    return asymmetric(for_search(whole), problem.constraints());
  } else if constexpr (is_constrained<P>) {
    return constrained(for_search(whole), problem.constraints());
  } else {
    return whole;
  }
}

}  // namespace subtour::detail
