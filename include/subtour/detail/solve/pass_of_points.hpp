#pragma once

#include <algorithm>
#include <string_view>

#include "subtour/detail/core/sort.hpp"
#include "subtour/regions.hpp"

namespace subtour::detail {

/// The part of a tour's length that lies in edges of over three times the median. It is about 0.01
/// for uniform points, and 0.3 for clusters. Fixed edges, which are negative, and those between
/// repeated points do not count, or they would make all others seem long.
template <class View, class P>
[[gnu::cold]] double length_in_long_edges(const View& tour, const P& problem) {
  Buffer<double> lengths;
  for (int place = 0, n = tour.size(); place < n; ++place) {
    const auto length = detail::distance(problem, tour[place], tour[after(place, n)]);
    if (length > 0) lengths.push_back(static_cast<double>(length));
  }
  if (lengths.empty()) return 0;
  const double usual = 3 * select_nth(lengths, lengths.size() / 2);
  double all = 0;
  double in_long = 0;
  for (const double length : lengths) {
    all += length;
    in_long += length > usual ? length : 0;
  }
  return in_long / all;
}

/// `Regions` as `auto` calls it. Only a problem of points gets passes, so no other compiles them.
template <class Solver>
struct PassOfPoints : IgnoresCityNumbers {
  static constexpr std::string_view name = "regions";

  template <class T, class P>
  void operator()([[maybe_unused]] T& tour, [[maybe_unused]] const P& problem,
                  [[maybe_unused]] Rng& rng) const {
    if constexpr (LiesInSpace<P>) {
      RegionOptions own = options;
      if (frees_long_edges)
        own.share = std::clamp(length_in_long_edges(view(tour), problem), 0.01, 0.25);
      Regions(solver, own)(tour, problem, rng);
    }
  }

  Solver solver;
  RegionOptions options;
  /// Whether only the longest edges may change. The more they weigh, the more of them are freed.
  bool frees_long_edges;
};

}  // namespace subtour::detail
