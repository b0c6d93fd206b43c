#pragma once

#include "subtour/concepts.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour::detail {

/// The frame of a mutation that `Derived::change` makes from two positions.
template <class Derived>
class TwoPositionMutation : public Own<Derived> {
 public:
  /// Changes the tour at random, and returns the cities whose edges changed.
  template <MutableTour T, Problem P, Generator G>
  Changed operator()(T&& tour, const P& problem, G& rng) const {
    const int n = cities_of(problem);
    check_input(tour, n, "the tour");
    if (n < 2) return {};
    const int one = random_below(rng, n);
    return Derived::change(view(tour), one, random_other(rng, n, one));
  }

  /// The same at chosen positions.
  template <MutableTour T>
  static Changed apply(T&& tour, int one, int other) {
    check_index(one, size_of(tour), "a position");
    check_index(other, size_of(tour), "a position");
    return Derived::change(view(tour), one, other);
  }
};

/// The cities at two positions, and on both sides of each.
template <class View>
Changed cities_round(const View& tour, int one, int other) {
  const int n = tour.size();
  return {tour[before(one, n)],   tour[one],   tour[after(one, n)],
          tour[before(other, n)], tour[other], tour[after(other, n)]};
}

}  // namespace subtour::detail
