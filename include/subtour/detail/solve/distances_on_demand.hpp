#pragma once

#include <memory>
#include <span>
#include <vector>

#include "subtour/detail/solve/near_cities.hpp"
#include "subtour/detail/solve/rescaling.hpp"
#include "subtour/detail/solve/table_problem.hpp"

namespace subtour::detail {

/// Asks the caller for the distances between nodes as they are needed, in place of a table.
template <class L>
class DistancesOnDemand final : public NodeDistances {
 public:
  [[gnu::cold]] DistancesOnDemand(const CallersDistances<L>& distances, const RouteRules& rules,
                                  Rescaling<L> rescaled, const NearCities<L>& near)
      : distances_(distances),
        rules_(rules),
        rescaled_(std::move(rescaled)),
        weights_(rules, rescaled_.bound()),
        near_(near) {}

  /// After a stop, an edge that is not known is as long as any can be.
  std::int64_t between(City a, City b) const override {
    const auto of_cities = [this](City from, City to) {
      const std::optional<L> length = distances_.unless_stopped(from, to);
      return length ? rescaled_(*length) : static_cast<std::int64_t>(rescaled_.bound());
    };
    if (a == b) return 0;
    return rules_.is_directed() ? weights_.directed(rules_, a, b, of_cities)
                                : weights_.undirected(rules_, a, b, of_cities);
  }

  /// A list has its node's fixed edges and those of the tree before the shortest. What is missing
  /// then is filled with any other nodes.
  [[gnu::cold]] bool find_neighbours(NeighbourLists<std::int64_t>& lists,
                                     Neighbourhood neighbourhood,
                                     const StopSignal* signal) const override {
    const int n = rules_.cycle_size();
    std::vector<Buffer<City>> branches(neighbourhood.spread && !near_.tree.empty() ? n : 0);
    for (int index = 0; index < size_of(near_.tree) && !branches.empty(); ++index) {
      branches[near_.tree[index].a].push_back(near_.tree[index].b);
      branches[near_.tree[index].b].push_back(near_.tree[index].a);
    }
    ListWriter writer(lists, n, std::min(neighbourhood.count, near_.kept() + 1));
    for (City node = 0; node < n; ++node) {
      if (node % 32 == 0 && must_stop(signal)) return false;
      const auto list = [&](City other) {
        if (other != no_city && other != node && writer.lacks(other))
          writer.add(other, between(node, other));
      };
      writer.start(node);
      for (const City partner : rules_.partners(node).to) list(partner);
      if (rules_.given().open)
        list(rules_.is_arrival(node) ? rules_.departure(rules_.cities())
                                     : rules_.arrival(rules_.cities()));
      for (int index = 0;
           !branches.empty() && index < std::min(size_of(branches[node]), writer.width() / 2);
           ++index)
        list(branches[node][index]);
      for (const auto [length, near] : near_.of(node)) {
        if (writer.lacks(near)) writer.add(near, rescaled_(length));
      }
      for (int index = 0; index < size_of(near_.of(node)) && !writer.full(); ++index) {
        for (const auto& beyond : near_.of(near_.of(node)[index].node)) list(beyond.node);
      }
      for (City other = after(node, n); !writer.full(); other = after(other, n)) list(other);
    }
    return true;
  }

 private:
  const CallersDistances<L>& distances_;
  const RouteRules& rules_;
  Rescaling<L> rescaled_;
  CycleWeights<std::int64_t> weights_;
  const NearCities<L>& near_;
};

}  // namespace subtour::detail
