#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "subtour/detail/bound/bottlenecks.hpp"
#include "subtour/detail/bound/one_tree.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/core/shortlist.hpp"
#include "subtour/detail/problem/whole_numbers.hpp"
#include "subtour/problem/neighbours.hpp"

namespace subtour::detail {

/// Node penalties for many points, in O(n) time. They come from a short ascent on the graph of each
/// city's nearest, with steps in proportion to its spacing. They guide a search, but prove no
/// bound.
class LocalPenalties {
  using Lists = NeighbourLists<Weight>;

 public:
  /// What the constructor takes, and the fewest cities that have such lists.
  static constexpr Neighbourhood near_cities{.count = 15};
  static constexpr int least_cities = near_cities.count + 1;

  LocalPenalties() = default;

  /// No distance is longer than `longest`.
  template <Problem P>
  LocalPenalties(const P& problem, const Lists& near, double longest, const StopSignal* signal)
      : penalties_(cities_of(problem)) {
    const int n = cities_of(problem);
    factor_ = static_cast<Weight>(
        std::clamp(fixed_point_scale(longest, room_for_distances(n)), 1.0, 1024.0));
    std::vector<Weight> last_row(n);
    unit_ = quotient(1, static_cast<double>(factor_));
    for (City city = 0; city < n; ++city) last_row[city] = problem.distance(city, n - 1) * factor_;
    ascend(OneTrees(std::move(last_row), {}), near, signal);
    choose_candidates(near);
  }

  bool empty() const { return penalties_.empty(); }

  /// The distance is multiplied first, so that a penalty can be a fraction of its unit.
  [[gnu::always_inline]] Weight applied(Weight distance, City a, City b) const {
    return distance * factor_ + penalties_[a] + penalties_[b];
  }

  Weight of(City city) const { return penalties_[city]; }
  /// The true length that 1 stands for.
  double unit() const { return unit_; }

  /// Lists the likely neighbours in the optimum. `problem` is under these penalties.
  template <Problem P>
  void list(Lists& lists, const P& problem, int count) const {
    ListWriter writer(lists, cities_of(problem), std::min(count, candidates));
    for (City city = 0; city < cities_of(problem); ++city) {
      writer.start(city);
      for (auto other = candidates_.begin() + std::ptrdiff_t{candidates} * city; !writer.full();
           ++other)
        writer.add(*other, problem.distance(city, *other));
    }
  }

 private:
  static constexpr int by_alpha = 6;
  /// The rest are the farthest of the near cities. Without them no list would leave a cluster.
  static constexpr int candidates = 10;
  static constexpr int trials = 20;
  /// The nearest cities that make up the graph.
  static constexpr int graph_width = 6;

  /// Those to each city's first `count` neighbours, each once.
  WeightedEdges edges(const Lists& near, int count) const {
    WeightedEdges all;
    for (City city = 0; city < size_of(penalties_); ++city) {
      for (int k = 0; k < count; ++k) {
        const City other = near.cities(city)[k];
        const auto back = near.cities(other).first(count);
        if (city < other || std::count(back.data(), back.data() + count, city) == 0)
          all.push_back({city, other, applied(near.distances(city)[k], city, other)});
      }
    }
    return all;
  }

  void ascend(OneTrees trees, const Lists& near, const StopSignal* signal) {
    trees.renew(edges(near, graph_width));
    Buffer<double> direction(penalties_.size());
    double step = 0.35 * static_cast<double>(factor_);
    for (int trial = 0; trial < trials && !must_stop(signal); ++trial, step *= 0.85) {
      trees.find(penalties_);
      for (City city = 0; city < size_of(penalties_); ++city) {
        const auto spacing = static_cast<double>(near.distances(city)[3]);
        direction[city] = product(direction[city], 0.6) + product(trees.degrees()[city] - 2, 0.4);
        penalties_[city] += static_cast<Weight>(step * spacing * direction[city]);
      }
    }
  }

  /// By the alpha-nearness of Helsgaun (2000): how much an edge would lengthen a least spanning
  /// tree.
  void choose_candidates(const Lists& near) {
    const int ranked = near.width() - (candidates - by_alpha);
    const Bottlenecks bottlenecks(size_of(penalties_), edges(near, graph_width));
    Shortlist<Weight> best;
    candidates_.reserve(penalties_.size() * candidates);
    for (City city = 0; city < size_of(penalties_); ++city) {
      best.reset(by_alpha);
      for (int k = 0; k < ranked; ++k) {
        const City other = near.cities(city)[k];
        best.offer(applied(near.distances(city)[k], city, other) - bottlenecks.between(city, other),
                   other);
      }
      for (const auto [alpha, other] : best.entries()) candidates_.push_back(other);
      for (int k = near.width() - 1; k >= ranked; --k) candidates_.push_back(near.cities(city)[k]);
    }
  }

  std::vector<Weight> penalties_;
  Weight factor_ = 1;
  double unit_ = 1;
  std::vector<City> candidates_;
};

}  // namespace subtour::detail
