#pragma once

#include "subtour/detail/host/begin.inc"

#include <array>
#include <cstddef>
#include <span>
#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/replacement/member_order.hpp"

namespace subtour {

/// Deterministic crowding (Mahfoud, 1992). The two children of a mating are paired with its two
/// parents so that the pairs share the most edges, and each replaces its parent unless it is worse.
/// A child without a sibling meets the parent that it shares more with. Different good tours then
/// survive side by side. `Ring` is the selection that goes with it. O(n) for each offspring.
class DeterministicCrowding : public detail::OnlyMovesMembers,
                              public detail::Own<DeterministicCrowding> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "deterministic-crowding";

  /// Makes `population` the next generation.
  template <class T, class L, Problem P, Generator G>
  void operator()(std::span<Individual<T, L>> population, std::span<Individual<T, L>> offspring,
                  const P& problem, G& /*rng*/) {
    rivals_.resize(offspring.size());
    // All are paired first, since a member may be the parent of several matings.
    for (std::size_t first = 0; first < offspring.size();) {
      const std::size_t count = are_siblings(offspring.subspan(first)) ? 2 : 1;
      pair_with_parents(population, offspring.subspan(first, count), &rivals_[first],
                        detail::cities_of(problem));
      first += count;
    }
    for (std::size_t index = 0; index < offspring.size(); ++index) {
      auto& rival = population[rivals_[index]];
      if (!detail::is_better(rival, offspring[index])) std::swap(rival, offspring[index]);
    }
  }

 private:
  template <class Members>
  static bool are_siblings(Members next) {
    return next.size() > 1 && next[0].parent == next[1].mate && next[0].mate == next[1].parent;
  }

  template <class Members>
  void pair_with_parents(Members population, Members children, std::size_t* rivals, int n) {
    const std::array parents{children[0].parent, children[0].mate};
    for (const int side : {0, 1}) {
      if (parents[side] >= population.size())
        detail::refuse("an offspring's parent, ", parents[side], ", is not in the population");
      detail::check_input(population[parents[side]].tour, n, "a member");
      detail::fill_links(detail::view(population[parents[side]].tour), links_[side]);
    }
    int lead_of_own_parents = 0;
    for (std::size_t side = 0; side < children.size(); ++side) {
      detail::check_input(children[side].tour, n, "an offspring");
      const auto child = detail::view(children[side].tour);
      lead_of_own_parents +=
          shared_edges(child, links_[side]) - shared_edges(child, links_[1 - side]);
    }
    for (std::size_t side = 0; side < children.size(); ++side)
      rivals[side] = parents[lead_of_own_parents >= 0 ? side : 1 - side];
  }

  template <class View>
  static int shared_edges(const View& tour, const detail::Buffer<detail::Links>& links) {
    int count = 0;
    for (int position = 0, n = tour.size(); position < n; ++position)
      count += static_cast<int>(links[tour[position]].has(tour[detail::after(position, n)]));
    return count;
  }

  std::array<detail::Buffer<detail::Links>, 2> links_;
  detail::Buffer<std::size_t> rivals_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
