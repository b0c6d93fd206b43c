#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <initializer_list>
#include <span>

#include "subtour/detail/route/route.hpp"

namespace subtour::detail {

/// The stops from one position to another, which may be backwards.
struct RoutePart {
  int first, last;

  int low() const { return std::min(first, last); }
  int high() const { return std::max(first, last); }
  int size() const { return high() - low() + 1; }
};

/// Makes a change to a route if it lowers the value. A move only proposes stretches; what they
/// cost, and whether they may be so, is found here.
template <class Model>
class Mover {
 public:
  explicit Mover(Route<Model>& route) : route_(route), shape_(route.shape) {
    cities_.reserve(shape_.groups + 2);
    old_cities_.reserve(shape_.groups + 2);
  }

  /// After the route or its prices have been changed elsewhere.
  void update() {
    value_ = route_.value();
    const double plain = route_.plain_value();
    goal_ = value_ - 1e-12 * (std::abs(value_) + std::abs(plain));
    penalty_ = Route<Model>::has_cost ? route_.penalty(route_.sums.whole()) : value_ - plain;
  }

  /// Before the moves at a stop. On a long route they try to mend only violations near it.
  void look_at(int position) {
    constexpr int reach = 30;
    const auto up_to = [&](int own) {
      return route_.penalty(route_.sums.prefix(std::max(own, 0)));
    };
    has_penalty_ = penalty_ > 0;
    if (has_penalty_ && route_.last() > 3 * reach) {
      const double before = up_to(position - reach / 3);
      has_penalty_ =
          (position + reach < route_.last() ? up_to(position + reach)
                                            : route_.penalty(route_.sums.whole())) != before;
    }
    slack_ = Route<Model>::has_cost ? unlimited
             : has_penalty_         ? penalty_ / route_.length_price.slope
                                    : 0;
  }

  /// A change is made if it gives a value below this.
  double goal() const { return goal_; }
  /// No move that makes the route longer by this much can gain.
  double slack() const { return slack_; }
  /// Whether a violation or a soft rule adds to the value.
  bool has_penalty() const { return has_penalty_; }

  bool may_gain(double length_change, double prize_gained = 0) const {
    return Route<Model>::has_cost || route_.plain_value(length_change, prize_gained) < goal_;
  }

  /// The parts, which are some stops in a row, take this order. `length_change` is that of the
  /// edges between parts.
  [[gnu::always_inline]] bool reorder(std::initializer_list<RoutePart> parts,
                                      double length_change) {
    return length_change < slack_ && reorder(std::span(parts), length_change);
  }

  [[gnu::noinline]] bool reorder(std::span<const RoutePart> parts, double length_change) {
    route_.work += 3;
    if (!keeps_windows(parts)) return false;
    if (!route_.leg.are_symmetric()) length_change += cost_of_turning(parts);
    const RoutePart extent = extent_of(parts);
    return may_gain(length_change) && keeps_ties(parts, extent.first) && keeps_order(parts) &&
           (!route_.has_segments ||
            rules_leave_a_gain(parts, extent, goal_ - route_.plain_value(length_change))) &&
           make(parts, extent, length_change);
  }

  /// The same whatever it costs.
  bool force(std::initializer_list<RoutePart> parts) {
    const int first = extent_of(parts).first;
    if (!keeps_windows(parts) || !keeps_ties(parts, first) || !keeps_order(parts)) return false;
    gather(parts);
    route_.splice(first, first + size_of(cities_), cities_);
    touch_joints(parts, first);
    return true;
  }

  /// Other cities take the place of those from `first` to before `end`. The caller knows that they
  /// keep the fixed edges and the precedences.
  [[gnu::noinline]] bool replace(int first, int end, std::span<const City> cities,
                                 double length_change, double prize_gained) {
    double value = route_.plain_value(length_change, prize_gained);
    if (route_.has_segments) {
      auto sum = route_.sums.prefix(first - 1);
      for (const City city : cities) sum = route_.sums.join(sum, route_.sums.of(city));
      value += route_.rule_value(route_.sums.join(sum, route_.sums.suffix(end)));
    }
    if (!(value < goal_)) return false;
    old_cities_.clear();
    old_cities_.append(route_.stretch(first, end));
    const int touches = route_.touches();
    route_.splice(first, end, cities);
    if (is_confirmed()) return true;
    route_.splice(first, first + size_of(cities), old_cities_);
    route_.restore_touches(touches);
    return false;
  }

  /// Whether a city could stand after one position and before another, for all the precedences.
  bool keeps_order(City city, int after, int before) const {
    if (shape_.order.empty()) return true;
    const auto is_late = [&](City other) { return route_.position_of(other) >= before; };
    const auto is_early = [&](City other) {
      const int position = route_.position_of(other);
      return position >= 0 && position <= after;
    };
    return std::ranges::none_of(shape_.order.before(city), is_late) &&
           std::ranges::none_of(shape_.order.after(city), is_early);
  }

  /// Whether a change that has been made did gain. Soft rules and rounding may have it otherwise.
  bool is_confirmed() {
    if (route_.has_segments && !(route_.value() < goal_)) return false;
    update();
    return true;
  }

 private:
  /// Only the stops at the ends of the parts are asked.
  bool keeps_windows(std::span<const RoutePart> parts) const {
    if (shape_.intervals.empty()) return true;
    for (int one = 0; one < size_of(parts); ++one) {
      const RoutePart own = parts[one];
      if (own.first > own.last && !shape_.may_precede(route_[own.first], route_[own.last]))
        return false;
      for (const RoutePart later : parts.subspan(one + 1)) {
        if (later.first < own.first && !shape_.may_precede(route_[own.high()], route_[later.low()]))
          return false;
      }
    }
    return true;
  }

  double cost_of_turning(std::span<const RoutePart> parts) const {
    double change = 0;
    for (const RoutePart part : parts) {
      for (int position = part.last; position < part.first; ++position)
        change += route_.leg(route_[position + 1], route_[position]) - route_.leg_after(position);
    }
    return change;
  }

  bool keeps_ties(std::span<const RoutePart> parts, int first) const {
    const bool turns_whole_route = parts[0].first == route_.last() - 1 && parts[0].last == 1;
    if (!shape_.has_ties || (turns_whole_route && shape_.is_closed && !shape_.rules.is_directed()))
      return true;
    for (const RoutePart part : parts) {
      const int from =
          part.first > part.last && shape_.rules.is_directed() ? part.low() : part.high();
      for (int position = from; position <= part.high(); ++position) {
        if (!route_.can_cut(position)) return false;
      }
    }
    return route_.can_cut(first - 1);
  }

  bool keeps_order(std::span<const RoutePart> parts) const {
    if (shape_.order.empty()) return true;
    for (int one = 0; one < size_of(parts); ++one) {
      const RoutePart own = parts[one];
      if (own.first > own.last && has_pair(own, own)) return false;
      for (const RoutePart later : parts.subspan(one + 1)) {
        if (later.first < own.first && has_pair(later, own)) return false;
      }
    }
    return true;
  }

  /// Whether a stop of one part must come before a stop of the other. It looks through the
  /// shorter one, from the side where such a stop is likelier.
  bool has_pair(RoutePart front, RoutePart back) const {
    const auto meets = [&](std::span<const City> cities, RoutePart part) {
      for (const City city : cities) {
        const int position = route_.position_of(city);
        if (position >= part.low() && position <= part.high()) return true;
      }
      return false;
    };
    if (front.size() <= back.size()) {
      for (int position = front.high(); position >= front.low(); --position) {
        if (meets(shape_.order.after(route_[position]), back)) return true;
      }
    } else {
      for (int position = back.low(); position <= back.high(); ++position) {
        if (meets(shape_.order.before(route_[position]), front)) return true;
      }
    }
    return false;
  }

  static RoutePart extent_of(std::span<const RoutePart> parts) {
    RoutePart extent{parts[0].low(), parts[0].high()};
    for (const RoutePart part : parts)
      extent = {std::min(extent.first, part.low()), std::max(extent.last, part.high())};
    return extent;
  }

  /// Whether the rules add less than `room`. The two outer joints alone often show that they do
  /// not.
  bool rules_leave_a_gain(std::span<const RoutePart> parts, RoutePart extent, double room) {
    auto& sums = route_.sums;
    auto sum = sums.prefix(extent.first - 1);
    const auto& rest = sums.suffix(extent.last + 1);
    route_.work += 4;
    if constexpr (!Route<Model>::has_cost) {
      if (route_.certain_value(sums.join(sum, sums.of(route_[parts[0].first]))) +
              route_.certain_value(sums.join(sums.of(route_[parts.back().last]), rest)) >=
          room)
        return false;
    }
    for (const RoutePart part : parts) {
      route_.work += 4;
      sum = sums.extended(sum, part.first, part.last);
      if (!Route<Model>::has_cost && route_.certain_value(sum) >= room) return false;
    }
    return route_.rule_value(sums.join(sum, rest)) < room;
  }

  void gather(std::span<const RoutePart> parts) {
    cities_.clear();
    for (const RoutePart part : parts) {
      cities_.append(route_.stretch(part.low(), part.high() + 1));
      if (part.first > part.last) std::reverse(cities_.end() - part.size(), cities_.end());
    }
  }

  void touch_joints(std::span<const RoutePart> parts, int first) {
    route_.touch_edge(first - 1);
    for (const RoutePart part : parts) route_.touch_edge((first += part.size()) - 1);
  }

  bool make(std::span<const RoutePart> parts, RoutePart extent, double length_change) {
    gather(parts);
    old_cities_.clear();
    if (route_.has_segments) old_cities_.append(route_.stretch(extent.first, extent.last + 1));
    route_.reorder(extent.first, cities_, length_change);
    if (!is_confirmed()) {
      route_.reorder(extent.first, old_cities_, -length_change);
      return false;
    }
    touch_joints(parts, extent.first);
    return true;
  }

  Route<Model>& route_;
  const Shape& shape_;
  double value_ = 0;
  double goal_ = 0;
  double slack_ = 0;
  double penalty_ = 0;
  bool has_penalty_ = false;
  Buffer<City> cities_;
  Buffer<City> old_cities_;
};

}  // namespace subtour::detail
