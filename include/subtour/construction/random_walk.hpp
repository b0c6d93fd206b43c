#pragma once

#include "subtour/detail/host/begin.inc"

#include <bit>
#include <span>
#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/unvisited.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/problem/neighbour_source.hpp"

namespace subtour {

/// Walks along neighbour lists: to the nearest unvisited neighbour with probability 3/4, to the
/// next with 3/16, and so on. At a dead end it goes on from the latest city that has an unvisited
/// neighbour, or else at a random city. Local searches end about as far apart from such tours as
/// from random ones, and much sooner. O(n).
class RandomWalk : public detail::Own<RandomWalk> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "random-walk";

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    neighbours_.reserve(problem);
    unvisited_.reserve(detail::cities_of(problem));
    trail_.reserve(detail::cities_of(problem));
  }

  /// Fills a tour that has the problem's size.
  template <MutableTour T, Problem P, Generator G>
  void operator()(T&& tour, const P& problem, G& rng) {
    const int n = detail::cities_of(problem);
    detail::check_size(tour, n, "the tour");
    const auto* lists = neighbours_.of(problem);
    lists != nullptr ? walk(detail::view(tour), *lists, rng) : detail::view(tour).set_identity();
  }

 private:
  template <class View, class L, class G>
  [[gnu::noinline]] void walk(const View& tour, const NeighbourLists<L>& lists, G& rng) {
    const int n = tour.size();
    unvisited_.reset(n);
    trail_.reserve(n);
    trail_.clear();
    for (int position = 0; position < n; ++position) {
      const City city = step(lists, rng);
      tour.set(position, city);
      unvisited_.take(city);
      trail_.push_back(city);
    }
  }

  template <class L, class G>
  City step(const NeighbourLists<L>& lists, G& rng) {
    for (; !trail_.empty(); trail_.pop_back()) {
      const std::span<const City> neighbours = lists.cities(trail_.back());
      unsigned open = 0;
      for (std::size_t k = 0; k < neighbours.size(); ++k)
        open |= static_cast<unsigned>(unvisited_.has(neighbours[k])) << k;
      if (open != 0) return neighbours[choose(open, rng)];
    }
    return unvisited_.random(rng);
  }

  /// One of the set bits, each four times as likely as the next.
  template <class G>
  static int choose(unsigned open, G& rng) {
    for (auto dice = detail::random_word(rng); (dice & 3) == 3 && !std::has_single_bit(open);
         dice >>= 2)
      open &= open - 1;
    return std::countr_zero(open);
  }

  detail::NeighbourSource neighbours_;
  detail::Unvisited unvisited_;
  /// The visited cities that may still have an unvisited neighbour.
  detail::Buffer<City> trail_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
