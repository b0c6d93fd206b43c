#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "subtour/detail/route/route.hpp"

namespace subtour::detail {

/// Puts a group, or some cities in a row, where that gives the route its lowest value.
template <class Model>
class Inserter {
 public:
  explicit Inserter(Route<Model>& route)
      : route_(route), shape_(route.shape), stamps_(shape_.order.empty() ? 0 : shape_.cities + 1) {
    for (Buffer<int>* buffer : {&cities_, &pending_}) buffer->reserve(shape_.cities + 1);
  }

  /// Where a way of visiting something would go.
  struct Place {
    double value = unlimited;
    /// The position that it would follow.
    int after = -1;
    std::span<const City> cities{};
    bool is_turned = false;
    double penalty = 0;
  };

  /// The best member of a group at its best place. `hint` is a position at which it may fit, or -1.
  Place place_of_group(int group, int hint) {
    Place best;
    for (const City& city : shape_.members(group)) try_way({&city, 1}, false, hint, best);
    return best;
  }

  Place place_of_row(std::span<const City> cities, bool may_turn, int hint) {
    Place best;
    try_way(cities, false, hint, best);
    if (may_turn) try_way(cities, true, hint, best);
    return best;
  }

  /// Stops that have no place break a precedence, which the caller must mend.
  void insert(const Place& place) {
    cities_.clear();
    cities_.append(place.cities);
    if (place.is_turned) std::reverse(cities_.begin(), cities_.end());
    route_.splice(place.after + 1, place.after + 1, cities_);
  }

  /// Any place that cuts no fixed edge.
  Place last_resort(std::span<const City> cities) const {
    int after = 0;
    while (!route_.can_cut(after)) ++after;
    return {unlimited, after, cities};
  }

  /// Unless it is empty: for each city, one from which nothing is to part it.
  std::span<const City> spared;

 private:
  using Sum = typename Route<Model>::Sum;

  struct Way {
    std::span<const City> cities;
    bool is_turned;
    City first, last;
    double length, prize;
    Sum sum;
  };

  /// The positions that something may follow.
  struct Range {
    int low, high;
  };

  /// Looks beside the candidates first, and at all places only if those are few or bad.
  void try_way(std::span<const City> cities, bool is_turned, int hint, Place& best) {
    const Way way = way_of(cities, is_turned);
    if (is_turned && has_inner_pair(cities)) return;
    Range range = allowed_by_order(cities);
    if (range.low > range.high) return;
    if (!shape_.intervals.empty()) narrow_by_windows(way, hint, range);
    if (range.high - range.low < (route_.has_segments ? 24 : 12))
      return try_range(way, range, best);
    const int found = try_candidates(way, range, best);
    if (hint >= 0)
      try_range(way, {std::max(hint - 1, range.low), std::min(hint + 1, range.high)}, best);
    if (!shape_.is_closed || !shape_.order.empty() || route_.has_segments) {
      try_place(way, range.low, best);
      try_place(way, range.high, best);
    }
    if (adds_penalty(best)) {
      constexpr int reach = 400;
      const int centre = std::min(best.after, range.high);
      try_range(way, {std::max(range.low, centre - reach), std::min(range.high, centre + reach)},
                best);
    } else if (best.after < 0 || (found < 2 && !shape_.chooses) || (found == 0 && hint < 0)) {
      try_range(way, range, best);
    }
  }

  bool adds_penalty(const Place& place) const {
    return !Route<Model>::has_cost && place.penalty > 0 &&
           place.penalty > route_.penalty(route_.sums.whole()) * (1 + 1e-9);
  }

  Way way_of(std::span<const City> cities, bool is_turned) const {
    const auto city = [&](int index) {
      return cities[is_turned ? size_of(cities) - 1 - index : index];
    };
    Way way{cities, is_turned, city(0), city(0), 0, shape_.prize(city(0)), route_.sums.of(city(0))};
    for (int index = 1; index < size_of(cities); ++index) {
      way.length += route_.leg(std::exchange(way.last, city(index)), city(index));
      way.prize += shape_.prize(way.last);
      if (route_.has_segments) way.sum = route_.sums.join(way.sum, route_.sums.of(way.last));
    }
    if (const std::span<const City> later = shape_.order.after(way.last);
        route_.has_segments && later.size() == 1 &&
        route_.position(shape_.group_of(later[0])) < 0 && shape_.is_required(later[0]))
      way.sum.segments = route_.model.rules.with_partner(way.sum.segments, later[0]);
    return way;
  }

  int try_candidates(const Way& way, Range range, Place& best) {
    int found = 0;
    for (const City end : {way.first, way.last}) {
      int tries = 5;
      for (const auto [bound, group] : route_.candidates[shape_.group_of(end)]) {
        if (route_.position(group) < 0) continue;
        for (const int after : {route_.position(group), route_.arrival(group) - 1}) {
          if (after < range.low || after > range.high) continue;
          try_place(way, after, best);
          ++found;
        }
        if (--tries == 0) break;
      }
      if (way.first == way.last) break;
    }
    return found;
  }

  void try_range(const Way& way, Range range, Place& best) {
    for (int after = range.low; after <= range.high; ++after) try_place(way, after, best);
  }

  [[gnu::always_inline]] void try_place(const Way& way, int after, Place& best) {
    const double change = route_.leg(route_[after], way.first) + way.length +
                          route_.leg(way.last, route_[after + 1]) - route_.leg_after(after);
    ++route_.work;
    const double plain = route_.plain_value(change, way.prize);
    if (Route<Model>::has_cost || plain < best.value) judge(way, after, plain, best);
  }

  [[gnu::noinline]] void judge(const Way& way, int after, double plain, Place& best) {
    double value = plain;
    if (!route_.can_cut(after) || (!spared.empty() && spared[route_[after]] == route_[after + 1]))
      return;
    if (route_.has_segments) {
      auto& sums = route_.sums;
      route_.work += 4;
      value += route_.rule_value(
          sums.join(sums.join(sums.prefix(after), way.sum), sums.suffix(after + 1)));
    }
    if (value < best.value) best = {value, after, way.cities, way.is_turned, value - plain};
  }

  /// Stops that are still to come must keep their room, so precedences count through them too.
  Range allowed_by_order(std::span<const City> cities) {
    Range range{0, route_.last() - 1};
    if (shape_.order.empty()) return range;
    for_each_bound(cities, true,
                   [&](int position) { range.high = std::min(range.high, position - 1); });
    for_each_bound(cities, false, [&](int position) { range.low = std::max(range.low, position); });
    return range;
  }

  template <class See>
  void for_each_bound(std::span<const City> cities, bool looks_ahead, const See& see) {
    if (++stamp_ == 0) stamps_.assign(stamps_.size(), stamp_++);
    pending_.clear();
    pending_.append(cities);
    for (const City city : cities) stamps_[city] = stamp_;
    while (!pending_.empty()) {
      const City city = pending_.back();
      pending_.pop_back();
      for (const City other : looks_ahead ? shape_.order.after(city) : shape_.order.before(city)) {
        const int position = route_.position(shape_.group_of(other));
        if (position >= 0) {
          if (route_[position] == other) see(position);
        } else if (shape_.must_visit(shape_.group_of(other)) &&
                   std::exchange(stamps_[other], stamp_) != stamp_) {
          pending_.push_back(other);
        }
      }
    }
  }

  bool has_inner_pair(std::span<const City> cities) const {
    return std::ranges::any_of(cities, [&](City city) {
      return std::ranges::find_first_of(shape_.order.after(city), cities) !=
             shape_.order.after(city).end();
    });
  }

  /// Between the last stop that must be earlier and the first that must be later.
  void narrow_by_windows(const Way& way, int hint, Range& range) const {
    const auto back_from = [&](int after) {
      while (after > range.low && shape_.may_precede(way.last, route_[after])) --after;
      return after;
    };
    int high = back_from(hint < 0 ? range.high : std::clamp(hint, range.low, range.high));
    while (high < range.high && shape_.may_precede(route_[high + 1], way.first)) ++high;
    range = {back_from(high), high};
  }

  Route<Model>& route_;
  const Shape& shape_;
  Buffer<City> cities_;
  Buffer<City> pending_;
  Buffer<unsigned> stamps_;
  unsigned stamp_ = 0;
};

}  // namespace subtour::detail
