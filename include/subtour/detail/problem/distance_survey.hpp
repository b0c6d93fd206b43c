#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/core/stop_signal.hpp"
#include "subtour/detail/problem/erased_problem.hpp"
#include "subtour/detail/problem/spanning_tree.hpp"
#include "subtour/problem/problem.hpp"

namespace subtour::detail {

/// A problem's checked distances, a row at a time, so that the code which studies them is compiled
/// once for all problems. The diagonal is marked as forbidden.
template <class L>
class DistanceRows {
 public:
  /// After a stop, rows come back empty.
  template <class P>
  DistanceRows(const P& problem, bool is_directed, const StopSignal* signal)
      : n_(cities_of(problem)), is_directed_(is_directed), signal_(signal), row_(n_) {
    fill_ = {problem, [](const P& own, City from, std::span<L> row, bool is_one_way) {
               fill(own, from, row, is_one_way);
             }};
  }

  int size() const { return n_; }
  bool is_directed() const { return is_directed_; }

  /// Valid until the next call.
  std::span<const L> whole(City from) { return read(from, n_); }
  /// Over all cities, these have each edge once.
  std::span<const L> part(City from) { return read(from, is_directed_ ? n_ : from); }

 private:
  template <class P>
  static void fill(const P& problem, City from, std::span<L> row, bool is_directed) {
    L least = forbidden_length<L>;
    for (City to = 0; to < size_of(row); ++to) {
      if (to == from) continue;
      // Reals may differ by rounding from those back, so only one direction counts.
      const bool is_turned = std::floating_point<L> && !is_directed && to < from;
      const Edge edge = is_turned ? Edge{to, from} : Edge{from, to};
      const auto value = problem.distance(edge.a, edge.b);
      check_distance_or_infinity(value, edge.a, edge.b, cities_of(problem));
      row[to] = as_length(value);
      // To check only a few near cities costs next to nothing.
      if (is_directed || row[to] >= least) continue;
      least = row[to];
      check_symmetry(value, problem.distance(edge.b, edge.a), edge.a, edge.b);
    }
  }

  std::span<const L> read(City from, int count) {
    if (must_stop(signal_)) return {};
    row_[from] = forbidden_length<L>;
    fill_(from, {row_.data(), static_cast<std::size_t>(count)}, is_directed_);
    return {row_.data(), static_cast<std::size_t>(count)};
  }

  int n_;
  bool is_directed_;
  const StopSignal* signal_;
  std::vector<L> row_;
  FunctionRef<void(City, std::span<L>, bool)> fill_;
};

/// What one look at every distance shows. The values are of the allowed edges.
template <class L>
struct DistanceSurvey {
  DistanceSurvey() = default;

  explicit DistanceSurvey(DistanceRows<L>& rows) {
    for (City city = 0; city < rows.size(); ++city) include(rows.part(city), rows.is_directed());
    finish();
  }

  void finish() {
    if (lowest > highest) lowest = highest = 0;
  }

  L lowest = forbidden_length<L>;
  L highest = std::numeric_limits<L>::lowest();
  /// The least difference between the two shortest lengths in any row, or between a length and 0.
  double finest = std::numeric_limits<double>::max();
  bool has_forbidden = false;
  /// Whether no distance has a fraction.
  bool is_whole = true;

  void include(std::span<const L> row, bool has_diagonal = false) {
    L least = forbidden_length<L>;
    L next = forbidden_length<L>;
    int forbidden = has_diagonal && !row.empty() ? -1 : 0;
    for (const L value : row) {
      if (value == forbidden_length<L>) {
        ++forbidden;
        continue;
      }
      highest = std::max(highest, value);
      if constexpr (std::floating_point<L>) is_whole = is_whole && value == std::floor(value);
      if (value != 0) finest = std::min(finest, std::abs(static_cast<double>(value)));
      if (value >= next || value == least) continue;
      next = std::max(value, least);
      least = std::min(value, least);
    }
    has_forbidden = has_forbidden || forbidden > 0;
    lowest = std::min(lowest, least);
    if (next != forbidden_length<L>)
      finest = std::min(finest, static_cast<double>(next) - static_cast<double>(least));
  }
};

/// How long a good tour's edges are, above some offset. Any tour has a spanning tree, and an edge
/// at each city that is no shorter than its second shortest.
struct TourEstimate {
  template <class L>
  TourEstimate(DistanceRows<L>& rows, L offset) {
    const auto size = [&](L value) {
      return value == forbidden_length<L> ? 0 : std::abs(static_cast<double>(value - offset));
    };
    const auto tree = spanning_tree<L>(rows.size(), [&](City city) {
      const std::span<const L> row = rows.whole(city);
      const auto [least, second] = two_least(row);
      length += size(rows.is_directed() ? least : second);
      return row;
    });
    Buffer<double> edges;
    for (const Branch<L>& branch : tree) {
      length += size(branch.length);
      if (size(branch.length) > 0) edges.push_back(size(branch.length));
    }
    if (!edges.empty()) short_edge = select_nth(edges, edges.size() / 4);
  }

  double length = 0;
  double short_edge = 0;

 private:
  template <class L>
  static std::array<L, 2> two_least(std::span<const L> row) {
    std::array least{forbidden_length<L>, forbidden_length<L>};
    for (const L value : row) {
      if (value < least[1]) least = {std::min(value, least[0]), std::max(value, least[0])};
    }
    return least;
  }
};

}  // namespace subtour::detail
