#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/local_search/queue_search.hpp"
#include "subtour/detail/local_search/three_edge_chain.hpp"

namespace subtour {

/// A search of variable depth (Lin and Kernighan, 1973) whose steps are Or-opt's moves of three
/// edges. It ends when its queue is empty, without a last pass over all cities.
class LinKernighan : public detail::QueueSearch<LinKernighan> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "lk";

  LinKernighan() : LinKernighan(10) {}

  /// `depth` bounds the steps of one chain, from 1 to 100.
  explicit LinKernighan(int depth, Neighbourhood neighbourhood = {})
      : QueueSearch(neighbourhood), depth_(depth) {
    if (depth < 1 || depth > 100)
      detail::refuse("the depth must be between 1 and 100, not ", depth);
  }

  void list_parameters(detail::Parameters& list) const { list.add(depth_, neighbours_); }

 private:
  friend QueueSearch;
  static constexpr bool ends_with_clean_pass = false;

  void prepare(int n) { path_.reserve(n); }

  template <class P>
  Length<P> improve_at(City city, detail::Workspace& workspace,
                       const NeighbourLists<Length<P>>& lists, const P& problem) {
    return detail::ThreeEdgeChain<P>(path_, workspace, lists, problem).improve(city, depth_);
  }

  int depth_;
  detail::Scratch<detail::TrialPath> path_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
