#pragma once

#include <algorithm>
#include <string_view>
#include <tuple>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/problem/neighbour_source.hpp"

namespace subtour {

/// The greedy-edge tour: takes edges from the shortest up, skipping any that would give a city a
/// third edge or close a loop. Edges come from neighbour lists: first the problem's, then, round
/// by round, lists among the ends that are left. O(n log n) for points. It draws no random numbers.
class GreedyEdge {
 public:
  static constexpr std::string_view name = "greedy-edge";

  template <Problem P>
  void reserve(const P& problem) {
    const int n = detail::cities_of(problem);
    neighbours_.reserve(problem);
    finder_.reserve<P>(n, among_ends);
    links_.reserve(n);
    far_end_.reserve(n);
    ends_.reserve(n);
    auto& scratch = scratch_.of<Length<P>>();
    scratch.offers.reserve(std::size_t{2} * n);
    const detail::ListWriter sizing(scratch.lists, n, among_ends.count);
  }

  template <MutableTour T, Problem P, Generator G>
  void operator()(T&& tour, const P& problem, G& /*rng*/) {
    const int n = detail::cities_of(problem);
    detail::check_size(tour, n, "the tour");
    reserve(problem);
    links_.assign(n, {});
    far_end_.resize(n);
    ends_.resize(n);
    detail::view(far_end_).set_identity();
    detail::view(ends_).set_identity();
    paths_ = n;
    if (!join_into_one_path(problem)) return detail::view(tour).set_identity();
    City previous = detail::no_city;
    City city = ends_[0];
    for (int position = 0; position < n; ++position) {
      detail::view(tour).set(position, city);
      previous = std::exchange(city, links_[city].other_than(previous));
    }
  }

 private:
  static constexpr Neighbourhood among_ends{.count = 4, .spread = false};

  /// An end's best edge that has not been tried: entry `rank` of its list.
  template <class L>
  struct Offer {
    L length;
    int end;
    int rank;

    bool operator<(const Offer& other) const {
      return length != other.length ? length > other.length : end > other.end;
    }
  };
  template <class L>
  struct Scratch {
    NeighbourLists<L> lists;
    detail::Buffer<Offer<L>> offers;
  };

  bool is_end(City city) const { return links_[city].has(detail::no_city); }
  bool can_join(City a, City b) const { return is_end(a) && is_end(b) && far_end_[a] != b; }

  void join(City a, City b) {
    links_[a].replace(detail::no_city, b);
    links_[b].replace(detail::no_city, a);
    const City far_a = far_end_[a];
    const City far_b = far_end_[b];
    far_end_[far_a] = far_b;
    far_end_[far_b] = far_a;
    --paths_;
  }

  /// Returns false if the run stops first.
  template <class P>
  bool join_into_one_path(const P& problem) {
    auto& [lists, offers] = scratch_.of<Length<P>>();
    const detail::StopSignal* signal = detail::current_signal();
    const auto* first_lists = neighbours_.of(problem);
    if (first_lists == nullptr || !join_shortest(*first_lists, offers, signal)) return false;
    const auto end_at = [&](int index) { return ends_[index]; };
    while (paths_ > 1) {
      if (!finder_.find(lists, problem, detail::size_of(ends_), end_at, among_ends, signal) ||
          !join_shortest(lists, offers, signal))
        return false;
    }
    return true;
  }

  /// One round. The lists hold indices into `ends_`, which is then cut down to the ends left.
  template <class L>
  bool join_shortest(const NeighbourLists<L>& lists, detail::Buffer<Offer<L>>& offers,
                     const detail::StopSignal* signal) {
    const auto offer_next = [&](int end, int rank) {
      if (!is_end(ends_[end])) return;
      while (rank < lists.width() && !can_join(ends_[end], ends_[lists.cities(end)[rank]])) ++rank;
      if (rank == lists.width()) return;
      offers.push_back({lists.distances(end)[rank], end, rank});
      std::push_heap(offers.begin(), offers.end());
    };
    offers.clear();
    for (int end = 0; end < detail::size_of(ends_); ++end) offer_next(end, 0);
    for (int taken = 1; !offers.empty(); ++taken) {
      if (taken % 4096 == 0 && detail::must_stop(signal)) return false;
      std::pop_heap(offers.begin(), offers.end());
      const Offer<L> offer = offers.back();
      offers.pop_back();
      const City a = ends_[offer.end];
      const City b = ends_[lists.cities(offer.end)[offer.rank]];
      if (can_join(a, b)) join(a, b);
      offer_next(offer.end, offer.rank + 1);
    }
    ends_.erase_if([&](City city) { return !is_end(city); });
    return true;
  }

  detail::NeighbourSource neighbours_;
  detail::NeighbourFinder finder_;
  detail::ForEachLength<Scratch> scratch_;
  detail::Buffer<detail::Links> links_;
  detail::Buffer<City> far_end_;
  detail::Buffer<City> ends_;
  int paths_ = 0;
};

}  // namespace subtour
