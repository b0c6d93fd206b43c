#pragma once

#include <algorithm>
#include <concepts>
#include <vector>

#include "subtour/core/tour.hpp"

// What a problem says of where its distances come from.
namespace subtour::detail {

/// The base of a problem, or of its function, that only looks up distances which have been checked.
struct StoresDistances {};

/// The base of a problem from `with_candidates`.
struct HasCandidates {};

/// For each city, some others that may well be next to it in a good tour.
using CandidateLists = std::vector<std::vector<City>>;

/// An edge from a city.
struct Arc {
  City to;
  double length;
};

struct DistanceSource {
  bool is_stored = false;
  const CandidateLists* candidates = nullptr;
  /// If they are given, all other edges are forbidden.
  const std::vector<std::vector<Arc>>* arcs = nullptr;
};

template <class P>
DistanceSource source_of([[maybe_unused]] const P& problem) {
  if constexpr (requires { own_source(problem); }) {
    return own_source(problem);
  } else {
    return {std::derived_from<P, StoresDistances>};
  }
}

/// Calls `visit(lower, higher)` in tiles, so that both halves of a table stay in cache.
template <class Visit>
void for_each_pair(int n, const Visit& visit) {
  constexpr int tile = 64;
  for (City top = 0; top < n; top += tile) {
    for (City left = 0; left <= top; left += tile) {
      for (City b = top; b < std::min(top + tile, n); ++b) {
        for (City a = left; a < std::min(left + tile, b); ++a) visit(a, b);
      }
    }
  }
}

}  // namespace subtour::detail
