#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <memory>
#include <type_traits>
#include <utility>

#include "subtour/detail/problem/held.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"
#include "subtour/detail/problem/route_neighbours.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour {

/// An open path or fixed edges as an ordinary problem, so that no operator needs to know of them.
/// A path has one more city, at no distance from the others, and fixed edges are too cheap to
/// drop. `run` and `solve` take and return routes; operators see cycles.
template <Problem P>
class Constrained : public detail::RouteAdaptor<P>,
                    public detail::WithNeighbours<Constrained<P>, Length<P>> {
  static_assert(!detail::is_constrained<P>,
                "subtour: the problem is constrained already; give all constraints at once");
  using Adaptor = detail::RouteAdaptor<P>;

 public:
  /// For the library.
  Constrained(std::shared_ptr<const P> base, Constraints given)
      : Adaptor(std::move(base), std::move(given), detail::Direction::both_ways) {}

  /// What operators see between two cities of the cycle.
  Length<P> distance(City a, City b) const {
    const Length<P> plain = rules_->is_dummy(std::max(a, b)) ? 0 : this->between(a, b);
    return rules_->partners(a).has(b)
               ? plain - detail::CycleWeights<Length<P>>::discount_for(this->bound())
               : plain;
  }

  /// The dummy shares the last city's point.
  Point point(City city) const
    requires requires(const P& problem) { problem.point(city); }
  {
    return base_->point(std::min(city, rules_->cities() - 1));
  }

 private:
  friend detail::WithNeighbours<Constrained, Length<P>>;
  using Adaptor::base_;
  using Adaptor::rules_;

  bool find_neighbours(NeighbourLists<Length<P>>& lists, Neighbourhood neighbourhood,
                       const detail::StopSignal* signal) const {
    return detail::find_route_neighbours(lists, *this, *base_, *rules_, neighbourhood, signal);
  }
};

/// `problem`, which may be an `asymmetric` one, under constraints. Throws if they contradict each
/// other. `problem` must outlive the result unless it is a temporary.
template <class P>
  requires Problem<std::remove_cvref_t<P>>
auto constrained(P&& problem, Constraints constraints) {
  if constexpr (requires { with_constraints(problem, constraints); }) {
    return with_constraints(problem, std::move(constraints));
  } else {
    return Constrained<std::remove_cvref_t<P>>(detail::hold(std::forward<P>(problem)),
                                               std::move(constraints));
  }
}

namespace detail {
template <class P>
inline constexpr bool is_constrained<Constrained<P>> = true;
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
