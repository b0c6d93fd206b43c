#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/bound/alpha_neighbours.hpp"
#include "subtour/detail/bound/ascent.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"
#include "subtour/detail/problem/whole_numbers.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour::detail {

/// The distances between the nodes of a cycle, where there is no room or no time for a table.
class NodeDistances {
 public:
  virtual ~NodeDistances() = default;
  virtual std::int64_t between(City a, City b) const = 0;
  virtual bool find_neighbours(NeighbourLists<std::int64_t>& lists, Neighbourhood neighbourhood,
                               const StopSignal* signal) const = 0;
};

/// Every distance, stored: for matrices, and for problems so small that a table stays in cache. It
/// also stands for `NodeDistances`, so that operators are not compiled once more for those.
class TableProblem : public WithNeighbours<TableProblem, std::int64_t>,
                     public HasFixedDistances,
                     public ScreensMoves {
 public:
  /// The cycle for a route under `rules`. It asks `between` once for each edge of the cities, and
  /// no answer is further from 0 than `bound`.
  template <class Between>
  TableProblem(RouteRules rules, double bound, const Between& between, std::vector<Point> points)
      : n_(rules.cycle_size()),
        longest_(static_cast<Weight>(bound) + 1),
        table_(static_cast<std::size_t>(n_) * n_),
        points_(std::move(points)),
        rules_(std::move(rules)) {
    const CycleWeights<std::int64_t> weights(
        rules_, bound, points_.empty() ? 0 : distance_to_dummy(rules_, between));
    for_each_pair(n_, [&](City a, City b) {
      table_[at(a, b)] = table_[at(b, a)] = rules_.is_directed()
                                                ? weights.directed(rules_, a, b, between)
                                                : weights.undirected(rules_, a, b, between);
    });
  }

  /// `distances` must outlive it.
  TableProblem(RouteRules rules, const NodeDistances& distances)
      : n_(rules.cycle_size()), on_demand_(&distances), rules_(std::move(rules)) {}

  int size() const { return n_; }
  [[gnu::always_inline]] std::int64_t distance(City a, City b) const {
    if (on_demand_ != nullptr) [[unlikely]]
      return on_demand_->between(a, b);
    return table_[at(a, b)];
  }

  [[gnu::always_inline]] bool may_exceed(std::int64_t gain, City city, Links mates,
                                         std::int64_t record, City end) const {
    if (on_demand_ != nullptr) [[unlikely]]
      return true;
    const auto exceeds = [&](City mate) {
      return static_cast<int>(gain + table_[at(city, mate)] >
                              std::min(record, table_[at(end, mate)]));
    };
    return (exceeds(mates.to[0]) | exceeds(mates.to[1])) != 0;
  }

  void show_points(std::vector<Point> points) { points_ = std::move(points); }

  Point point(City city) const {
    if (points_.empty()) refuse("the problem is a matrix, and has no points");
    return points_[std::min(rules_.city_of(city), size_of(points_) - 1)];
  }

  /// What `apply_node_penalties` did.
  struct Penalised {
    /// By which it multiplied the distances first.
    Weight factor;
    std::optional<Weight> least_length;
  };

  /// Changes no route's length but for one factor. Call it before any neighbour lists are built.
  /// If penalties are `given`, `scale` turns them into this problem's units.
  [[gnu::cold]] Penalised apply_node_penalties(const StopSignal* signal,
                                               std::span<const double> given = {}, double scale = 1,
                                               bool climbs = true) {
    const Weight factor = make_room_for_fractions();
    const Ascended ascended = given.empty() ? ascend(signal, climbs ? trials_for_search(n_) : 0)
                                            : scaled(given, scale * static_cast<double>(factor));
    const std::vector<Weight>& penalties = ascended.penalties;
    const Weight highest = *std::max_element(penalties.begin(), penalties.end());
    Weight common_bits = 0;
    for (City a = 0; a < n_; ++a) {
      for (City b = 0; b < n_; ++b) {
        common_bits |= table_[at(a, b)];
        table_[at(a, b)] += is_barred(a, b) ? 2 * highest : penalties[a] + penalties[b];
      }
    }
    has_penalties_ = true;
    if (!ascended.bound) return {factor, {}};
    // Every length is a multiple of the unit, so the bound may be rounded up to one.
    const Weight unit = std::max<Weight>(common_bits & -common_bits, 1);
    return {factor, (*ascended.bound + unit - 1) & -unit};
  }

  friend const RouteRules& rules_of(const TableProblem& problem) { return problem.rules_; }
  friend const RouteRules* directed_rules(const TableProblem& problem) {
    return problem.rules_.is_directed() ? &problem.rules_ : nullptr;
  }

  friend CycleRepair repair_of(const TableProblem& problem) { return problem.repair_; }
  void repair_by(CycleRepair repair) { repair_ = repair; }

 private:
  friend WithNeighbours<TableProblem, std::int64_t>;

  /// Under penalties, nearly all edges of the optimum are among so few.
  static constexpr int alpha_width = 8;

  std::size_t at(City a, City b) const { return static_cast<std::size_t>(a) * n_ + b; }
  bool is_barred(City a, City b) const { return rules_.is_directed() && ((a ^ b) & 1) == 0; }

  Ascended ascend(const StopSignal* signal, int trials) const {
    std::vector<Weight> masked(n_);
    const auto row_of = [&](City node) { return allowed_row(node, masked); };
    DenseGraph graph(row_of);
    return Ascent(graph, rules_, longest_, signal).run(trials);
  }

  Ascended scaled(std::span<const double> given, double scale) const {
    if (size_of(given) != n_)
      refuse("there are ", given.size(), " node penalties, but the problem needs ", n_);
    const double limit = 4 * static_cast<double>(longest_);
    Ascended found{std::vector<Weight>(n_)};
    for (City node = 0; node < n_; ++node) {
      if (!is_finite(given[node])) refuse("a node penalty is not a finite number");
      found.penalties[node] = static_cast<Weight>(std::clamp(given[node] * scale, -limit, limit));
    }
    return found;
  }

  Weight make_room_for_fractions() {
    const double room = fixed_point_scale(static_cast<double>(longest_), room_for_distances(n_));
    const auto factor = static_cast<Weight>(std::clamp(room, 1.0, 1024.0));
    for (Weight& weight : table_) weight *= factor;
    longest_ *= factor;
    return factor;
  }

  std::span<const Weight> allowed_row(City node, std::vector<Weight>& scratch) const {
    const std::span<const Weight> row(&table_[at(node, 0)], n_);
    if (!rules_.is_directed()) return row;
    std::copy_n(row.data(), n_, scratch.data());
    for (City other = node & 1; other < n_; other += 2) scratch[other] = no_weight;
    return scratch;
  }

  bool find_neighbours(NeighbourLists<std::int64_t>& lists, Neighbourhood neighbourhood,
                       const StopSignal* signal) const {
    if (on_demand_ != nullptr) return on_demand_->find_neighbours(lists, neighbourhood, signal);
    if (has_penalties_ && neighbourhood.spread)
      return find_alpha_neighbours(lists, *this, std::min(neighbourhood.count, alpha_width),
                                   signal);
    return NeighbourFinder{}.find(lists, *this, neighbourhood, signal);
  }

  int n_;
  /// No distance between two cities is further from 0, penalties aside.
  Weight longest_ = 0;
  bool has_penalties_ = false;
  std::vector<std::int64_t> table_;
  const NodeDistances* on_demand_ = nullptr;
  CycleRepair repair_;
  std::vector<Point> points_;
  RouteRules rules_;
};

}  // namespace subtour::detail
