#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <tuple>

#include "subtour/detail/route/inserter.hpp"
#include "subtour/detail/rules/decoder.hpp"

namespace subtour::detail {

/// Takes stops out of a route, and puts those that wait in at their best places.
template <class Model>
class Rebuilder {
 public:
  Rebuilder(Route<Model>& route, Decoder& decoder)
      : route_(route),
        shape_(route.shape),
        decoder_(decoder),
        inserter_(route),
        is_waiting_(shape_.groups + 1),
        keys_(shape_.groups + 1),
        anchors_(shape_.groups + 1, -1) {
    waiting_.reserve(shape_.groups + 1);
    for (Buffer<City>* buffer : {&rows_, &sorted_}) buffer->reserve(shape_.cities + 2);
  }

  /// Takes out the stops from `first` to before `end`, and all that are tied to them. It keeps
  /// those that are tied to the route's ends, and one city at least. Returns their number.
  int remove(int first, int end) {
    first = std::max(first, 1);
    end = std::min(end, route_.last());
    if (first >= end || route_.is_tied_both_ways()) return 0;
    if (shape_.has_ties) widen_to_cuts(first, end);
    if (first >= end || end - first == size_of(route_.cities())) return 0;
    for (int from = first, position = first; position < end; ++position) {
      anchors_[shape_.group_of(route_[position])] = shape_.group_of(route_[first - 1]);
      if (!route_.can_cut(position)) continue;
      add(route_.stretch(from, position + 1));
      from = position + 1;
    }
    route_.splice(first, end, {});
    return end - first;
  }

  /// Lets cities wait that are not visited. One alone stands for its group.
  void add(std::span<const City> row) {
    if (std::exchange(is_waiting_[shape_.group_of(row[0])], true)) return;
    waiting_.push_back({0, size_of(rows_), size_of(row)});
    rows_.append(row);
  }

  /// The same for a city near which it is to go.
  void add_near(City city, City anchor) {
    if (!is_waiting_[shape_.group_of(city)])
      anchors_[shape_.group_of(city)] = anchor == no_city ? -1 : shape_.group_of(anchor);
    add({&city, 1});
  }

  std::span<const City> waiting_cities() const { return rows_; }

  /// Until `forget_all`, the edge from each city to `next[city]` is cut only to keep a rule.
  void spare(std::span<const City> next) { inserter_.spared = next; }

  /// Where the stops have stood is then no hint for where they go.
  void forget_places() { anchors_.assign(anchors_.size(), -1); }

  void forget_all() {
    for (const Row& row : waiting_) is_waiting_[shape_.group_of(rows_[row.first])] = false;
    waiting_.clear();
    rows_.clear();
    spare({});
  }

  /// Inserts all that wait, by rising `key(city)` and the optional ones last. An optional stop
  /// comes in if `favour` times its prize is more than it costs. If the run is to stop, the rest go
  /// anywhere.
  template <class Key>
  void insert_all(const Key& key, double favour, FunctionRef<void()> after_each = {}) {
    for (Row& row : waiting_) {
      const City city = rows_[row.first];
      row.is_optional = !shape_.must_visit(shape_.group_of(city));
      row.key = key(city);
    }
    if (!shape_.order.empty() && route_.has_segments) keep_pairs_together();
    insert_in_order(favour, after_each);
  }

 private:
  using Place = typename Inserter<Model>::Place;

  struct Row {
    double key;
    int first, count;
    bool is_optional = false;
    /// Whether it has the key of the stop that must come before it.
    bool follows = false;

    bool operator<(const Row& other) const {
      return std::tie(is_optional, key, follows, first) <
             std::tie(other.is_optional, other.key, other.follows, other.first);
    }
  };

  /// Until a pickup has its delivery, the loads on the rest of the route are wrong.
  void keep_pairs_together() {
    for (const Row& row : waiting_) keys_[shape_.group_of(rows_[row.first])] = row.key;
    for (Row& row : waiting_) {
      const std::span<const City> earlier = shape_.order.before(rows_[row.first]);
      if (earlier.size() != 1 || !is_waiting_[shape_.group_of(earlier[0])]) continue;
      row.key = keys_[shape_.group_of(earlier[0])];
      row.follows = true;
    }
  }

  void widen_to_cuts(int& first, int& end) const {
    while (first > 1 && !route_.can_cut(first - 1)) --first;
    while (first < end && !route_.can_cut(first - 1)) ++first;
    while (first < end && end < route_.last() && !route_.can_cut(end - 1)) ++end;
    while (end > first && !route_.can_cut(end - 1)) --end;
  }

  [[gnu::noinline]] void insert_in_order(double favour, FunctionRef<void()> after_each) {
    sort(waiting_);
    needs_sorting_ = false;
    int done = 0;
    for (; done < size_of(waiting_) && (done % 32 < 30 || !must_stop(current_signal())); ++done) {
      const std::span<const City> row = cities_of(waiting_[done]);
      if (done + 1 < size_of(waiting_) && are_a_pair(row, waiting_[done + 1])) {
        insert_pair(row[0], rows_[waiting_[++done].first]);
      } else {
        insert(row, favour);
      }
      if (after_each) after_each();
    }
    if (done < size_of(waiting_)) append_from(done);
    forget_all();
    if (needs_sorting_) sort_by_precedence();
  }

  std::span<const City> cities_of(const Row& row) const {
    return {&rows_[row.first], static_cast<std::size_t>(row.count)};
  }

  Place place_of(std::span<const City> row) {
    const int group = shape_.group_of(row[0]);
    return row.size() == 1
               ? inserter_.place_of_group(group, hint_for(group))
               : inserter_.place_of_row(row, !shape_.rules.is_directed(), hint_for(group));
  }

  void insert(std::span<const City> row, double favour) {
    const int group = shape_.group_of(row[0]);
    if (route_.position(group) >= 0) return;
    Place place = place_of(row);
    const bool is_bad = place.after < 0 || (place.penalty > 0 && !Route<Model>::has_cost);
    if (is_bad && !inserter_.spared.empty()) {
      const std::span<const City> spared = std::exchange(inserter_.spared, {});
      if (const Place other = place_of(row); place.after < 0 || other.penalty < place.penalty)
        place = other;
      inserter_.spared = spared;
    }
    if (!shape_.must_visit(group) && row.size() == 1) {
      if (place.after < 0 ||
          !(place.value - product(favour - 1, shape_.prize(row[0])) < route_.value()))
        return;
    } else if (place.after < 0) {
      place = inserter_.last_resort(row);
      needs_sorting_ = true;
    }
    inserter_.insert(place);
  }

  bool are_a_pair(std::span<const City> row, const Row& next) const {
    return next.follows && !shape_.chooses && row.size() == 1 && next.count == 1 &&
           shape_.order.before(rows_[next.first])[0] == row[0];
  }

  /// The best place for a pickup may leave its delivery none. The two are then tried side by side.
  void insert_pair(City pickup, City delivery) {
    const std::array pair{pickup, delivery};
    const auto penalty = [&] { return route_.penalty(route_.sums.whole()); };
    const double old_penalty = penalty();
    for (const City& city : pair) insert({&city, 1}, 1);
    const int first = route_.position(pickup);
    const int second = route_.position(delivery);
    if (penalty() <= old_penalty || second <= first + 1) return;
    const double apart = route_.value();
    route_.splice(second, second + 1, {});
    route_.splice(first, first + 1, {});
    if (const Place place = inserter_.place_of_row(pair, false, first - 1); place.value < apart)
      return inserter_.insert(place);
    route_.splice(first, first, {&pickup, 1});
    route_.splice(second, second, {&delivery, 1});
  }

  /// Where it was taken from.
  int hint_for(int group) const {
    for (int steps = 0; steps < 4 && (group = anchors_[group]) >= 0; ++steps) {
      if (route_.position(group) >= 0) return std::min(route_.position(group), route_.last() - 1);
    }
    return -1;
  }

  void append_from(int done) {
    sorted_.clear();
    for (const Row& row : std::span(waiting_).subspan(done)) {
      if (shape_.must_visit(shape_.group_of(rows_[row.first]))) sorted_.append(cities_of(row));
    }
    inserter_.insert(inserter_.last_resort(sorted_));
    needs_sorting_ = true;
  }

  void sort_by_precedence() {
    sorted_.clear();
    sorted_.append(route_.cities());
    const bool is_sorted = decoder_.sort(sorted_, shape_);
    route_.load(sorted_);
    route_.is_out_of_order = !is_sorted;
    for (const City city : sorted_) route_.touch(city);
  }

  Route<Model>& route_;
  const Shape& shape_;
  Decoder& decoder_;
  Inserter<Model> inserter_;
  Buffer<Row> waiting_;
  Buffer<City> rows_;
  Buffer<bool> is_waiting_;
  Buffer<double> keys_;
  /// For each group, one after which it has stood, or -1.
  Buffer<int> anchors_;
  bool needs_sorting_ = false;
  Buffer<City> sorted_;
};

}  // namespace subtour::detail
