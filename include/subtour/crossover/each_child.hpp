#pragma once

#include "subtour/detail/host/begin.inc"

#include <utility>

#include "subtour/detail/core/by_value.hpp"
#include "subtour/detail/crossover/frame.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

/// Lifts `make(a, b, child, problem, rng)` to a crossover. The parents change places for every
/// second child.
template <class Make>
class EachChild : public detail::Own<EachChild<Make>> {
 public:
  /// Keeps `make(a, b, child, problem, rng)`.
  explicit EachChild(Make make) : make_(std::move(make)) {}

  /// Fills each of the children from the parents `a` and `b`.
  template <Tour A, Tour B, Children C, Problem P, class G>
    requires std::invocable<Make&, const A&, const B&, std::ranges::range_reference_t<C>&, const P&,
                            G&>
  void operator()(const A& a, const B& b, C&& children, const P& problem, G& rng) {
    static_assert(
        !detail::CopiesTour<Make, detail::Leading<const A&, const B&>,
                            std::ranges::range_value_t<C>, const P&, G&>,
        "subtour: the child of EachChild's make(a, b, child, problem, rng) must be a reference");
    detail::check_mating(a, b, children, detail::cities_of(problem));
    bool swapped = false;
    for (auto&& child : children) {
      if (swapped) {
        make_(b, a, child, problem, rng);
      } else {
        make_(a, b, child, problem, rng);
      }
      swapped = !swapped;
    }
  }

 private:
  Make make_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
