#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/problem/route_rules.hpp"

namespace subtour::detail {

/// The edges between nodes that a tour may use, if they are few. Those that every tour must use
/// are forced, and those that then can be in none are dropped.
class AllowedGraph {
 public:
  /// `edges` are without the dummy's.
  [[gnu::cold]] AllowedGraph(std::span<const Edge> edges, const RouteRules& rules)
      : free_(rules.cycle_size()), forced_(rules.cycle_size()), far_end_(rules.cycle_size()) {
    const auto add = [&](City a, City b) {
      free_[a].push_back(b);
      free_[b].push_back(a);
    };
    for (const auto [a, b] : edges) add(a, b);
    for (City city = 0; rules.given().open && city < rules.cities(); ++city) {
      add(rules.departure(city), rules.arrival(rules.cities()));
      if (rules.is_directed()) add(rules.departure(rules.cities()), rules.arrival(city));
    }
    view(far_end_).set_identity();
    for (City node = 0; node < size(); ++node) {
      edge_count_ += size_of(free_[node]);
      waiting_.push_back(node);
      for (const City partner : rules.partners(node).to) {
        if (partner > node) force(node, partner);
      }
    }
    while (!waiting_.empty() && dead_end == no_city) settle_next();
    for (Buffer<City>& own : free_) detail::sort(own);
  }

  int size() const { return size_of(free_); }
  std::int64_t edge_count() const { return edge_count_ / 2; }
  Links forced(City node) const { return forced_[node]; }
  /// The others that are left.
  std::span<const City> free(City node) const { return free_[node]; }
  bool allows(City a, City b) const {
    return forced_[a].has(b) || std::binary_search(free_[a].begin(), free_[a].end(), b);
  }

  bool allows(std::span<const City> cycle) const {
    for (int position = 0; position < size(); ++position) {
      const Links in_cycle{{cycle[before(position, size())], cycle[after(position, size())]}};
      const auto is_kept = [&](City other) { return other == no_city || in_cycle.has(other); };
      if (!allows(cycle[position], in_cycle.to[1]) ||
          !std::ranges::all_of(forced_[cycle[position]].to, is_kept))
        return false;
    }
    return true;
  }

  /// If that proves that there is no tour, this node is left with too few edges.
  City dead_end = no_city;

 private:
  void settle_next() {
    const City node = waiting_.back();
    waiting_.pop_back();
    const int wanted =
        static_cast<int>(std::count(forced_[node].to.begin(), forced_[node].to.end(), no_city));
    if (size_of(free_[node]) < wanted) dead_end = node;
    if (free_[node].empty()) return;
    if (wanted == 0) return drop(node, free_[node].back());
    if (wanted == size_of(free_[node])) force(node, free_[node].back());
  }

  void drop(City a, City b) {
    for (const auto [node, other] : {Edge{a, b}, Edge{b, a}}) {
      Buffer<City>& own = free_[node];
      City* place = own.end();
      while (place != own.begin() && place[-1] != other) --place;
      if (place != own.begin()) {
        place[-1] = own.back();
        own.pop_back();
      }
      waiting_.push_back(node);
    }
  }

  /// The edge between the ends of the longer path would close it too soon.
  void force(City a, City b) {
    drop(a, b);
    if (!forced_[b].has(no_city)) return;
    forced_[a].replace(no_city, b);
    forced_[b].replace(no_city, a);
    const City one = far_end_[a];
    const City other = far_end_[b];
    far_end_[one] = other;
    far_end_[other] = one;
    if (++forced_count_ < size() - 1) drop(one, other);
  }

  std::vector<Buffer<City>> free_;
  Buffer<Links> forced_;
  /// Of each end of a path of forced edges.
  Buffer<City> far_end_;
  Buffer<City> waiting_;
  int forced_count_ = 0;
  std::int64_t edge_count_ = 0;
};

}  // namespace subtour::detail
