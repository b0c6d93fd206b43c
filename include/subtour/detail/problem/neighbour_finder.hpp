#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/shortlist.hpp"
#include "subtour/detail/problem/distance_source.hpp"
#include "subtour/detail/problem/kd_tree.hpp"
#include "subtour/problem/neighbours.hpp"

namespace subtour::detail {

/// A problem whose distances come from points under one of the library's metrics.
template <class P>
concept HasMetric = requires(const P& problem, City city) {
  { problem.point(city) } -> std::convertible_to<Point>;
  { P::metric } -> std::convertible_to<Metric>;
};

/// A problem that knows where its cities lie in a space whose norm is `problem.norm()`.
template <class P>
concept Embedded = requires(const P& problem, City city) {
  { problem.embedded_point(city) } -> std::same_as<Point>;
};

template <class P>
concept Spatial = HasMetric<P> || Embedded<P>;

template <Spatial P>
Point place_of(const P& problem, City city) {
  if constexpr (HasMetric<P>) {
    return embedded(problem.point(city), P::metric);
  } else {
    return problem.embedded_point(city);
  }
}

/// Builds neighbour lists: in O(n log n) from a k-d tree if there are points, else in O(n^2).
/// Lists may cover only some cities, `city_of(0)` to `city_of(count - 1)`, and then hold indices.
class NeighbourFinder {
 public:
  template <class P>
  void reserve(int count, Neighbourhood neighbourhood) {
    const int width = std::min(neighbourhood.count, count);
    if constexpr (Spatial<P>) {
      tree_.reserve(count);
      found_.nearest.reserve(width);
      for (auto& quadrant : found_.quadrants) quadrant.reserve(width);
    } else {
      row_.reserve(count);
      open_.reserve(count);
      nearest_.of<Length<P>>().reserve(width);
    }
  }

  /// Returns false, and leaves the lists unusable, if it is stopped.
  template <class P, class CityOf>
  bool find(NeighbourLists<Length<P>>& lists, const P& problem, int count, const CityOf& city_of,
            Neighbourhood neighbourhood, const StopSignal* signal) {
    const auto between = [&](int a, int b) {
      return detail::distance(problem, city_of(a), city_of(b));
    };
    ListWriter writer(lists, count, neighbourhood.count);
    if constexpr (Spatial<P>) {
      const auto place = [&](int item) { return place_of(problem, city_of(item)); };
      return tree_.build(count, place, signal) &&
             list_from_tree<Length<P>>(writer, search_for(problem), between, neighbourhood.spread,
                                       signal);
    } else {
      for (int index = 0; index < count; ++index) {
        if (must_stop(signal)) return false;
        measure_row(problem, index, count, city_of);
        writer.start(index);
        if (neighbourhood.spread) list_unshadowed(writer, index, between);
        list_nearest(writer, index);
        for (const int other : lists.cities(index))
          check_symmetry(between(index, other), between(other, index), city_of(index),
                         city_of(other));
      }
      return true;
    }
  }

  template <class P>
  bool find(NeighbourLists<Length<P>>& lists, const P& problem, Neighbourhood neighbourhood,
            const StopSignal* signal) {
    if constexpr (std::derived_from<P, HasCandidates>)
      return list_candidates(lists, problem, neighbourhood.count, signal);
    return find(
        lists, problem, cities_of(problem), [](int city) { return city; }, neighbourhood, signal);
  }

 private:
  using Search = void (KdTree::*)(int site, Surroundings& found) const;

  template <class P>
  static Search search_for([[maybe_unused]] const P& problem) {
    if constexpr (HasMetric<P>) {
      return &KdTree::search_round<norm_of(P::metric)>;
    } else {
      if (problem.norm() == Norm::euclidean) return &KdTree::search_round<Norm::euclidean>;
      return problem.norm() == Norm::manhattan ? &KdTree::search_round<Norm::manhattan>
                                               : &KdTree::search_round<Norm::maximum>;
    }
  }

  /// The nearest of a city's candidates and, if those are too few, of theirs.
  template <class P>
  static bool list_candidates(NeighbourLists<Length<P>>& lists, const P& problem, int count,
                              const StopSignal* signal) {
    const CandidateLists& candidates = *source_of(problem).candidates;
    const int n = cities_of(problem);
    ListWriter writer(lists, n, count);
    Buffer<City> chosen;
    Shortlist<Length<P>> nearest;
    for (City city = 0; city < n; ++city) {
      if (must_stop(signal)) return false;
      chosen.clear();
      const auto choose = [&](City other) {
        if (other != city && std::find(chosen.begin(), chosen.end(), other) == chosen.end())
          chosen.push_back(other);
      };
      for (const City other : candidates[city]) choose(other);
      for (int done = 0; done < size_of(chosen) && size_of(chosen) < writer.width(); ++done) {
        for (const City other : candidates[chosen[done]]) choose(other);
      }
      for (City other = after(city, n); size_of(chosen) < writer.width(); other = after(other, n))
        choose(other);
      nearest.reset(writer.width());
      for (const City other : chosen) nearest.offer(checked_distance(problem, city, other), other);
      writer.start(city);
      for (const auto& entry : nearest.entries()) writer.add(entry.item, entry.key);
    }
    return true;
  }

  /// A search takes far longer than the calls of `between`, so this is compiled only once.
  template <class L>
  bool list_from_tree(const ListWriter<L>& writer, Search search, FunctionRef<L(int, int)> between,
                      bool spread, const StopSignal* signal) {
    constexpr int block = 256;
    const int count = size_of(tree_.sites());
    const auto list_block = [&](int first, Surroundings& found) {
      ListWriter own = writer;
      for (int site = first; site < std::min(first + block, count); ++site) {
        found.nearest.reset(own.width());
        for (auto& quadrant : found.quadrants) quadrant.reset(spread ? own.width() / 5 : 0);
        (tree_.*search)(site, found);
        list_found(own, found, tree_.sites()[site].item, between);
      }
    };
    if (KdTree::takes_threads(count, signal)) {
      return in_parallel((count + block - 1) / block, [&](int index, int /*thread*/) {
        Surroundings found;
        list_block(index * block, found);
      });
    }
    for (int first = 0; first < count; first += block) {
      if (must_stop(signal)) return false;
      list_block(first, found_);
    }
    return true;
  }

  template <class L, class Between>
  static void list_found(ListWriter<L>& writer, const Surroundings& found, int item,
                         const Between& between) {
    const auto list = [&](const Shortlist<double>& shortlist) {
      for (const auto& entry : shortlist.entries()) {
        if (writer.lacks(entry.item)) writer.add(entry.item, between(item, entry.item));
      }
    };
    writer.start(item);
    for (const auto& quadrant : found.quadrants) list(quadrant);
    list(found.nearest);
  }

  /// This is where a caller's distances are all seen, so it is where they are checked.
  template <class P>
  static Length<P> checked_distance(const P& problem, City a, City b) {
    const auto value = problem.distance(a, b);
    if constexpr (HasPenalty<P>) {
      check_distance_or_infinity(value, a, b, cities_of(problem));
      return searched_length(problem, value);
    } else {
      check_distance(value, a, b, cities_of(problem));
      return static_cast<Length<P>>(value);
    }
  }

  template <class P, class CityOf>
  void measure_row(const P& problem, int item, int count, const CityOf& city_of) {
    auto& row = row_.of<Length<P>>();
    row.resize(count);
    for (int other = 0; other < count; ++other) {
      if (other != item) row[other] = checked_distance(problem, city_of(item), city_of(other));
    }
  }

  /// Directions without points: list the nearest city, drop those that are nearer to it than to
  /// us, and repeat. Cities at no distance would shadow everything or nothing, so they sit out.
  template <class L, class Between>
  void list_unshadowed(ListWriter<L>& writer, int item, const Between& between) {
    const auto& row = row_.of<L>();
    open_.clear();
    for (int other = 0; other < size_of(row); ++other) {
      if (other != item && row[other] > 0) open_.push_back(other);
    }
    for (int places = writer.width() / 2; places > 0 && !open_.empty(); --places) {
      const int next = *std::min_element(open_.begin(), open_.end(),
                                         [&](int a, int b) { return row[a] < row[b]; });
      writer.add(next, row[next]);
      open_.erase_if([&](int other) { return other == next || between(next, other) < row[other]; });
    }
  }

  template <class L>
  void list_nearest(ListWriter<L>& writer, int item) {
    const auto& row = row_.of<L>();
    auto& nearest = nearest_.of<L>();
    const int count = size_of(row);
    nearest.reset(writer.width());
    // Starting after the city itself keeps equal distances from sending every list to city 0.
    for (int other = after(item, count); other != item; other = after(other, count))
      nearest.offer(row[other], other);
    for (const auto& entry : nearest.entries()) {
      if (writer.lacks(entry.item)) writer.add(entry.item, entry.key);
    }
  }

  KdTree tree_;
  Surroundings found_;
  LengthBuffer row_;
  Buffer<int> open_;
  ForEachLength<Shortlist> nearest_;
};

}  // namespace subtour::detail
