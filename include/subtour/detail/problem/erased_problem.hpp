#pragma once

#include <limits>

#include "subtour/detail/problem/distance_source.hpp"
#include "subtour/problem/problem.hpp"

namespace subtour::detail {

/// A forbidden edge, in the type of lengths.
template <class L>
inline constexpr L forbidden_length = std::numeric_limits<L>::max();

template <class Distance>
SumOf<Distance> as_length(Distance value) {
  using L = SumOf<Distance>;
  return is_forbidden(value) ? forbidden_length<L> : static_cast<L>(value);
}

/// Refers to any problem with lengths of type `L`, through one call for each distance. Code that
/// searches nothing takes one, and is then compiled once for all metrics and functions.
template <class L>
class ErasedProblem {
 public:
  template <Problem P>
  explicit ErasedProblem(const P& problem)
      : n_(cities_of(problem)),
        distance_(problem,
                  [](const P& own, City a, City b) { return as_length(own.distance(a, b)); }),
        source_(source_of(problem)) {}

  int size() const { return n_; }
  L distance(City a, City b) const { return distance_(a, b); }

  friend DistanceSource own_source(const ErasedProblem& problem) { return problem.source_; }

 private:
  int n_;
  FunctionRef<L(City, City)> distance_;
  DistanceSource source_;
};

template <Problem P>
ErasedProblem<Length<P>> erased_problem(const P& problem) {
  return ErasedProblem<Length<P>>(problem);
}

}  // namespace subtour::detail
