#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "subtour/detail/bound/complete_graph.hpp"
#include "subtour/detail/core/shortlist.hpp"
#include "subtour/detail/problem/route_rules.hpp"

namespace subtour::detail {

/// Groups of cities that coincide, or nearly so. Within one an ascent sees only ties and noise, and
/// pricing is slow. So it works on one leader for each group, and the others follow their leaders.
class TightGroups {
 public:
  /// `edges` hold a least spanning tree.
  TightGroups(WeightedEdges edges, CompleteGraph& graph, const RouteRules& rules)
      : place_(rules.cycle_size(), no_city) {
    const int n = rules.cycle_size();
    // The last node would take two followers for its edges, in place of dearer leaders.
    Shortlist<Weight> at_last;
    at_last.reset(2);
    const std::span<const Weight> row = graph.row(n - 1);
    for (City city = 0; city < n - 1; ++city) at_last.offer(row[city], city);
    const auto is_bound = [&](City city) {
      return city == at_last.entries()[0].item || city == at_last.entries()[1].item ||
             rules.partners(city).to[0] != no_city;
    };
    sets_.reset(n);
    for (const auto [a, b, weight] : negligible(std::move(edges), n)) {
      const City one = sets_.root(a);
      const City other = sets_.root(b);
      if (!is_bound(one)) {
        sets_.attach(one, other);
      } else if (!is_bound(other)) {
        sets_.attach(other, one);
      }
    }
    for (City city = 0; city < n; ++city) {
      if (!sets_.is_root(city)) continue;
      place_[city] = size_of(leaders_);
      leaders_.push_back(city);
    }
  }

  /// In their order, so the last node is still last.
  const std::vector<City>& leaders() const { return leaders_; }
  /// Of a leader among the leaders.
  const std::vector<City>& places() const { return place_; }

  /// Each follower gets its leader's penalty, unless it would then rather hang on another leader.
  std::vector<Weight> for_all(std::span<const Weight> of_leaders, CompleteGraph& leaders,
                              const StopSignal* signal) {
    std::vector<Weight> ceiling(of_leaders.begin(), of_leaders.end());
    WeightedEdges edges;
    leaders.price(of_leaders, 1, edges, signal);
    for (const auto [a, b, weight] : edges)
      ceiling[a] = std::min(ceiling[a], weight + of_leaders[b]);
    std::vector<Weight> all(place_.size());
    for (City city = 0; city < size_of(all); ++city)
      all[city] =
          sets_.is_root(city) ? of_leaders[place_[city]] : ceiling[place_[sets_.root(city)]];
    return all;
  }

 private:
  /// Of the tree's length. A bound loses about a tenth of what is inside the groups.
  static constexpr double negligible_share = 0.005;

  /// The edges of the tree that have no length, or else very many that have next to none.
  static WeightedEdges negligible(WeightedEdges edges, int n) {
    sort_by_weight(edges);
    DisjointSets parts;
    parts.reset(n);
    edges.erase_if([&](WeightedEdge edge) {
      return edge.weight >= no_weight || !parts.unite(edge.a, edge.b);
    });
    if (edges.empty() || edges[0].weight < 0) return {};
    double left = 0;
    for (const WeightedEdge& edge : edges) left += static_cast<double>(edge.weight);
    left *= negligible_share;
    const auto zeros = static_cast<int>(
        first_after(edges, [](WeightedEdge edge) { return edge.weight == 0; }) - edges.data());
    // Among evenly scattered cities, some 7 % of the edges would fit in the share too.
    const int quartile = zeros + (size_of(edges) - zeros) / 4;
    int count = zeros;
    while (count < size_of(edges) && edges[count].weight / 10 <= edges[quartile].weight &&
           (left -= static_cast<double>(edges[count].weight)) >= 0)
      ++count;
    edges.resize(count > quartile ? count : zeros);
    return edges;
  }

  DisjointSets sets_;
  std::vector<City> leaders_;
  std::vector<City> place_;
};

}  // namespace subtour::detail
