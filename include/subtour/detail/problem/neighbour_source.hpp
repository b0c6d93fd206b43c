#pragma once

#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour::detail {

/// An operator's way to neighbour lists. A caller's own problem type keeps none, and may have
/// changed since the last call, so outside a run its lists are made afresh each time.
class NeighbourSource {
 public:
  explicit NeighbourSource(Neighbourhood neighbourhood = {})
      : neighbourhood_(checked(neighbourhood)) {}

  template <class P>
  void reserve(const P& problem) {
    if constexpr (!KeepsNeighbours<P>) {
      finder_.reserve<P>(cities_of(problem), neighbourhood_);
      const ListWriter sizing(own_.of<Length<P>>(), cities_of(problem), neighbourhood_.count);
    }
  }

  /// Null if the run stops before they are built. The operator then returns early.
  template <class P>
  const NeighbourLists<Length<P>>* of(const P& problem) {
    if constexpr (KeepsNeighbours<P>) {
      return problem.neighbours(neighbourhood_, current_signal());
    } else {
      const auto build = [&](auto& lists) {
        return finder_.find(lists, problem, neighbourhood_, current_signal());
      };
      const RunContext* run = ContextScope::current();
      if (run != nullptr && run->is_about(problem)) {
        return static_cast<const NeighbourCache<Length<P>>*>(run->neighbour_cache)
            ->get(neighbourhood_, build);
      }
      auto& lists = own_.of<Length<P>>();
      return build(lists) ? &lists : nullptr;
    }
  }

  template <class List>
  void list_parameters(List& list) const {
    list.add(neighbourhood_.count, neighbourhood_.spread);
  }

 private:
  Neighbourhood neighbourhood_;
  Scratch<NeighbourFinder> finder_;
  Scratch<ForEachLength<NeighbourLists>> own_;
};

}  // namespace subtour::detail
