#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <limits>
#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/problem/neighbour_source.hpp"

namespace subtour {

/// The greedy-edge tour: takes edges from the shortest up, skipping any that would give a city a
/// third edge or close a loop. Edges come from neighbour lists: first the problem's, then, round
/// by round, lists among the ends that are left. O(n log n) for points. It draws no random numbers.
class GreedyEdge : public detail::Own<GreedyEdge> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "greedy-edge";

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    const int n = detail::cities_of(problem);
    neighbours_.reserve(problem);
    finder_.reserve<P>(n, among_ends);
    links_.reserve(n);
    far_end_.reserve(n);
    ends_.reserve(n);
    cursors_.resize(n);
    chain_.reserve(n);
    const detail::ListWriter sizing(lists_.of<Length<P>>(), n, among_ends.count);
  }

  /// Fills a tour that has the problem's size.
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

  /// An end's shortest edge that can still be taken.
  template <class L>
  struct Offer {
    L length = std::numeric_limits<L>::max();
    City from = detail::no_city;
    City to = detail::no_city;

    bool operator<(const Offer& other) const {
      if (length != other.length) return length < other.length;
      return std::minmax(from, to) < std::minmax(other.from, other.to);
    }
  };

  /// An end's place in `ends_`, and the first entry of its list that may still be taken.
  struct Cursor {
    int index, rank;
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
    auto& lists = lists_.of<Length<P>>();
    const detail::StopSignal* signal = detail::current_signal();
    const auto* first_lists = neighbours_.of(problem);
    if (first_lists == nullptr || !join_shortest(*first_lists, signal)) return false;
    const auto end_at = [&](int index) { return ends_[index]; };
    while (paths_ > 1) {
      if (!finder_.find(lists, problem, detail::size_of(ends_), end_at, among_ends, signal) ||
          !join_shortest(lists, signal))
        return false;
    }
    return true;
  }

  /// One round. The lists hold indices into `ends_`, which is then cut down to the ends left.
  template <class L>
  [[gnu::noinline]] bool join_shortest(const NeighbourLists<L>& lists,
                                       const detail::StopSignal* signal) {
    for (int index = 0; index < detail::size_of(ends_); ++index)
      cursors_[ends_[index]] = {index, 0};
    for (int index = 0; index < detail::size_of(ends_); ++index) {
      if (index % 4096 == 4095 && detail::must_stop(signal)) return false;
      chain_.assign(1, ends_[index]);
      while (!chain_.empty()) advance_chain(lists);
    }
    ends_.erase_if([&](City city) { return !is_end(city); });
    return true;
  }

  /// An edge would be taken in its turn if neither of its paths has a shorter one. So no edges need
  /// sorting: it is enough to follow ever shorter ones until one has no rival.
  template <class L>
  void advance_chain(const NeighbourLists<L>& lists) {
    const Offer<L> own = offer_of(chain_.back(), lists);
    if (own.to == detail::no_city) return chain_.pop_back();
    Offer<L> best = own;
    for (const City rival : {own.to, far_end_[own.to], far_end_[own.from]})
      best = std::min(best, offer_of(rival, lists));
    best < own ? chain_.push_back(best.from) : join(own.from, own.to);
  }

  template <class L>
  Offer<L> offer_of(City city, const NeighbourLists<L>& lists) {
    for (auto& [index, rank] = cursors_[city]; is_end(city) && rank < lists.width(); ++rank) {
      const City other = ends_[lists.cities(index)[rank]];
      if (can_join(city, other)) return {lists.distances(index)[rank], city, other};
    }
    return {};
  }

  detail::NeighbourSource neighbours_;
  detail::Scratch<detail::NeighbourFinder> finder_;
  detail::Scratch<detail::ForEachLength<NeighbourLists>> lists_;
  detail::Buffer<Cursor> cursors_;
  detail::Buffer<City> chain_;
  detail::Buffer<detail::Links> links_;
  detail::Buffer<City> far_end_;
  detail::Buffer<City> ends_;
  int paths_ = 0;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
