#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/local_search/queue_search.hpp"
#include "subtour/detail/local_search/three_edge_chain.hpp"

namespace subtour {

/// Or-opt (Or, 1976) with no bound on the segment: moves a segment elsewhere, either way round,
/// and makes every other exchange of two or three edges. Each look costs O(neighbours^2).
class OrOpt : public detail::QueueSearch<OrOpt> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "or-opt";

  OrOpt() : OrOpt(Neighbourhood{}) {}
  /// With these neighbour lists in place of the default ones.
  explicit OrOpt(Neighbourhood neighbourhood) : QueueSearch(neighbourhood) {}

 private:
  friend QueueSearch;
  static constexpr bool ends_with_clean_pass = true;

  void prepare(int n) { path_.reserve(n); }

  template <class P>
  Length<P> improve_at(City city, detail::Workspace& workspace,
                       const NeighbourLists<Length<P>>& lists, const P& problem) {
    return detail::ThreeEdgeChain<P>(path_, workspace, lists, problem).improve(city, 1);
  }

  detail::Scratch<detail::TrialPath> path_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
