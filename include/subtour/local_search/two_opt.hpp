#pragma once

#include <string_view>

#include "subtour/detail/local_search/queue_search.hpp"

namespace subtour {

/// 2-opt (Croes, 1958): replaces two edges by two shorter ones until none can be, trying only
/// new edges from neighbour lists. Each look costs O(neighbours) and each move a reversal.
class TwoOpt : public detail::QueueSearch<TwoOpt> {
 public:
  static constexpr std::string_view name = "2-opt";

  TwoOpt() : TwoOpt(Neighbourhood{}) {}
  explicit TwoOpt(Neighbourhood neighbourhood) : QueueSearch(neighbourhood) {}

 private:
  friend QueueSearch;
  static constexpr bool ends_with_clean_pass = true;

  static void prepare(int /*n*/) {}

  /// Makes the first move that gives `city` a nearer neighbour.
  template <class P>
  static Length<P> improve_at(City city, detail::Workspace& workspace,
                              const NeighbourLists<Length<P>>& lists, const P& problem) {
    const detail::WorkingTour& tour = workspace.tour();
    const auto near = lists.cities(city);
    const auto distances = lists.distances(city);

    for (const bool forward : {true, false}) {
      const City left = tour.beside(city, forward);
      const Length<P> removed = detail::distance(problem, city, left);
      for (int k = 0; k < lists.width() && distances[k] < removed; ++k) {
        const City freed = tour.beside(near[k], forward);
        const Length<P> also_removed = detail::distance(problem, near[k], freed);
        const Length<P> closing = detail::distance(problem, left, freed);
        const Length<P> gain = (removed - distances[k]) + (also_removed - closing);
        if (detail::is_gain(gain, detail::magnitude(removed, distances[k], also_removed))) {
          workspace.apply({city, left, near[k], freed});
          return gain;
        }
      }
    }
    return 0;
  }
};

}  // namespace subtour
