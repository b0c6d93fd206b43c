#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/core/disjoint_sets.hpp"
#include "subtour/detail/core/ranking.hpp"
#include "subtour/detail/core/shortlist.hpp"
#include "subtour/detail/solve/near_cities.hpp"

namespace subtour::detail {

/// Joins the nodes of a cycle into paths, from the shortest edge up. Unlike `GreedyEdge` it needs
/// no neighbour lists, and asks for no distance unless it is told to.
template <class L>
class GreedyPaths {
 public:
  /// Only fixed edges come before the `preferred`.
  [[gnu::cold]] GreedyPaths(const NearCities<L>& near, const RouteRules& rules,
                            std::span<const Edge> preferred = {})
      : rules_(rules), links_(rules.cycle_size()) {
    paths_.reset(rules.cycle_size());
    for (City node = 0; node < rules.cycle_size(); ++node) {
      for (const City partner : rules.partners(node).to) {
        if (partner > node) join({node, partner});
      }
    }
    for (const Edge edge : preferred) join(edge);
    for (City node = 0; node < rules.cycle_size(); ++node) {
      for (const auto [length, other] :
           near.of(node).first(std::min<std::size_t>(near.of(node).size(), 5))) {
        if (other > node && is_end(node) && is_end(other)) offer({node, other}, length);
      }
    }
    join_offered();
  }

  /// For directed distances: reads those between the ends of the paths, round by round.
  [[gnu::cold]] void join_ends(const CallersDistances<L>& distances) {
    for (bool has_joined = true; has_joined && !must_stop(current_signal());) {
      Buffer<City> heads;
      for (City city = 0; city < rules_.cities(); ++city) {
        if (is_end(rules_.arrival(city))) heads.push_back(city);
      }
      for (City tail = 0; tail < rules_.cities() && !must_stop(current_signal()); ++tail) {
        if (is_end(rules_.departure(tail))) offer_nearest(tail, heads, distances);
      }
      has_joined = join_offered();
    }
  }

  /// The paths follow each other as their first ends do in `order`.
  [[gnu::cold]] std::vector<City> cycle(const std::vector<City>& order) const {
    std::vector<City> nodes;
    Buffer<bool> is_placed(order.size());
    for (City node : order) {
      if (is_placed[node] || !is_end(node) || !rules_.is_arrival(node)) continue;
      for (City previous = no_city; node != no_city;
           previous = std::exchange(node, links_[node].other_than(previous))) {
        nodes.push_back(node);
        is_placed[node] = true;
      }
    }
    return rules_.repaired(std::move(nodes));
  }

 private:
  bool is_end(City node) const { return links_[node].has(no_city); }

  bool join(Edge edge) {
    if (!is_end(edge.a) || !is_end(edge.b) || !paths_.unite(edge.a, edge.b)) return false;
    links_[edge.a].replace(no_city, edge.b);
    links_[edge.b].replace(no_city, edge.a);
    return true;
  }

  void offer(Edge edge, L length) {
    edges_.push_back(edge);
    lengths_.push_back(length);
  }

  /// Returns whether it could take any.
  bool join_offered() {
    Buffer<int> order;
    rank_by(order, size_of(edges_), [&](int index) { return lengths_[index]; });
    bool has_joined = false;
    for (const int index : order) has_joined |= join(edges_[index]);
    edges_.clear();
    lengths_.clear();
    return has_joined;
  }

  void offer_nearest(City tail, const Buffer<City>& heads, const CallersDistances<L>& distances) {
    row_.resize_for_overwrite(heads.size());
    distances.read_others(tail, heads, row_.data());
    nearest_.reset(3, forbidden_length<L>);
    for (int place = 0; place < size_of(heads); ++place) nearest_.offer(row_[place], heads[place]);
    for (const auto& entry : nearest_.entries())
      offer({rules_.departure(tail), rules_.arrival(entry.item)}, entry.key);
  }

  const RouteRules& rules_;
  Buffer<Links> links_;
  DisjointSets paths_;
  Buffer<Edge> edges_;
  Buffer<L> lengths_;
  Buffer<L> row_;
  Shortlist<L> nearest_;
};

}  // namespace subtour::detail
