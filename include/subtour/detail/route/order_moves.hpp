#pragma once

#include <algorithm>
#include <array>

#include "subtour/detail/route/mover.hpp"

namespace subtour::detail {

/// How hard a descent looks. A quick one leaves out the moves that seldom pay after a kick, and a
/// deep one exchanges up to four stretches at once.
enum class Depth : std::uint8_t { quick, thorough, deep };

/// The moves that change the order of the stops. Each tries the candidates of one city, and makes
/// the first move that gains.
template <class Model>
class OrderMoves {
 public:
  OrderMoves(Route<Model>& route, Mover<Model>& mover)
      : route_(route), mover_(mover), candidates_(route.candidates) {}

  bool improve_at(int position, Depth depth) {
    route_.work += 20;
    if (position < route_.last() && (two_opt(position, 1) || exchange(position, depth)))
      return true;
    const int arrival = route_[position] == route_[route_.last()] ? route_.last() : position;
    if (arrival > 0 && two_opt(arrival, -1)) return true;
    if (position == 0 || position == route_.last()) return false;
    if ((depth == Depth::thorough || route_.leg.are_symmetric() || Route<Model>::has_cost) &&
        or_opt(position))
      return true;
    return route_.has_segments && (swap(position) || (mover_.has_penalty() && shift(position)));
  }

 private:
  using Near = Candidates::Near;
  static constexpr int most_cuts = 5;

  std::span<const Near> near(int position) const {
    const std::span<const Near> all = candidates_[route_.shape.group_of(route_[position])];
    return mover_.slack() < unlimited ? all : all.first(std::min<std::size_t>(all.size(), 8));
  }

  double leg(int from, int to) const { return route_.leg(route_[from], route_[to]); }
  double reduced(int from, int to) const {
    return leg(from, to) + candidates_.reduction(route_[from], route_[to]);
  }

  /// Replaces the edge on one side of a stop by one to a candidate, and reverses what is between.
  bool two_opt(int position, int side) {
    const int cut = side > 0 ? position : position - 1;
    const double limit = reduced(cut, cut + 1) + mover_.slack();
    for (const auto [bound, group] : near(position)) {
      if (bound >= limit) break;
      const int other = side > 0 ? route_.position(group) : route_.arrival(group) - 1;
      if (other < 0 || other == route_.last()) continue;
      const int low = std::min(cut, other);
      const int high = std::max(cut, other);
      if (high - low < 2) continue;
      const double change =
          leg(low, high) + leg(low + 1, high + 1) - leg(low, low + 1) - leg(high, high + 1);
      if (mover_.reorder({{high, low + 1}}, change)) return true;
    }
    return false;
  }

  /// Exchanges stretches without reversing any. Each new edge leads to a candidate and frees the
  /// stop before that, and the gain so far must stay positive (Kanellakis and Papadimitriou, 1980).
  bool exchange(int cut, Depth depth) {
    cuts_[0] = cut;
    slack_ = depth == Depth::thorough || Route<Model>::has_cost ? mover_.slack() : 0;
    most_cuts_ = depth == Depth::deep ? most_cuts : 3;
    work_limit_ = route_.work + (depth == Depth::deep ? 500 : 100);
    return route_.can_cut(cut) && extend(1, reduced(cut, cut + 1));
  }

  bool extend(int count, double gain) {
    const int from = cuts_[count - 1];
    int tries = slack_ == unlimited ? 5 : count < 3 ? size_of(near(from)) : 3;
    for (const auto [bound, group] : near(from)) {
      if (bound >= gain + slack_ || route_.work > work_limit_) break;
      ++route_.work;
      const int cut = route_.arrival(group) - 1;
      if (cut < 0 || !can_follow(cut, count)) continue;
      const double so_far = gain - reduced(from, cut + 1);
      if (so_far + slack_ <= 0) continue;
      if (tries-- == 0) break;
      cuts_[count] = cut;
      const double next = so_far + reduced(cut, cut + 1);
      if (count % 2 == 0 && next - reduced(cut, cuts_[0] + 1) + slack_ > 0 && close(count + 1))
        return true;
      if (count + 1 < most_cuts_ && extend(count + 1, next)) return true;
    }
    return false;
  }

  bool can_follow(int cut, int count) const {
    for (int index = 0; index < count; ++index) {
      if (cuts_[index] == cut) return false;
    }
    // Three cuts leave one route only if they come in this order round it.
    return count != 2 || most_cuts_ > 3 || is_in_order(cuts_[0], cuts_[1], cut);
  }

  static bool is_in_order(int a, int b, int c) {
    return static_cast<int>(a < b) + static_cast<int>(b < c) + static_cast<int>(c < a) == 2;
  }

  /// After each cut, the route goes on behind the next one.
  bool close(int count) {
    std::array<RoutePart, most_cuts> parts;
    int index =
        static_cast<int>(std::min_element(cuts_.begin(), cuts_.begin() + count) - cuts_.begin());
    for (int found = 0; found < count - 1; ++found) {
      const int first = cuts_[after(index, count)] + 1;
      index = -1;
      for (int other = 0; other < count; ++other) {
        if (cuts_[other] >= first && (index < 0 || cuts_[other] < cuts_[index])) index = other;
      }
      if (index < 0) return false;
      parts[found] = {first, cuts_[index]};
    }
    double change = 0;
    for (int own = 0; own < count; ++own)
      change += leg(cuts_[own], cuts_[after(own, count)] + 1) - leg(cuts_[own], cuts_[own] + 1);
    return mover_.reorder(std::span<const RoutePart>(parts.data(), count - 1), change);
  }

  /// Moves up to three stops, from this one on in either direction, beside a candidate.
  bool or_opt(int position) {
    for (const int step : {1, -1}) {
      for (int count = step > 0 ? 1 : 2; count <= 3; ++count) {
        const int far = position + step * (count - 1);
        if (far < 1 || far >= route_.last()) break;
        if (move_beside_candidates(position, far)) return true;
      }
    }
    return false;
  }

  double gain_of_removing(RoutePart part) const {
    return leg(part.low() - 1, part.low()) + leg(part.high(), part.high() + 1) -
           leg(part.low() - 1, part.high() + 1);
  }

  bool move_beside_candidates(int position, int far) {
    const double freed = gain_of_removing({position, far});
    const double limit = freed + mover_.slack();
    for (const auto [bound, group] : near(position)) {
      if (bound >= limit) break;
      const int other = route_.position(group);
      if (other < 0) continue;
      if (move({position, far}, other, freed) ||
          move({far, position}, route_.arrival(group) - 1, freed))
        return true;
    }
    return false;
  }

  /// Puts a part after the stop at `place`.
  [[gnu::always_inline]] bool move(RoutePart part, int place, double freed) {
    if (place < 0 || place >= route_.last() || (place >= part.low() - 1 && place <= part.high()))
      return false;
    ++route_.work;
    const double change =
        leg(place, part.first) + leg(part.last, place + 1) - leg(place, place + 1) - freed;
    return place < part.low() ? mover_.reorder({part, {place + 1, part.low() - 1}}, change)
                              : mover_.reorder({{part.high() + 1, place}, part}, change);
  }

  /// Where a stop cannot be added without another leaving, the two change places.
  bool swap(int position) {
    const double old = leg(position - 1, position) + leg(position, position + 1);
    for (const auto [bound, group] : near(position)) {
      const int other = route_.arrival(group) - 1;
      if (other < 1 || std::abs(other - position) < 2) continue;
      route_.work += 2;
      const double change = leg(position - 1, other) + leg(other, position + 1) - old +
                            leg(other - 1, position) + leg(position, other + 1) -
                            leg(other - 1, other) - leg(other, other + 1);
      const auto [low, high] = std::minmax(position, other);
      if (mover_.reorder({{high, high}, {low + 1, high - 1}, {low, low}}, change)) return true;
    }
    return false;
  }

  /// What mends a violation may be far away in space, but is mostly near in the order.
  bool shift(int position) {
    const Shape& shape = route_.shape;
    const City city = route_[position];
    const double freed = gain_of_removing({position, position});
    const int reach = 12;
    for (int place = position - 2; place >= std::max(position - reach, 0); --place) {
      if (!shape.may_precede(city, route_[place + 1])) break;
      if (move({position, position}, place, freed)) return true;
    }
    for (int place = position + 1; place < std::min(position + reach, route_.last()); ++place) {
      if (!shape.may_precede(route_[place], city)) break;
      if (move({position, position}, place, freed)) return true;
    }
    return false;
  }

  Route<Model>& route_;
  Mover<Model>& mover_;
  const Candidates& candidates_;
  std::array<int, most_cuts> cuts_{};
  int most_cuts_ = 3;
  double slack_ = 0;
  std::int64_t work_limit_ = 0;
};

}  // namespace subtour::detail
