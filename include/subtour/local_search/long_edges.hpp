#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <limits>
#include <span>
#include <string_view>
#include <utility>

#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/local_search/kicks.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/local_search/lin_kernighan.hpp"
#include "subtour/mutation/nearby_double_bridge.hpp"

namespace subtour {

/// Lin-Kernighan from the longest edges alone, and then kicks at the very longest for as long as
/// those gain much. Most of a constructed tour's excess is in such edges, and they reach further
/// than any of `Regions`.
class LongEdges : public detail::Own<LongEdges> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "long-edges";

  LongEdges() : LongEdges(LinKernighan{5}) {}

  /// The search starts from this share of the edges.
  explicit LongEdges(LinKernighan search, double share = 0.01)
      : search_(std::move(search)),
        share_(detail::checked_probability(share, "the share of the edges")) {}

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    kick_.reserve(problem);
    detail::Descent::reserve(search_, problem);
    workspace_.reserve(detail::cities_of(problem));
    workspace_.reserve_journal();
    edges_.reserve(detail::cities_of(problem));
  }

  /// Shortens the tour if it can, and returns the gain.
  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, const P& problem, G& rng) {
    if constexpr (detail::HasRules<P>) return search_under_rules(*this, tour, problem, rng);
    const int n = detail::cities_of(problem);
    detail::check_input(tour, n, "the tour");
    if (n < 4) return 0;
    reserve(problem);
    const auto descend = detail::Descent::bind(search_, workspace_, problem);
    const auto pick_bridge = detail::PicksBridge::bind(kick_, workspace_.tour(), problem, rng);
    workspace_.load(detail::view(tour));
    for (const Ranked& edge : longest(1 + static_cast<int>(share_ * (n - 1)), problem)) {
      workspace_.enqueue(edge.a);
      workspace_.enqueue(edge.b);
    }
    const double large_gain = 2 * edges_.back().length;
    Length<P> total = descend();
    for (int idle = 0; idle < patience && !stop_requested(rng); ++idle) {
      for (const Ranked& edge : longest(std::min(n / 1000, most_kicked), problem)) {
        const City site = detail::coin(rng) ? edge.a : edge.b;
        const auto kick = [&] {
          return detail::make_bridge(workspace_, pick_bridge(site), problem);
        };
        const Length<P> gain = detail::try_kick(workspace_, kick, descend);
        total += gain;
        if (gain > 0 && static_cast<double>(gain) > large_gain) idle = -1;
      }
    }
    workspace_.store(detail::view(tour));
    return total;
  }

  void list_parameters(detail::Parameters& list) const { list.add(search_, share_); }

 private:
  static constexpr int most_kicked = 64;
  /// Rounds of kicks in a row in which none gains as much as two long edges.
  static constexpr int patience = 4;

  struct Ranked {
    double length;
    City a, b;
  };

  /// The longest first.
  template <class P>
  std::span<const Ranked> longest(int count, const P& problem) {
    edges_.clear();
    double least = std::numeric_limits<double>::lowest();
    for (City city = 0; count > 0 && city < detail::cities_of(problem); ++city) {
      const City next = workspace_.tour().next(city);
      const auto length = static_cast<double>(detail::distance(problem, city, next));
      if (length <= least) continue;
      edges_.push_back({length, city, next});
      if (detail::size_of(edges_) == 2 * count) least = keep_longest(count);
    }
    if (count > 0) keep_longest(count);
    return edges_;
  }

  /// Returns the length of the last that it keeps.
  double keep_longest(int count) {
    detail::sort(edges_, [](const Ranked& one, const Ranked& other) {
      return one.length != other.length ? one.length > other.length : one.a < other.a;
    });
    edges_.resize(count);
    return edges_.back().length;
  }

  LinKernighan search_;
  double share_;
  NearbyDoubleBridge kick_;
  detail::Scratch<detail::Workspace> workspace_;
  detail::Buffer<Ranked> edges_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
