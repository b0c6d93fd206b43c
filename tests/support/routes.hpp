#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "fixtures.hpp"

#include "subtour/problem/constraints.hpp"

// Routes on small matrices, by brute force and apart from the library's own rules.
namespace subtour::test {

using Matrix = std::vector<std::vector<double>>;

struct Routing {
  Matrix rows{};
  Constraints rules{};
  bool is_directed = false;

  int size() const { return static_cast<int>(rows.size()); }

  std::vector<Edge> edges(const Cities& route) const {
    std::vector<Edge> found;
    for (int stop = 1; stop < size(); ++stop) found.push_back({route[stop - 1], route[stop]});
    if (!rules.open && size() > 1) found.push_back({route.back(), route.front()});
    return found;
  }

  bool keeps_rules(const Cities& route) const {
    const std::vector<Edge> used = edges(route);
    const auto is_used = [&](Edge fixed) {
      return std::ranges::any_of(used, [&](Edge own) {
        return (own.a == fixed.a && own.b == fixed.b) ||
               (!is_directed && own.a == fixed.b && own.b == fixed.a);
      });
    };
    return route.front() == rules.start.value_or(route.front()) &&
           route.back() == rules.end.value_or(route.back()) &&
           std::ranges::all_of(rules.fixed_edges, is_used);
  }

  double length(const Cities& route) const {
    double sum = 0;
    for (int stop = 1; stop < size(); ++stop) sum += rows[route[stop - 1]][route[stop]];
    return rules.open || size() == 1 ? sum : sum + rows[route.back()][route.front()];
  }

  /// In exact arithmetic: the sum is kept as parts that do not overlap (Shewchuk, 1997).
  bool is_shorter(const Cities& one, const Cities& other) const {
    std::vector<double> parts;
    const auto add = [&](double value) {
      for (double& part : parts) {
        const double sum = value + part;
        const double share = sum - value;
        part = (value - (sum - share)) + (part - share);
        value = sum;
      }
      parts.push_back(value);
    };
    for (const Edge edge : edges(one)) add(rows[edge.a][edge.b]);
    for (const Edge edge : edges(other)) add(-rows[edge.a][edge.b]);
    std::erase(parts, 0.0);
    return !parts.empty() && parts.back() < 0;
  }

  /// Nothing if no route keeps the rules and avoids the infinite edges.
  std::optional<Cities> best_route() const {
    std::optional<Cities> best;
    double least = HUGE_VAL;
    Cities route = identity(size());
    std::swap(route[0], route[rules.start.value_or(0)]);
    const int pinned = static_cast<int>(!rules.open || rules.start);
    std::sort(route.begin() + pinned, route.end());
    do {
      const double own = length(route);
      if (own == HUGE_VAL || own > least + 1e-9 * std::abs(least) || !keeps_rules(route)) continue;
      if (!best || is_shorter(route, *best)) best = route;
      least = std::min(least, own);
    } while (std::next_permutation(route.begin() + pinned, route.end()));
    return best;
  }
};

template <class Draw>
Matrix matrix_of(int n, bool is_directed, const Draw& draw) {
  Matrix rows(n, std::vector<double>(n));
  for (City a = 0; a < n; ++a) {
    for (City b = 0; b < a; ++b) {
      rows[a][b] = draw(a, b);
      rows[b][a] = is_directed ? draw(b, a) : rows[a][b];
    }
  }
  return rows;
}

/// They may contradict each other.
inline Constraints random_constraints(int n, Rng& rng) {
  Constraints rules{.open = random_below(rng, 3) > 0};
  if (random_below(rng, 2) == 0) rules.start = random_below(rng, n);
  if (rules.open && random_below(rng, 2) == 0) rules.end = random_below(rng, n);
  for (int count = n > 1 ? random_below(rng, n) : 0; count > 0; --count) {
    const City a = random_below(rng, n);
    rules.fixed_edges.push_back({a, (a + 1 + random_below(rng, n - 1)) % n});
  }
  return rules;
}

}  // namespace subtour::test
