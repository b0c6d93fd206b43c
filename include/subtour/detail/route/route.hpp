#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "subtour/detail/route/candidates.hpp"
#include "subtour/detail/route/prices.hpp"
#include "subtour/detail/route/stretch_sums.hpp"
#include "subtour/detail/rules/model.hpp"

namespace subtour::detail {

/// A route as a search changes it. Position 0 and the last one hold its ends, which never move:
/// the first city twice, the ends of a path, or `nowhere`. Its value is its cost plus a price for
/// each violation.
template <class Model>
class Route {
  /// It comes first, since `sums` refers to it.
  Buffer<City> stops_;

 public:
  using Sum = typename StretchSums<Model>::Sum;
  using Amounts = typename Model::Rules::Amounts;
  static constexpr bool has_cost = Model::Rules::has_cost;

  Route(const Model& own, const Terrain<typename Model::Base>& terrain)
      : model(own),
        shape(own.shape),
        leg(terrain.legs),
        candidates(terrain.candidates),
        has_segments(own.rules.has_segments()),
        sums(own, terrain.legs, stops_),
        positions_(shape.groups + 1, -1),
        marked_edges_(shape.groups + 1, {no_city, no_city}),
        is_touched_(shape.groups + 1) {
    for (Buffer<int>* buffer : {&stops_, &marked_, &touched_}) buffer->reserve(shape.groups + 3);
    visits_.reserve(has_segments ? shape.groups + 2 : 0);
  }
  Route(const Route&) = delete;

  /// It may lack stops that are due.
  void load(std::span<const City> cities) {
    for (const City city : stops_) positions_[shape.group_of(city)] = -1;
    stops_.clear();
    if (shape.first == shape.nowhere) stops_.push_back(shape.nowhere);
    stops_.append(cities);
    if (shape.is_closed || shape.last == shape.nowhere || size_of(stops_) == 1)
      stops_.push_back(shape.is_closed ? cities[0] : shape.nowhere);
    note_change(0, 0, size_of(stops_));
    measure();
    forget_touches();
    is_out_of_order = false;
  }

  /// Sums afresh, since changes of real numbers leave rounding errors.
  void measure() {
    length_ = 0;
    missed_ = shape.all_prizes;
    for (int position = 0; position < last(); ++position) {
      length_ += leg(stops_[position], stops_[position + 1]);
      missed_ -= shape.prize(stops_[position]);
    }
  }

  /// The cities that are visited.
  std::span<const City> cities() const {
    const bool ends_at_own_city = !shape.is_closed && stops_.back() != shape.nowhere;
    return {stops_.begin() + static_cast<int>(stops_[0] == shape.nowhere),
            stops_.end() - static_cast<int>(!ends_at_own_city)};
  }

  int last() const { return size_of(stops_) - 1; }
  City operator[](int position) const { return stops_[position]; }
  std::span<const City> stretch(int first, int end) const {
    return {stops_.begin() + first, stops_.begin() + end};
  }
  /// -1 if it is not visited. A city that stands at both ends is at 0.
  int position(int group) const { return positions_[group]; }
  /// The same, but that city is at the end.
  int arrival(int group) const {
    return positions_[group] == 0 && stops_[0] == stops_.back() ? last() : positions_[group];
  }
  int position_of(City city) const {
    const int own = position(shape.group_of(city));
    return own >= 0 && stops_[own] == city ? own : -1;
  }

  /// The edge after a position.
  double leg_after(int position) const { return leg(stops_[position], stops_[position + 1]); }
  bool can_cut(int position) const {
    return !shape.is_tied(stops_[position], stops_[position + 1]) || is_tied_both_ways();
  }
  /// Between just two cities, a fixed edge without a direction is the way out or the way back.
  bool is_tied_both_ways() const {
    return last() == 2 && shape.is_tied(stops_[0], stops_[1]) &&
           shape.is_tied(stops_[1], stops_[2]) && shape.is_closed && !shape.rules.is_directed();
  }

  double length() const { return length_; }
  double missed() const { return missed_; }

  // Values.

  /// The part of a value that needs no segments.
  double plain_value(double length_change = 0, double prize_gained = 0) const {
    return missed_ - prize_gained + length_price(length_ + length_change);
  }

  /// The other part, or a bound on it if there are soft rules.
  double rule_value(const Sum& whole) const {
    return model.rules.cost(whole.segments) + penalty(whole);
  }

  /// The same without the cost.
  double penalty(const Sum& whole) const {
    double value = model.rules.least_charge(whole.segments);
    const Amounts violations = model.rules.violations(whole.segments);
    for (int rule = 0; rule < size_of(prices); ++rule)
      value += product(prices[rule], violations[rule]);
    return value;
  }

  /// What a stretch adds at least to the value of any route that has it.
  double certain_value(const Sum& stretch) const {
    double value = 0;
    const Amounts violations = model.rules.certain_violations(stretch.segments);
    for (int rule = 0; rule < size_of(prices); ++rule)
      value += product(prices[rule], violations[rule]);
    return value;
  }

  /// What the bound of the soft rules lacks. It takes a walk, unless they are all kept.
  double surcharge(const Sum& whole) {
    const double least = model.rules.least_charge(whole.segments);
    if (least == 0) return 0;
    visits_.clear();
    for (const City city : stops_) {
      if (city == shape.nowhere) continue;
      visits_.push_back(
          {city, visits_.empty() ? 0 : visits_.back().distance + leg(visits_.back().city, city)});
    }
    return model.rules.charge(visits_) - least;
  }

  double value() {
    if (!has_segments) return plain_value();
    const Sum whole = sums.whole();
    return plain_value() + rule_value(whole) + surcharge(whole);
  }

  /// The value without the violations that have segments.
  double unpriced() {
    if (!has_segments) return plain_value();
    const Sum whole = sums.whole();
    return plain_value() + model.rules.cost(whole.segments) +
           model.rules.least_charge(whole.segments);
  }

  Amounts violations() {
    return has_segments ? model.rules.violations(sums.whole().segments) : Amounts{};
  }

  /// As the model would judge it, but for rounding.
  Standing standing() {
    const double barred = std::floor(length_ / leg.barred() + 0.5);
    Standing standing{barred > 0 ? barred * violation_of_forbidden_edge : model.excess(length_),
                      missed_ + (has_cost || shape.demands.budget ? 0 : length_)};
    if (!has_segments) return standing;
    const Sum whole = sums.whole();
    for (const double amount : model.rules.violations(whole.segments)) standing.violation += amount;
    standing.cost += model.rules.cost(whole.segments) + model.rules.least_charge(whole.segments) +
                     surcharge(whole);
    return standing;
  }

  // Changes.

  /// Puts other cities in the place of those from `first` to before `end`. They must lie elsewhere.
  void splice(int first, int end, std::span<const City> cities) {
    length_ += path_length(stops_[first - 1], cities, stops_[end]) -
               path_length(stops_[first - 1], stretch(first, end), stops_[end]);
    for (const City city : stretch(first, end)) missed_ += shape.prize(city);
    for (const City city : cities) missed_ -= shape.prize(city);
    replace(first, end, cities);
    touch_edge(first - 1);
    if (!cities.empty()) touch_edge(first + size_of(cities) - 1);
  }

  /// The same for the same cities in another order.
  void reorder(int first, std::span<const City> cities, double length_change) {
    length_ += length_change;
    view(stops_).copy(first, cities, 0, size_of(cities));
    const int end = first + size_of(cities);
    note_change(first, size_of(stops_) - end, end);
  }

  /// Another member takes the place of a closed route's first city.
  void begin_at(City city) {
    length_ -= leg_after(0) + leg_after(last() - 1);
    missed_ += shape.prize(stops_[0]) - shape.prize(city);
    stops_[0] = stops_.back() = city;
    length_ += leg_after(0) + leg_after(last() - 1);
    note_change(0, 0, size_of(stops_));
    touch_edge(0);
    touch_edge(last() - 1);
  }

  /// The route as it is now becomes the one that `undo` brings back.
  void mark() {
    const int shorter = std::min(size_of(stops_), size_of(marked_));
    const int front = std::min(kept_in_front_, shorter);
    const int end = size_of(stops_) - std::min(kept_behind_, shorter - front);
    const int moved_end = marked_.size() == stops_.size() ? end : size_of(stops_);
    for (int position = front; position < end + size_of(marked_) - size_of(stops_); ++position)
      marked_edges_[shape.group_of(marked_[position])] = {no_city, no_city};
    marked_.resize_for_overwrite(stops_.size());
    view(marked_).copy(front, stops_, front, moved_end - front);
    for (int position = std::max(front - 1, 0); position < std::min(end, last()); ++position)
      marked_edges_[shape.group_of(stops_[position])] = {stops_[position], stops_[position + 1]};
    marked_edges_[shape.group_of(stops_[0])] = {stops_[0], stops_[1]};
    marked_length_ = length_;
    marked_missed_ = missed_;
    kept_in_front_ = kept_behind_ = size_of(stops_);
  }

  /// Keeps only the touches at edges that the marked route lacks.
  void forget_touches_of_old_edges() {
    const auto is_old = [&](int position) {
      if (position < 0 || position == last()) return true;
      const Edge edge = marked_edges_[shape.group_of(stops_[position])];
      return edge.a == stops_[position] && edge.b == stops_[position + 1];
    };
    touched_.erase_if([&](int group) {
      is_touched_[group] =
          position(group) >= 0 && !(is_old(position(group)) && is_old(arrival(group) - 1));
      return !is_touched_[group];
    });
  }

  void undo() {
    const int shorter = std::min(size_of(stops_), size_of(marked_));
    const int front = std::min(kept_in_front_, shorter);
    const int behind = std::min(kept_behind_, shorter - front);
    replace(front, size_of(stops_) - behind, {marked_.begin() + front, marked_.end() - behind});
    length_ = marked_length_;
    missed_ = marked_missed_;
    is_out_of_order = false;
    kept_in_front_ = kept_behind_ = size_of(stops_);
  }

  // The groups at which a search is still to look.

  void touch(City city) {
    const int group = shape.group_of(city);
    if (!std::exchange(is_touched_[group], true)) touched_.push_back(group);
  }

  void touch_edge(int position) {
    touch(stops_[position]);
    touch(stops_[position + 1]);
  }

  bool has_touches() const { return !touched_.empty(); }

  int take_touch() {
    const int group = touched_.back();
    touched_.pop_back();
    is_touched_[group] = false;
    return group;
  }

  int touches() const { return size_of(touched_); }

  /// After a change has been taken back, since a search would try it again and again.
  void restore_touches(int count) {
    while (touches() > count) take_touch();
  }

  void forget_touches() { restore_touches(0); }

  const Model& model;
  const Shape& shape;
  const Legs<typename Model::Base> leg;
  const Candidates& candidates;
  const bool has_segments;
  StretchSums<Model> sums;
  LengthPrice length_price;
  /// Of a unit of each rule's violation.
  Amounts prices{};
  /// Whether stops have come in for which no order keeps the precedences.
  bool is_out_of_order = false;
  /// Counts the places and moves that have been tried. Unlike time, it is the same in every run.
  std::int64_t work = 0;

 private:
  double path_length(City from, std::span<const City> cities, City to) const {
    double length = 0;
    for (const City city : cities) length += leg(std::exchange(from, city), city);
    return length + leg(from, to);
  }

  void replace(int first, int end, std::span<const City> cities) {
    for (const City city : stretch(first, end)) positions_[shape.group_of(city)] = -1;
    const int behind = size_of(stops_) - end;
    const int new_end = first + size_of(cities);
    stops_.resize_for_overwrite(new_end + behind);
    if (new_end != end)
      std::memmove(stops_.data() + new_end, stops_.data() + end, behind * sizeof(City));
    view(stops_).copy(first, cities, 0, size_of(cities));
    note_change(first, behind, new_end == end ? end : size_of(stops_));
  }

  void note_change(int kept_in_front, int kept_behind, int end) {
    for (int position = kept_in_front; position < end; ++position)
      positions_[shape.group_of(stops_[position])] = position;
    positions_[shape.group_of(stops_[0])] = 0;
    work += 10 + (end - kept_in_front) / 8;
    sums.forget(kept_in_front, kept_behind, end);
    kept_in_front_ = std::min(kept_in_front_, kept_in_front);
    kept_behind_ = std::min(kept_behind_, kept_behind);
  }

  Buffer<int> positions_;
  double length_ = 0;
  double missed_ = 0;
  std::vector<Visit> visits_;

  Buffer<City> marked_;
  /// The edge out of each group that was visited.
  Buffer<Edge> marked_edges_;
  double marked_length_ = 0;
  double marked_missed_ = 0;
  /// How many stops at either end are as they were marked.
  int kept_in_front_ = 0;
  int kept_behind_ = 0;

  Buffer<int> touched_;
  Buffer<bool> is_touched_;
};

}  // namespace subtour::detail
