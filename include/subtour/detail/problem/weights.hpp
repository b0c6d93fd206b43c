#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/problem/distance_source.hpp"

namespace subtour::detail {

/// The place of a pair in a lower triangle that is stored by rows, without its diagonal.
inline std::size_t triangle_index(City a, City b) {
  const auto row = static_cast<std::size_t>(std::max(a, b));
  return row * (row - 1) / 2 + static_cast<std::size_t>(std::min(a, b));
}

/// The distances that a file lists: as one triangle, as two, or as a list for each city.
struct Weights {
  /// For two different cities.
  double operator()(City from, City to) const {
    if (!arcs.empty()) {
      const Arc* arc = first_after(arcs[from], [&](const Arc& own) { return own.to < to; });
      return arc != arcs[from].data() + arcs[from].size() && arc->to == to ? arc->length
                                                                           : infinite_value();
    }
    return (from < to || downwards.empty() ? upwards : downwards)[triangle_index(from, to)];
  }

  /// From the lower city to the higher, and also back if there is no `downwards`.
  std::vector<double> upwards;
  std::vector<double> downwards;
  /// If most edges are forbidden: the others, from each city and sorted.
  std::vector<std::vector<Arc>> arcs;
  /// All are whole numbers, and so small that their sums are exact.
  bool are_whole = false;
};

}  // namespace subtour::detail
