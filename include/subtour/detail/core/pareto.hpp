#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/ranking.hpp"
#include "subtour/detail/host/special_values.hpp"

namespace subtour::detail {

/// The costs of a member, or a range that is the costs itself.
template <class Item>
decltype(auto) costs_in(const Item& item) {
  if constexpr (requires { item.costs; }) {
    return item.costs.empty() ? std::span<const double>(&item.cost, 1)
                              : std::span<const double>(item.costs);
  } else {
    return (item);
  }
}

/// Whether the first is nowhere higher, and somewhere lower.
inline bool dominates(std::span<const double> one, std::span<const double> other) {
  bool is_lower = false;
  for (std::size_t index = 0; index < one.size(); ++index) {
    if (one[index] > other[index]) return false;
    is_lower = is_lower || one[index] < other[index];
  }
  return is_lower;
}

/// Sorts points into fronts, and finds how crowded each is in its front (Deb, Pratap, Agarwal and
/// Meyarivan, 2002). In lexicographic order no point dominates an earlier one, so each finds its
/// front by bisection. With two costs only a front's last point can dominate it, which makes the
/// whole O(N log N) (Jensen, 2003).
class ParetoRanking {
 public:
  void clear() {
    costs_.clear();
    count_ = 0;
    has_width_ = false;
  }

  /// A member with just one cost, as a route that breaks a rule, has it in every objective.
  template <class Item>
  void add(const Item& item) {
    const auto& own = costs_in(item);
    const bool stands_for_all = requires { item.costs; } && size_of(own) == 1;
    if (count_ == 0) width_ = size_of(own);
    if (!stands_for_all && !has_width_) widen(size_of(own));
    if (!stands_for_all && (size_of(own) != width_ || width_ == 0))
      refuse("each member must have the same number of costs, not ", width_, " and ", size_of(own));
    for (const auto cost : own) {
      if (is_nan(static_cast<double>(cost))) refuse("a cost is not a number");
      costs_.resize(costs_.size() + (stands_for_all ? width_ : 1), static_cast<double>(cost));
    }
    ++count_;
  }

  template <class Items>
  void assign(const Items& items) {
    clear();
    for (const auto& item : items) add(item);
  }

  int width() const { return width_; }
  std::span<const double> operator[](int point) const {
    return {&costs_[static_cast<std::size_t>(point) * width_], static_cast<std::size_t>(width_)};
  }

  /// For each point its front, from 0, plus a fraction that grows with the crowding.
  std::span<const double> standings() {
    sort_into_fronts();
    distances_.assign(count_, 0);
    for (const int last : last_) measure_crowding(last);
    standings_.resize(count_);
    for (int point = 0; point < count_; ++point)
      standings_[point] =
          fronts_[point] + (distances_[point] < at_an_end ? 0.5 / (1 + distances_[point]) : 0);
    return standings_;
  }

  /// The points that none dominates, in lexicographic order. Of equal ones it has the first.
  std::span<const int> first_front() {
    sort_into_fronts();
    members_.clear();
    for (const int point : order_) {
      if (fronts_[point] == 0 && (members_.empty() || precedes(members_.back(), point)))
        members_.push_back(point);
    }
    return members_;
  }

 private:
  static constexpr double at_an_end = 1e100;

  void widen(int width) {
    Buffer<double> wide;
    for (const double cost : costs_) wide.resize(wide.size() + width, cost);
    if (count_ > 0) costs_.swap(wide);
    width_ = width;
    has_width_ = true;
  }

  double cost(int point, int objective) const {
    return costs_[static_cast<std::size_t>(point) * width_ + objective];
  }

  bool precedes(int one, int other) const {
    int objective = 0;
    while (objective + 1 < width_ && cost(one, objective) == cost(other, objective)) ++objective;
    return cost(one, objective) < cost(other, objective);
  }

  void sort_into_fronts() {
    rank(order_, count_, [this](int one, int other) { return precedes(one, other); });
    fronts_.resize(count_);
    earlier_.resize(count_);
    last_.clear();
    for (const int point : order_) {
      int front = 0;
      for (int end = size_of(last_); front < end;) {
        const int middle = (front + end) / 2;
        is_dominated(point, middle) ? front = middle + 1 : end = middle;
      }
      if (front == size_of(last_)) last_.push_back(-1);
      earlier_[point] = last_[front];
      last_[front] = point;
      fronts_[point] = front;
    }
  }

  bool is_dominated(int point, int front) const {
    for (int other = last_[front]; other >= 0; other = width_ > 2 ? earlier_[other] : -1) {
      if (dominates((*this)[other], (*this)[point])) return true;
    }
    return false;
  }

  /// Copies of one point would keep each other alive, so all but the first are crowded the most.
  void measure_crowding(int last) {
    members_.clear();
    for (int point = last; point >= 0; point = earlier_[point]) {
      if (earlier_[point] < 0 || precedes(earlier_[point], point)) members_.push_back(point);
    }
    for (int objective = 0; objective < width_; ++objective) {
      // A front of two costs is in the order of both already.
      if (width_ > 2) sort_members_by(objective);
      add_distances(objective);
    }
  }

  void sort_members_by(int objective) {
    rank_by(order_, size_of(members_), [&](int index) { return cost(members_[index], objective); });
    for (int& index : order_) index = members_[index];
    members_.swap(order_);
  }

  void add_distances(int objective) {
    const int last = size_of(members_) - 1;
    const auto gap = [&](int one, int other) {
      return std::abs(cost(members_[one], objective) - cost(members_[other], objective));
    };
    distances_[members_[0]] = distances_[members_[last]] = at_an_end;
    const double range = gap(0, last);
    for (int place = 1; place < last && is_finite(range) && range > 0; ++place)
      distances_[members_[place]] += gap(place - 1, place + 1) / range;
  }

  int count_ = 0;
  int width_ = 0;
  bool has_width_ = false;
  Buffer<double> costs_;
  Buffer<int> order_;
  Buffer<int> fronts_;
  /// Each front is a list, from its last point through the earlier ones.
  Buffer<int> last_;
  Buffer<int> earlier_;
  Buffer<int> members_;
  Buffer<double> distances_;
  Buffer<double> standings_;
};

template <class Members>
std::vector<double> standings_of(const Members& members) {
  ParetoRanking ranking;
  ranking.assign(members);
  const std::span<const double> standings = ranking.standings();
  return {standings.begin(), standings.end()};
}

template <class Members>
std::vector<std::ranges::range_value_t<Members>> front_of(const Members& members) {
  ParetoRanking ranking;
  ranking.assign(members);
  std::vector<std::ranges::range_value_t<Members>> front;
  for (const int index : ranking.first_front()) front.push_back(std::ranges::begin(members)[index]);
  return front;
}

}  // namespace subtour::detail
