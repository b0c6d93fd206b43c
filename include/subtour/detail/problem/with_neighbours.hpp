#pragma once

#include "subtour/detail/problem/neighbour_cache.hpp"
#include "subtour/detail/problem/neighbour_finder.hpp"

namespace subtour::detail {

/// Gives a problem its shared neighbour lists.
template <class Derived, class L>
class WithNeighbours {
 public:
  /// Built at the first call, which is safe from any thread, and kept while a copy of the problem
  /// lives.
  const NeighbourLists<L>& neighbours(Neighbourhood neighbourhood = {}) const {
    return *neighbours(neighbourhood, nullptr);
  }

  /// Null if the signal stops their building.
  const NeighbourLists<L>* neighbours(Neighbourhood neighbourhood, const StopSignal* signal) const {
    return cache_.get(neighbourhood, [&](NeighbourLists<L>& lists) {
      return !must_stop(signal) &&
             static_cast<const Derived&>(*this).find_neighbours(lists, neighbourhood, signal);
    });
  }

 private:
  friend Derived;
  WithNeighbours() = default;

  bool find_neighbours(NeighbourLists<L>& lists, Neighbourhood neighbourhood,
                       const StopSignal* signal) const {
    return NeighbourFinder{}.find(lists, static_cast<const Derived&>(*this), neighbourhood, signal);
  }

  NeighbourCache<L> cache_;
};

template <class P>
concept KeepsNeighbours = requires(const P& problem, const StopSignal* signal) {
  problem.neighbours(Neighbourhood{}, signal);
};

}  // namespace subtour::detail
