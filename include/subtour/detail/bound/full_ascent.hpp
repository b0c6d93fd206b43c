#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "subtour/detail/bound/ascent.hpp"
#include "subtour/detail/bound/tight_groups.hpp"

// The ascent of `lower_bound`, which also copes with repeated cities and with long dead ends.
namespace subtour::detail {

/// Along a line of cities that leads nowhere, the best penalties fall as fast as the line goes on.
/// Steps of single nodes would take n^2 trials to build that slope. So this sinks a cone round the
/// node with the lowest penalty, as deep as it pays.
class Cones {
 public:
  Cones(Ascent& ascent, CompleteGraph& graph, const RouteRules& rules)
      : ascent_(ascent), graph_(graph), rules_(rules), is_tried_(rules.cycle_size()) {}

  /// Returns whether the bound has risen much.
  bool sink(const StopSignal* signal) {
    // A line that passes the last node has no leaf on one side. A raised cone serves for that.
    bool has_risen = sink_at(nearest_to_last(), -1);
    for (int failures = 0, tips = 0; failures < 3 && tips < 100 && !must_stop(signal); ++tips) {
      const bool rises = sink_at(next_tip(), 1);
      failures = rises ? 0 : failures + 1;
      has_risen = has_risen || rises;
    }
    return has_risen;
  }

 private:
  City next_tip() const {
    const std::vector<Weight>& penalties = ascent_.penalties();
    City tip = 0;
    for (City node = 1; node + 1 < size_of(penalties); ++node) {
      if (is_tried_[tip] || (!is_tried_[node] && penalties[node] < penalties[tip])) tip = node;
    }
    return tip;
  }

  City nearest_to_last() const {
    const std::span<const Weight> row = graph_.row(rules_.cycle_size() - 1);
    return static_cast<City>(std::min_element(row.begin(), row.end() - 1) - row.begin());
  }

  /// With a `sign` of -1 it raises the cone.
  bool sink_at(City tip, int sign) {
    const std::span<const Weight> row = graph_.row(tip);
    distances_.assign(row.begin(), row.end());
    distances_[tip] = 0;
    const Weight before = ascent_.bound();
    const Weight least_gain = std::max<Weight>(before / 1000, 1);
    const Weight top = sign * ascent_.penalties()[tip];
    Weight depth = 0;
    Weight bound = before;
    const auto try_depth = [&](Weight tried) {
      const Weight found =
          top - tried > -ascent_.limit() ? ascent_.estimate(with_cone(top - tried, sign)) : bound;
      if (found > bound) depth = tried;
      bound = std::max(bound, found);
    };
    // A shallow cone may lose where a deep one gains.
    for (Weight tried = 4 * least_gain; tried < 2000 * least_gain; tried *= 2) try_depth(tried);
    for (Weight step = depth / 2; step >= least_gain; step /= 2) {
      const Weight middle = depth;
      for (const Weight tried : {middle - step / 2, middle + step}) try_depth(tried);
    }
    for (City node = 0; node < size_of(distances_) && sign > 0; ++node)
      is_tried_[node] |= distances_[node] < depth / 2 + 4 * least_gain;
    return bound >= before + least_gain && ascent_.offer(with_cone(top - depth, sign));
  }

  std::vector<Weight> with_cone(Weight level, int sign) const {
    std::vector<Weight> penalties = ascent_.penalties();
    for (City node = 0; node < size_of(penalties); ++node) {
      if (rules_.partners(node).has(no_city))
        penalties[node] =
            sign * std::min(sign * penalties[node], level + std::max<Weight>(distances_[node], 0));
    }
    return penalties;
  }

  Ascent& ascent_;
  CompleteGraph& graph_;
  const RouteRules& rules_;
  std::vector<Weight> distances_;
  Buffer<bool> is_tried_;
};

/// Makes the graph of some nodes, which are numbered anew in their order.
using PartOfGraph = FunctionRef<std::unique_ptr<CompleteGraph>(std::span<const City> nodes)>;

class FullAscent {
 public:
  FullAscent(Weight longest, int trials, const StopSignal* signal)
      : longest_(longest), trials_(trials), signal_(signal) {}

  [[gnu::cold]] Ascended run(CompleteGraph& graph, const RouteRules& rules,
                             PartOfGraph part_of) const {
    Ascent ascent(graph, rules, longest_, signal_);
    if (rules.is_directed()) return ascent.run(trials_);
    if (!ascent.begin()) return ascent.finish();
    TightGroups groups(ascent.edges(), graph, rules);
    const int leaders = size_of(groups.leaders());
    if (leaders < 4 || leaders == rules.cycle_size()) return climb(ascent, graph, rules);
    const std::unique_ptr<CompleteGraph> part = part_of(groups.leaders());
    Constraints given = rules.given();
    // A closed tour's start binds nothing, and may be a follower.
    if (!given.open) given.start.reset();
    const RouteRules own(leaders - static_cast<int>(given.open), renumbered(given, groups.places()),
                         Direction::both_ways);
    Ascent of_leaders(*part, own, longest_, signal_);
    if (!of_leaders.begin()) return ascent.finish();
    const Ascended found = climb(of_leaders, *part, own);
    ascent.offer(groups.for_all(found.penalties, *part, signal_));
    // Followers that are like their leaders add to the bound, and take nothing away.
    const bool are_alike = ascent.bound() >= *found.bound - std::abs(*found.bound) / 2000;
    return are_alike ? ascent.finish() : climb(ascent, graph, rules);
  }

 private:
  Ascended climb(Ascent& ascent, CompleteGraph& graph, const RouteRules& rules) const {
    ascent.climb(trials_);
    for (int round = 0; round < 3 && Cones(ascent, graph, rules).sink(signal_); ++round)
      ascent.climb(trials_);
    return ascent.finish();
  }

  Weight longest_;
  int trials_;
  const StopSignal* signal_;
};

}  // namespace subtour::detail
