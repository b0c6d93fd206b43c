#pragma once

#include "subtour/detail/local_search/trial_path.hpp"
#include "subtour/problem/neighbours.hpp"

namespace subtour::detail {

/// What a chain of moves looks at, and where it writes the one that gains.
template <class P>
class ChainFrame {
 public:
  ChainFrame(TrialPath& path, Workspace& workspace, const NeighbourLists<Length<P>>& lists,
             const P& problem)
      : path_(path),
        workspace_(workspace),
        tour_(workspace.tour()),
        lists_(lists),
        problem_(problem) {}

 protected:
  [[gnu::always_inline]] Length<P> between(City a, City b) const {
    return detail::distance(problem_, a, b);
  }

  /// An edge of the tour is either still on the path, or was removed and must stay out.
  [[gnu::always_inline]] Links barred(City city) const { return tour_.links(city); }

  TrialPath& path_;
  Workspace& workspace_;
  const WorkingTour& tour_;
  const NeighbourLists<Length<P>>& lists_;
  const P& problem_;
};

}  // namespace subtour::detail
