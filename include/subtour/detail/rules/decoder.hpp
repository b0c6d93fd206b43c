#pragma once

#include <algorithm>
#include <functional>
#include <span>

#include "subtour/detail/rules/shape.hpp"

namespace subtour::detail {

/// Makes a route of the right shape from any tour, and changes as little as it can. So every
/// operator works on a problem with rules, though it may know nothing of them.
class Decoder {
 public:
  /// The result is valid until the next call.
  template <class View>
  std::span<const City> route_of(const View& tour, const Shape& shape) {
    route_.resize(tour.size());
    view(route_).assign(tour);
    return mend(shape);
  }

  /// Writes a route and then all other cities, in the order of their numbers.
  template <class View>
  void write(std::span<const City> route, const View& tour, const Shape& shape) {
    tour.copy(0, route, 0, size_of(route));
    if (!shape.chooses) return;
    is_taken_.assign(shape.cities, false);
    for (const City city : route) is_taken_[city] = true;
    int position = size_of(route);
    tour.set(position++, shape.nowhere);
    for (City city = 0; city < shape.cities; ++city) {
      if (!is_taken_[city]) tour.set(position++, city);
    }
  }

  /// Puts the cities of a route into an order that keeps the precedences. Returns whether it could.
  bool sort(Buffer<City>& route, const Shape& shape) {
    route_.swap(route);
    if (has_broken_pair(shape)) sort_by_precedence(shape);
    const bool is_sorted = !has_broken_pair(shape);
    route_.swap(route);
    return is_sorted;
  }

  void reserve(const Shape& shape) {
    for (Buffer<int>* buffer : {&route_, &other_, &position_, &run_of_, &runs_, &waiting_, &ready_})
      buffer->reserve(shape.cities + 2);
    is_taken_.reserve(shape.cities + 2);
  }

 private:
  [[gnu::noinline]] std::span<const City> mend(const Shape& shape) {
    if (shape.chooses) choose_stops(shape);
    place_ends(shape);
    if (shape.has_ties) gather_chains(shape);
    if (has_broken_pair(shape)) sort_by_precedence(shape);
    return route_;
  }

  /// The first member of each group counts. After `nowhere` only those count that must.
  void choose_stops(const Shape& shape) {
    is_taken_.assign(shape.groups, false);
    other_.clear();
    bool is_past_the_end = false;
    for (const City city : route_) {
      is_past_the_end = is_past_the_end || city == shape.nowhere;
      const int group = shape.group_of(city);
      if (!shape.can_visit(city) || is_taken_[group]) continue;
      if (is_past_the_end && !shape.must_visit(group)) continue;
      is_taken_[group] = true;
      other_.push_back(city);
    }
    if (other_.empty()) {
      const City* any =
          std::ranges::find_if(route_, [&](City own) { return shape.can_visit(own); });
      other_.push_back(any != route_.end() ? *any : 0);
    }
    route_.swap(other_);
  }

  void place_ends(const Shape& shape) {
    const auto place_of = [&](City wanted) {
      return std::ranges::find_if(
          route_, [&](City city) { return shape.group_of(city) == shape.group_of(wanted); });
    };
    if (shape.first != shape.nowhere)
      std::rotate(route_.begin(), place_of(shape.first), route_.end());
    if (shape.is_closed || shape.last == shape.nowhere) return;
    City* const last = place_of(shape.last);
    std::rotate(last, last + 1, route_.end());
  }

  /// Each chain of fixed edges goes where the route first meets an end by which it may be entered.
  /// The chains of the route's own ends stay with those.
  void gather_chains(const Shape& shape) {
    is_taken_.assign(shape.cities, false);
    other_.clear();
    ready_.clear();
    Links ties;
    if (shape.first != shape.nowhere) {
      ties = ties_of_first(shape);
      follow_chain(route_[0], ties.to[0], other_, shape);
    }
    if (shape.is_closed) {
      follow_chain(ties.to[0], route_[0], ready_, shape);
    } else if (shape.last != shape.nowhere) {
      follow_chain(shape.last, no_city, ready_, shape);
    }
    for (const City city : route_) {
      const Links own = shape.ties(city);
      if (shape.rules.is_directed() ? own.to[0] == no_city : own.has(no_city))
        follow_chain(city, no_city, other_, shape);
    }
    std::reverse(ready_.begin(), ready_.end());
    other_.append(ready_);
    route_.swap(other_);
  }

  /// The city that is tied to the first one at the route's end, and the one that follows it.
  Links ties_of_first(const Shape& shape) const {
    Links ties = shape.ties(route_[0]);
    if (shape.rules.is_directed() || size_of(route_) < 2) return ties;
    const bool leads =
        ties.to[0] != no_city && (!shape.is_closed || ties.to[0] == route_[1] ||
                                  (ties.to[0] != route_.back() && ties.to[1] != route_[1]));
    if (leads) std::swap(ties.to[0], ties.to[1]);
    return ties;
  }

  void follow_chain(City city, City previous, Buffer<City>& chain, const Shape& shape) {
    while (city != no_city && !is_taken_[city]) {
      is_taken_[city] = true;
      chain.push_back(city);
      previous = std::exchange(city, shape.ties(city).other_than(previous));
    }
  }

  bool has_broken_pair(const Shape& shape) {
    if (shape.order.empty()) return false;
    position_.assign(shape.cities, -1);
    fill_positions(view(route_), position_);
    return has_broken_pair(0, size_of(route_), shape);
  }

  bool has_broken_pair(int first, int end, const Shape& shape) const {
    for (int position = first; position < end; ++position) {
      for (const City next : shape.order.after(route_[position])) {
        if (position_[next] >= first && position_[next] < position) return true;
      }
    }
    return false;
  }

  /// A run of tied cities moves as one, and waits until all that must precede it has been placed.
  void sort_by_precedence(const Shape& shape) {
    const int runs = find_runs(shape);
    const bool pins_first = shape.first != shape.nowhere;
    const bool pins_last =
        shape.is_closed ? shape.is_tied(route_.back(), route_[0]) : shape.last != shape.nowhere;
    waiting_.assign(runs, 0);
    for (int run = 0; run < runs; ++run)
      for_each_later(run, shape, [&](int own) { ++waiting_[own]; });
    if (pins_last) waiting_.back() = size_of(shape.demands.pairs) + 1;
    if (pins_first) waiting_[0] = 0;
    ready_.clear();
    other_.clear();
    for (int run = 0; run < runs; ++run) {
      if (waiting_[run] == 0) ready_.push_back(run);
    }
    for (int placed = 0, stuck = 0; placed < runs; ++placed) {
      // Fixed edges may close a circle. Its pairs are then left broken.
      while (ready_.empty() && waiting_[stuck] <= 0) ++stuck;
      if (ready_.empty()) ready_.push_back(stuck);
      std::pop_heap(ready_.begin(), ready_.end(), std::greater());
      const int run = ready_.back();
      ready_.pop_back();
      const bool is_pinned = (run == 0 && pins_first) || (run == runs - 1 && pins_last);
      place_run(run, !is_pinned && !shape.rules.is_directed(), shape);
    }
    route_.swap(other_);
  }

  int find_runs(const Shape& shape) {
    runs_.clear();
    run_of_.resize(route_.size());
    for (int position = 0; position < size_of(route_); ++position) {
      if (position == 0 || !shape.is_tied(route_[position - 1], route_[position]))
        runs_.push_back(position);
      run_of_[position] = size_of(runs_) - 1;
    }
    runs_.push_back(size_of(route_));
    return size_of(runs_) - 1;
  }

  void place_run(int run, bool may_turn, const Shape& shape) {
    waiting_[run] = 0;
    const int count = runs_[run + 1] - runs_[run];
    other_.append({&route_[runs_[run]], static_cast<std::size_t>(count)});
    if (may_turn && has_broken_pair(runs_[run], runs_[run + 1], shape))
      std::reverse(other_.end() - count, other_.end());
    for_each_later(run, shape, [&](int later) {
      if (--waiting_[later] != 0) return;
      ready_.push_back(later);
      std::push_heap(ready_.begin(), ready_.end(), std::greater());
    });
  }

  void for_each_later(int run, const Shape& shape, FunctionRef<void(int)> see) const {
    for (int position = runs_[run]; position < runs_[run + 1]; ++position) {
      for (const City next : shape.order.after(route_[position])) {
        if (position_[next] >= 0 && run_of_[position_[next]] != run) see(run_of_[position_[next]]);
      }
    }
  }

  Buffer<City> route_;
  Buffer<City> other_;
  Buffer<bool> is_taken_;
  Buffer<int> position_;
  /// Where each run begins, and the run at each position.
  Buffer<int> runs_;
  Buffer<int> run_of_;
  Buffer<int> waiting_;
  Buffer<int> ready_;
};

}  // namespace subtour::detail
