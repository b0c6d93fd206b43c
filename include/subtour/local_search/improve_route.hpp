#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <span>
#include <vector>

#include "subtour/detail/local_search/route_legs.hpp"

namespace subtour {

namespace detail {

/// 2-opt and Or-opt of any length on a small table. It looks at each stop as the first of the
/// route, and knows what a reversal costs.
template <class L>
class ShortRouteSearch {
 public:
  /// The stops are 0 to n - 1, in their order.
  explicit ShortRouteSearch(int n) : n_(n), order_(n), is_settled_(n), turning_(n) {
    table_.resize_for_overwrite(static_cast<std::size_t>(n) * n);
    view(order_).set_identity();
    order_.push_back(0);
  }

  L& leg(int from, int to) { return table_[static_cast<std::size_t>(from) * n_ + to]; }

  /// Returns the gain.
  L run(bool is_directed, L forbidden) {
    soften(forbidden);
    for (int idle = 0; idle < n_;) {
      if (!is_settled_[order_[0]] && improve_first(is_directed)) {
        idle = 0;
        continue;
      }
      is_settled_[order_[0]] = true;
      ++idle;
      turn_to(1);
    }
    turn_to(static_cast<int>(std::find(order_.begin(), order_.end(), 0) - order_.begin()));
    return gain_;
  }

  /// After `run`, it begins with stop 0 again.
  std::span<const int> order() const { return order_; }

 private:
  /// Brings forbidden and fixed edges as near to the others as they may be, or sums would drown
  /// those.
  void soften(L forbidden) {
    L largest = 0;
    bool has_extremes = false;
    for (const L length : table_) {
      const L size = length < 0 ? -length : length;
      has_extremes |= size >= forbidden;
      largest = std::max(largest, size < forbidden ? size : 0);
    }
    scale_ = has_extremes ? std::min(largest, forbidden / n_) * (2 * n_ + 1) + 1 : largest;
    for (L& length : table_)
      length = length >= forbidden ? scale_ : length <= -forbidden ? -8 * scale_ : length;
  }

  /// The first stop is repeated at the end.
  void turn_to(int first) {
    std::rotate(order_.begin(), order_.begin() + first, order_.end() - 1);
    order_.back() = order_[0];
  }

  L between(int from_place, int to_place) { return leg(order_[from_place], order_[to_place]); }

  bool improve_first(bool is_directed) {
    // What it costs to reverse the stops from place 1 up to each place.
    for (int place = 2; is_directed && place < n_; ++place)
      turning_[place] = turning_[place - 1] + between(place, place - 1) - between(place - 1, place);
    const L first = between(0, 1);
    for (int cut = 2; cut < n_; ++cut) {
      const L saved = first - between(0, cut);
      if (gains(saved + between(cut, cut + 1), between(1, cut + 1) + turning_[cut]))
        return move(cut + 1, cut, true);
      if (saved > 0 && move_part(cut, saved + between(cut - 1, cut))) return true;
    }
    return false;
  }

  /// Looks for a later place for the stops between the first and `cut`.
  bool move_part(int cut, L saved) {
    for (int last = cut; last < n_; ++last) {
      const L freed = saved + between(last, last + 1);
      if (gains(freed, between(last, 1) + between(cut - 1, last + 1)))
        return move(cut, last, false);
      if (gains(freed, between(last, cut - 1) + between(1, last + 1) + turning_[cut - 1]))
        return move(cut, last, true);
    }
    return false;
  }

  bool gains(L removed, L added) {
    if (added >= removed || !is_gain(removed - added, magnitude(removed, added, scale_)))
      return false;
    gain_ += removed - added;
    return true;
  }

  /// Puts the stops from place 1 to before `cut` behind the one at `last`.
  bool move(int cut, int last, bool reverses) {
    for (const int place : {0, 1, cut - 1, cut, last, last + 1}) is_settled_[order_[place]] = false;
    if (reverses) std::reverse(order_.begin() + 1, order_.begin() + cut);
    std::rotate(order_.begin() + 1, order_.begin() + cut, order_.begin() + last + 1);
    return true;
  }

  int n_;
  Buffer<L> table_;
  Buffer<int> order_;
  Buffer<bool> is_settled_;
  Buffer<L> turning_;
  L gain_ = 0;
  /// The size of the terms in a gain, for its rounding error.
  L scale_ = 0;
};

}  // namespace detail

/// Shortens a route of up to about a hundred stops in place, and returns the gain. The route may
/// have any different cities of the problem, and a closed one keeps its first. It asks once for
/// each distance between them, and needs no neighbour lists. The problem may be `asymmetric` or
/// open, and the route is then in the caller's cities as `solve` returns it.
template <MutableTour Route, Problem P>
Length<P> improve_route(Route&& route, const P& problem) {
  const detail::RouteLegs<P> legs(problem);
  std::vector<City> stops = detail::to_cities(route);
  legs.check(stops);
  if (legs.given->open) stops.insert(stops.begin(), detail::no_city);
  const int n = detail::size_of(stops);
  detail::ShortRouteSearch<Length<P>> search(n);
  for (int from = 0; from < n; ++from) {
    search.leg(from, from) = 0;
    for (int to = 0; to < from; ++to) {
      if (stops[from] == stops[to]) detail::refuse("the route has city ", stops[from], " twice");
      search.leg(from, to) = legs(stops[from], stops[to]);
      search.leg(to, from) = legs.are_directed || stops[to] == detail::no_city
                                 ? legs(stops[to], stops[from])
                                 : search.leg(from, to);
    }
  }
  if (n < 3) return 0;
  const Length<P> gain = search.run(legs.are_directed || legs.given->open, legs.forbidden);
  for (int place = 0, first = n - detail::size_of(route); first + place < n; ++place)
    detail::view(route).set(place, stops[search.order()[first + place]]);
  return gain;
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
