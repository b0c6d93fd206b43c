#pragma once

#include <bit>
#include <span>
#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/unvisited.hpp"
#include "subtour/detail/problem/neighbour_source.hpp"

namespace subtour {

/// Walks along neighbour lists: to the nearest unvisited neighbour with probability 1/2, to the
/// next with 1/4, and so on, or else to a random city. Local searches end as far apart from such
/// tours as from random ones, and much sooner. O(n).
class RandomWalk {
 public:
  static constexpr std::string_view name = "random-walk";

  template <Problem P>
  void reserve(const P& problem) {
    neighbours_.reserve(problem);
    unvisited_.reserve(detail::cities_of(problem));
  }

  template <MutableTour T, Problem P, Generator G>
  void operator()(T&& tour, const P& problem, G& rng) {
    const int n = detail::cities_of(problem);
    detail::check_size(tour, n, "the tour");
    const auto* lists = neighbours_.of(problem);
    if (lists == nullptr) return detail::view(tour).set_identity();
    unvisited_.reset(n);
    City city = random_below(rng, n);
    for (int position = 0; position < n; ++position) {
      if (position > 0) city = step(lists->cities(city), rng);
      detail::view(tour).set(position, city);
      unvisited_.take(city);
    }
  }

 private:
  template <class G>
  City step(std::span<const City> neighbours, G& rng) {
    unsigned open = 0;
    for (std::size_t k = 0; k < neighbours.size(); ++k)
      open |= static_cast<unsigned>(unvisited_.has(neighbours[k])) << k;
    if (open == 0) return unvisited_.random(rng);
    for (auto coins = detail::random_word(rng); (coins & 1) != 0 && !std::has_single_bit(open);
         coins >>= 1)
      open &= open - 1;
    return neighbours[std::countr_zero(open)];
  }

  detail::NeighbourSource neighbours_;
  detail::Unvisited unvisited_;
};

}  // namespace subtour
