#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "subtour/detail/problem/distance_survey.hpp"
#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/detail/solve/callers_distances.hpp"

namespace subtour::detail {

/// The shortest edges at each node of a cycle, among the distances that have been read. There are
/// four ways to read them, and each ends early if the run stops.
template <class L>
class NearCities {
 public:
  struct Near {
    L length;
    City node;
  };

  NearCities(const CallersDistances<L>& distances, const RouteRules& rules)
      : distances_(distances),
        rules_(rules),
        n_(rules.cities()),
        row_(n_),
        counts_(rules.cycle_size()),
        limits_(rules.cycle_size(), forbidden_length<L>) {
    near_.resize_for_overwrite(limits_.size() * width);
  }

  /// Each pair once, in the order of a table and for shorter lists. Most are refused at a glance,
  /// once the lists have the edges of a fair route.
  [[gnu::cold]] void read_all(std::span<const City> route) {
    kept_ = 6;
    read_round(route);
    Buffer<City> all(n_);
    view(all).set_identity();
    for (City city = 0; city < n_ && !is_stopped(); ++city) {
      if (rules_.is_directed()) read(city, {all.begin(), all.begin() + city});
      read(city, {all.begin() + city + 1, all.end()});
    }
  }

  /// Each pair once, in the order in which a least spanning tree grows. Its edges join the clusters
  /// that near cities do not.
  [[gnu::cold]] void read_all_with_tree() {
    Buffer<City> others(n_);
    view(others).set_identity();
    Buffer<L> by_city(n_);
    int open = n_;
    const auto row_of = [&](City city) {
      std::swap(*std::find(others.begin(), others.end(), city), others[--open]);
      if (rules_.is_directed()) read(city, {others.begin() + open + 1, others.end()});
      read(city, {others.begin(), others.begin() + open});
      for (int place = 0; place < open; ++place) by_city[others[place]] = row_[place];
      return is_stopped() ? std::span<const L>() : std::span<const L>(by_city);
    };
    for (const Branch<L>& branch : spanning_tree<L>(n_, row_of)) {
      if (branch.length != forbidden_length<L>)
        tree.push_back({rules_.departure(branch.parent), rules_.arrival(branch.city)});
    }
  }

  /// The edges from each city to those that `list(city, others)` adds.
  [[gnu::cold]] void read_listed(FunctionRef<void(City, Buffer<City>&)> list) {
    Buffer<City> others;
    for (City city = 0; city < n_ && !is_stopped(); ++city) {
      others.clear();
      list(city, others);
      row_.resize(std::max(row_.size(), others.size()));
      read(city, others);
    }
  }

  /// The edges between cities that are near in a route, and then those to the near cities of near
  /// cities for as long as that finds better ones (Dong, Charikar and Li, 2011).
  [[gnu::cold]] void explore(std::span<const City> route) {
    kept_ = 8;
    read_round(route);
    for (int reach = 3; reach <= 8 && !is_stopped(); ++reach) {
      for (int stop = 0; stop < n_ && !is_stopped(); ++stop) look_beyond(route[stop], reach);
    }
  }

  /// The nearest come first.
  std::span<const Near> of(City node) const {
    return {near_.data() + node * width, static_cast<std::size_t>(counts_[node])};
  }

  /// Whether most cities are among the first choices of their own first choice.
  bool are_mostly_mutual() const {
    int count = 0;
    for (City city = 0; city < n_; ++city) {
      const std::span<const Near> own = of(rules_.departure(city));
      count += static_cast<int>(!own.empty() && lists(rules_.departure(rules_.city_of(own[0].node)),
                                                      rules_.arrival(city)));
    }
    return 2 * count > n_;
  }

  /// The most that a list has.
  int kept() const { return kept_; }

  /// Whether all the allowed edges that have been read are in `allowed`.
  bool are_few() const { return allowed.size() < most_allowed(); }

  DistanceSurvey<L> survey;
  /// Whether `read` keeps the survey and the allowed edges, which doubles its time.
  bool is_thorough = true;
  // These two are between nodes.
  Buffer<Edge> tree;
  Buffer<Edge> allowed;

 private:
  static constexpr std::size_t width = 14;

  static bool is_stopped() { return must_stop(current_signal()); }
  std::size_t most_allowed() const { return std::size_t{32} * n_ + 100'000; }

  [[gnu::noinline]] void read(City from, std::span<const City> others) {
    distances_.read(from, others, row_.data());
    if (current_signal() != nullptr && current_signal()->raised()) return;
    const City departure = rules_.departure(from);
    const int shift = rules_.arrival(1) - 1;
    const L* const limits = limits_.data();
    const L* length = row_.data();
    L own_limit = limits[departure];
    for (const City other : others) {
      if (*length++ >= std::max(own_limit, limits[other << shift])) [[likely]]
        continue;
      offer(departure, other << shift, length[-1]);
      own_limit = limits[departure];
    }
    if (is_thorough) survey.include({row_.data(), others.size()});
    for (int place = 0; are_few() && place < size_of(others); ++place) {
      if (row_[place] != forbidden_length<L>)
        allowed.push_back({departure, others[place] << shift});
    }
  }

  void offer(City departure, City arrival, L length) {
    insert(departure, {length, arrival});
    insert(arrival, {length, departure});
  }

  [[gnu::noinline]] void insert(City node, Near offered) {
    if (offered.length >= limits_[node] || lists(node, offered.node)) return;
    Near* const own = near_.data() + node * width;
    counts_[node] = std::min(counts_[node] + 1, kept_);
    int place = counts_[node] - 1;
    for (; place > 0 && offered.length < own[place - 1].length; --place)
      own[place] = own[place - 1];
    own[place] = offered;
    if (counts_[node] == kept_) limits_[node] = own[kept_ - 1].length;
  }

  bool lists(City node, City other) const {
    return std::ranges::any_of(of(node), [&](const Near& near) { return near.node == other; });
  }

  void read_round(std::span<const City> route) {
    for (int step = 1; step <= 3 && step < size_of(route); ++step) {
      for (int stop = 0; stop < n_ && (stop % 16 != 0 || !is_stopped()); ++stop)
        try_both_ways(route[stop], route[wrapped(stop + step, n_)]);
    }
  }

  void try_edge(City from, City to) {
    if (from == to || lists(rules_.departure(from), rules_.arrival(to))) return;
    if (const std::optional<L> length = distances_.unless_stopped(from, to))
      offer(rules_.departure(from), rules_.arrival(to), *length);
  }

  void try_both_ways(City one, City other) {
    try_edge(one, other);
    if (rules_.is_directed()) try_edge(other, one);
  }

  void look_beyond(City city, int reach) {
    const auto near_city = [&](City from, int place) {
      const std::span<const Near> near = of(rules_.departure(from));
      return place < size_of(near) ? rules_.city_of(near[place].node) : from;
    };
    for (int first = 0; first < reach; ++first) {
      for (int second = 0; first + second < reach; ++second)
        try_both_ways(city, near_city(near_city(city, first), second));
    }
  }

  const CallersDistances<L>& distances_;
  const RouteRules& rules_;
  int n_;
  int kept_ = width;
  Buffer<L> row_;
  Buffer<int> counts_;
  /// What an edge must beat to enter a node's list.
  Buffer<L> limits_;
  Buffer<Near> near_;
};

}  // namespace subtour::detail
