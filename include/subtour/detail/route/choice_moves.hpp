#pragma once

#include <algorithm>
#include <span>

#include "subtour/detail/route/mover.hpp"

namespace subtour::detail {

/// The moves that change which stops are visited.
template <class Model>
class ChoiceMoves {
 public:
  ChoiceMoves(Route<Model>& route, Mover<Model>& mover)
      : route_(route), mover_(mover), shape_(route.shape) {
    if (shape_.has_optional_stops || !shape_.chooses) return;
    ways_.resize(shape_.cities + 1);
    previous_.resize(shape_.cities + 1);
    cities_.reserve(shape_.groups + 2);
  }

  bool improve_at(int position) {
    if (shape_.has_optional_stops) return drop(position) || add_beside(position);
    if (position == 0 && shape_.is_closed) return change_first();
    return change_member(position) || choose_members(position - 2, position + 3);
  }

  /// The members that make a stretch shortest, by a shortest path through its groups. They are
  /// taken if the other rules agree.
  bool choose_members(int first, int end) {
    first = std::max(first, 1);
    end = std::min(end, route_.last());
    if (first >= end) return false;
    const City entry = route_[first - 1];
    const City exit = route_[end];
    std::span<const City> behind(&entry, 1);
    double present = route_.leg_after(end - 1);
    for (int position = first; position < end; ++position) {
      const std::span<const City> members = shape_.members(shape_.group_of(route_[position]));
      for (const City city : members) {
        const auto [way, previous] = best_way(behind, city, position > first);
        ways_[city] = mover_.keeps_order(city, position - 1, position + 1)
                          ? way - shape_.prize(city)
                          : unlimited;
        previous_[city] = previous;
      }
      present += route_.leg_after(position - 1) - shape_.prize(route_[position]);
      behind = members;
    }
    const auto [way, last] = best_way(behind, exit, true);
    return way < present && take_path(first, end, last, way - present);
  }

 private:
  struct Way {
    double length;
    City previous;
  };

  Way best_way(std::span<const City> behind, City city, bool adds_ways) const {
    Way best{unlimited, behind[0]};
    for (const City previous : behind) {
      const double length = (adds_ways ? ways_[previous] : 0) + route_.leg(previous, city);
      if (length < best.length) best = {length, previous};
    }
    return best;
  }

  bool take_path(int first, int end, City city, double change) {
    cities_.resize(end - first);
    double prize = 0;
    for (int position = end - 1; position >= first; --position, city = previous_[city]) {
      cities_[position - first] = city;
      prize += shape_.prize(city) - shape_.prize(route_[position]);
    }
    if (has_broken_pair(first) || !mover_.replace(first, end, cities_, change + prize, prize))
      return false;
    if (end - first < 8) {
      for (const City own : cities_) route_.touch(own);
    }
    return true;
  }

  /// Each new member has been held against the old ones, but not against the other new ones.
  bool has_broken_pair(int first) const {
    for (int index = 0; index < size_of(cities_); ++index) {
      for (const City later : shape_.order.after(cities_[index])) {
        const int other = route_.position(shape_.group_of(later)) - first;
        if (other >= 0 && other < index && cities_[other] == later) return true;
      }
    }
    return false;
  }

  bool change_member(int position) {
    if (position == 0 || position == route_.last()) return false;
    const City present = route_[position];
    const double old_length = route_.leg_after(position - 1) + route_.leg_after(position);
    for (const City& city : shape_.members(shape_.group_of(present))) {
      const double change = route_.leg(route_[position - 1], city) +
                            route_.leg(city, route_[position + 1]) - old_length;
      const double prize = shape_.prize(city) - shape_.prize(present);
      if (city != present && mover_.may_gain(change, prize) &&
          mover_.keeps_order(city, position - 1, position + 1) &&
          mover_.replace(position, position + 1, {&city, 1}, change, prize))
        return true;
    }
    return false;
  }

  bool change_first() {
    const City present = route_[0];
    const City second = route_[1];
    const City closing = route_[route_.last() - 1];
    for (const City city : shape_.members(shape_.group_of(present))) {
      const double change = route_.last() == 1
                                ? 0
                                : route_.leg(city, second) + route_.leg(closing, city) -
                                      route_.leg(present, second) - route_.leg(closing, present);
      if (city == present || !mover_.may_gain(change, shape_.prize(city) - shape_.prize(present)) ||
          !mover_.keeps_order(city, -1, 1))
        continue;
      const int touches = route_.touches();
      route_.begin_at(city);
      if (route_.value() < mover_.goal() && mover_.is_confirmed()) return true;
      route_.begin_at(present);
      route_.restore_touches(touches);
    }
    return false;
  }

  /// Leaves out up to three stops in a row.
  bool drop(int position) {
    double length = 0;
    double prize = 0;
    for (int own = position; own > 0 && own < std::min(position + 3, route_.last()); ++own) {
      if (shape_.is_required(route_[own]) || own - position + 1 == size_of(route_.cities())) break;
      length += route_.leg_after(own - 1);
      prize += shape_.prize(route_[own]);
      const double change =
          route_.leg(route_[position - 1], route_[own + 1]) - length - route_.leg_after(own);
      if (mover_.may_gain(change, -prize) && mover_.replace(position, own + 1, {}, change, -prize))
        return true;
    }
    return false;
  }

  /// Puts a candidate that is left out after a stop, before it, or in its place.
  bool add_beside(int position) {
    const City own = route_[position];
    const int arrival = route_.arrival(shape_.group_of(own));
    for (const auto [bound, city] : route_.candidates[own]) {
      if (route_.position(city) >= 0 || !shape_.is_optional(city)) continue;
      if (position < route_.last() && put(city, position, position + 1)) return true;
      if (arrival > 0 && put(city, arrival - 1, arrival)) return true;
      if (position > 0 && position < route_.last() && !shape_.is_required(own) &&
          put(city, position - 1, position + 1))
        return true;
    }
    return false;
  }

  [[gnu::always_inline]] bool put(City city, int after, int before) {
    double change = route_.leg(route_[after], city) + route_.leg(city, route_[before]) -
                    route_.leg_after(after);
    double prize = shape_.prize(city);
    if (before > after + 1) {
      change -= route_.leg_after(after + 1);
      prize -= shape_.prize(route_[after + 1]);
    }
    return mover_.may_gain(change, prize) && route_.can_cut(after) &&
           mover_.keeps_order(city, after, before) &&
           mover_.replace(after + 1, before, {&city, 1}, change, prize);
  }

  Route<Model>& route_;
  Mover<Model>& mover_;
  const Shape& shape_;
  Buffer<double> ways_;
  Buffer<City> previous_;
  Buffer<City> cities_;
};

}  // namespace subtour::detail
