#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "subtour/core/limits.hpp"
#include "subtour/core/random.hpp"
#include "subtour/detail/core/ranking.hpp"

namespace subtour {

/// Each island sends to the next.
struct RingTopology {
  /// The islands to which `island` sends, of `count`.
  std::vector<int> operator()(int island, int count) const { return {(island + 1) % count}; }
};

/// Each island sends to all others.
struct CompleteTopology {
  /// The islands to which `island` sends, of `count`.
  std::vector<int> operator()(int island, int count) const {
    std::vector<int> others;
    for (int step = 1; step < count; ++step) others.push_back((island + step) % count);
    return others;
  }
};

/// The `count` best members emigrate.
struct BestMigrants {
  /// How many members it chooses.
  int count = 1;

  /// The indices of the members to copy.
  std::vector<std::size_t> operator()(std::span<const double> costs, Rng& /*rng*/) const {
    detail::Buffer<int> order;
    detail::rank_by(order, detail::size_of(costs), [&](int index) { return costs[index]; });
    return {order.begin(), order.begin() + std::clamp(count, 0, detail::size_of(costs))};
  }
};

/// `count` different random members emigrate.
struct RandomMigrants {
  /// How many members it chooses.
  int count = 1;

  /// The indices of the members to copy.
  std::vector<std::size_t> operator()(std::span<const double> costs, Rng& rng) const {
    std::vector<std::size_t> order(costs.size());
    detail::view(order).set_identity();
    subtour::shuffle(order, rng);
    order.resize(std::clamp(count, 0, detail::size_of(costs)));
    return order;
  }
};

/// Several populations that exchange tours. A migrant is a copy. It replaces the worst member
/// of the island that it reaches, if it is better and not there already.
struct Islands {
  /// The number of populations, each of the full size.
  int count = 1;
  /// Generations between migrations.
  int interval = 25;
  /// The islands that one island sends to.
  std::function<std::vector<int>(int island, int count)> topology = RingTopology{};
  /// The members that emigrate. Without an objective, costs are in the order of the members'
  /// lengths. Under several costs they are the standings of `Nsga2`.
  std::function<std::vector<std::size_t>(std::span<const double> costs, Rng& rng)> migrants =
      BestMigrants{};
};

namespace detail {

inline void check_islands(const Islands& islands) {
  checked_at_least(islands.count, 1, "the number of islands");
  if (islands.count > limits::islands)
    refuse(islands.count, " islands are more than the limit of ", limits::islands);
  checked_at_least(islands.interval, 1, "the interval between migrations");
  if (!islands.topology || !islands.migrants)
    refuse("islands need a topology and a choice of migrants");
}

}  // namespace detail
}  // namespace subtour

#include "subtour/detail/host/end.inc"
