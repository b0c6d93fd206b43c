#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/core/sort.hpp"

namespace subtour::detail {

/// A table of one-way distances between a few cities. A city's distance to itself is never read.
struct DirectedTable {
  std::int64_t& operator()(City from, City to) { return lengths[from * n + to]; }
  std::int64_t operator()(City from, City to) const { return lengths[from * n + to]; }

  int n = 0;
  Buffer<std::int64_t> lengths;
};

/// Branch and bound on assignments (Carpaneto and Toth, 1980). The cheapest assignment of
/// successors is a set of loops, and no tour is shorter. A branch forbids one edge of the smallest
/// loop and fixes those before it. That soon proves the optimum unless distances are nearly
/// symmetric.
class SubtourBranching {
 public:
  /// Leaves the table with the reduced costs of the first assignment, under which a tour's length
  /// is its excess over that.
  explicit SubtourBranching(DirectedTable& table)
      : table_(table),
        n_(table.n),
        is_fixed_(n_),
        is_banned_(table.lengths.size()),
        reach_(n_),
        via_(n_) {
    root_ = {Buffer<City>(n_, no_city), Buffer<City>(n_, no_city), Buffer<std::int64_t>(n_),
             Buffer<std::int64_t>(n_)};
    for (City city = 0; city < n_; ++city) is_banned_[city * n_ + city] = true;
    for (City city = 0; city < n_; ++city) augment(root_, city);
    for (City from = 0; from < n_; ++from) {
      for (City to = 0; to < n_; ++to) table(from, to) -= root_.leaving[from] + root_.entering[to];
    }
    root_.leaving.assign(n_, 0);
    root_.entering.assign(n_, 0);
    root_.excess = 0;
  }

  int first_loops() const { return loops_of(root_).count; }

  /// Puts any tour that is shorter than `length` in the place of `tour`. Returns whether that is
  /// then optimal, which it is unless `work` ran out first.
  bool search(Buffer<City>& tour, std::int64_t& length, std::int64_t work) {
    tour_ = &tour;
    least_ = length;
    work_ = work;
    branch(root_);
    length = least_;
    return work_ > 0;
  }

 private:
  static constexpr std::int64_t unreached = std::numeric_limits<std::int64_t>::max() / 2;

  struct Assigned {
    Buffer<City> next, previous;
    /// The dual values.
    Buffer<std::int64_t> leaving, entering;
    std::int64_t excess = 0;
  };

  struct Loops {
    int count = 0;
    /// In the loop with the fewest edges that are not fixed.
    City first = 0;
  };

  /// Gives a city a successor by a shortest augmenting path. Returns false if that costs too much.
  bool augment(Assigned& own, City start) {
    open_.clear();
    settled_.clear();
    for (City to = 0; to < n_; ++to) {
      reach_[to] = unreached;
      if (!is_fixed_[to]) open_.push_back(to);
    }
    std::int64_t length = 0;
    for (City from = start; from != no_city; from = own.previous[settled_.back()]) {
      City& nearest = relax(own, from, length);
      length = reach_[nearest];
      if (length == unreached || own.excess + length >= least_) return false;
      settled_.push_back(std::exchange(nearest, open_.back()));
      open_.pop_back();
    }
    own.excess += length;
    own.leaving[start] += length;
    for (const City to : settled_) {
      own.entering[to] -= length - reach_[to];
      if (own.previous[to] != no_city) own.leaving[own.previous[to]] += length - reach_[to];
    }
    for (City to = settled_.back(); to != no_city; to = std::exchange(own.next[via_[to]], to))
      own.previous[to] = via_[to];
    return true;
  }

  /// Of equally near cities, one without a predecessor ends the path soonest.
  City& relax(const Assigned& own, City from, std::int64_t length) {
    work_ -= size_of(open_);
    const std::int64_t base = length - own.leaving[from];
    City* nearest = open_.data();
    std::int64_t least = unreached;
    for (City& to : open_) {
      const std::int64_t through =
          is_banned_[from * n_ + to] ? unreached : base + table_(from, to) - own.entering[to];
      via_[to] = through < reach_[to] ? from : via_[to];
      reach_[to] = std::min(reach_[to], through);
      if (reach_[to] > least || (reach_[to] == least && own.previous[to] != no_city)) continue;
      least = reach_[to];
      nearest = &to;
    }
    return *nearest;
  }

  Loops loops_of(const Assigned& own) const {
    Loops loops;
    Buffer<bool> is_seen(n_);
    for (int first = 0, fewest = n_ + 1; first < n_; ++first) {
      if (is_seen[first]) continue;
      int loose = 0;
      for (City city = first; !std::exchange(is_seen[city], true); city = own.next[city])
        loose += is_fixed_[city] ? 0 : 1;
      ++loops.count;
      if (loose < fewest) loops.first = first;
      fewest = std::min(fewest, loose);
    }
    return loops;
  }

  void branch(const Assigned& parent) {
    if (parent.excess >= least_ || work_ <= 0) return;
    const Loops loops = loops_of(parent);
    if (loops.count == 1) {
      least_ = parent.excess;
      for (int place = 0, city = 0; place < n_; ++place, city = parent.next[city])
        (*tour_)[place] = city;
      return;
    }
    Buffer<City> loose;
    for (City city = loops.first; loose.empty() || city != loops.first; city = parent.next[city]) {
      if (!is_fixed_[city]) loose.push_back(city);
      if (loose.empty() && parent.next[city] == loops.first) return;
    }
    std::vector<Assigned> children(loose.size(), parent);
    Buffer<int> order;
    for (int index = 0; index < size_of(loose); ++index) {
      Assigned& child = children[index];
      const City from = std::exchange(child.previous[loose[index]], no_city);
      child.next[from] = no_city;
      confine(parent, loose, index, true);
      if (augment(child, from)) order.push_back(index);
      confine(parent, loose, index, false);
    }
    detail::sort(order, [&](int a, int b) { return children[a].excess < children[b].excess; });
    for (const int index : order) {
      confine(parent, loose, index, true);
      branch(children[index]);
      confine(parent, loose, index, false);
    }
  }

  /// Bans the edge into one of the loose cities, and fixes those into the ones before it.
  void confine(const Assigned& parent, const Buffer<City>& loose, int index, bool holds) {
    is_banned_[parent.previous[loose[index]] * n_ + loose[index]] = holds;
    for (int earlier = 0; earlier < index; ++earlier) is_fixed_[loose[earlier]] = holds;
  }

  const DirectedTable& table_;
  int n_;
  Assigned root_;
  /// Whether the edge into a city is.
  Buffer<bool> is_fixed_;
  Buffer<bool> is_banned_;
  Buffer<City>* tour_ = nullptr;
  std::int64_t least_ = unreached;
  std::int64_t work_ = 0;
  // For `augment`.
  Buffer<std::int64_t> reach_;
  Buffer<City> via_, open_, settled_;
};

}  // namespace subtour::detail
