#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <vector>

#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/detail/problem/whole_numbers.hpp"
#include "subtour/detail/solve/directed_annealing.hpp"
#include "subtour/problem/problem.hpp"

namespace subtour::detail {

/// The search for a short asymmetric route of at least ten cities, which it does not double. If the
/// cheapest assignment has few loops, branching soon finds the optimum. Otherwise distances are
/// nearly symmetric, and annealing does well.
class DirectedSearch : public Own<DirectedSearch> {
 public:
  static constexpr std::string_view name = "directed-search";

  /// The tour must stand for a route.
  template <class T, class P>
  Length<P> operator()([[maybe_unused]] T& tour, [[maybe_unused]] const P& problem,
                       [[maybe_unused]] Rng& rng) const {
    if constexpr (MayBeDirected<P>) {
      const Length<P> before = closed_length(view(tour), problem);
      std::vector<City> cycle = directed_rules(problem)->repaired(to_cities(tour));
      search(cycle, table_of(problem), rng);
      view(tour).assign(view(cycle));
      return before - closed_length(view(tour), problem);
    }
    return 0;
  }

 private:
  /// From each departure to each arrival, in whole numbers that leave room for dual values.
  template <class P>
  static DirectedTable table_of(const P& problem) {
    DirectedTable table{cities_of(problem) / 2, {}};
    Buffer<Length<P>> lengths;
    double largest = 0;
    for (City from = 0; from < table.n; ++from) {
      for (City to = 0; to < table.n; ++to) {
        lengths.push_back(from == to ? 0 : detail::distance(problem, 2 * from + 1, 2 * to));
        largest = std::max(largest, std::abs(static_cast<double>(lengths.back())));
      }
    }
    const double scale = fixed_point_scale(largest, 0x1p59 / table.n);
    const bool is_exact = std::integral<Length<P>> && scale >= 1;
    for (const Length<P> length : lengths)
      table.lengths.push_back(is_exact
                                  ? static_cast<std::int64_t>(length)
                                  : static_cast<std::int64_t>(static_cast<double>(length) * scale));
    return table;
  }

  static void search(std::vector<City>& cycle, DirectedTable table, Rng& rng) {
    constexpr int rounds = 3;
    const int n = table.n;
    const int kicks = n * std::clamp(n * 2 / 5, 11, 34);
    SubtourBranching branching(table);
    DirectedAnnealing annealing(table);
    Buffer<City> tour;
    for (const City node : cycle) {
      if (node % 2 == 0) tour.push_back(node / 2);
    }
    std::int64_t length = 0;
    for (int stop = 0; stop < n; ++stop) length += table(tour[stop], tour[after(stop, n)]);

    annealing.run(tour, length, kicks / 20, rng);
    const bool is_optimal = branching.first_loops() <= 2 + n / 5 &&
                            branching.search(tour, length, std::int64_t{13'000} * n);
    for (int round = 0; round < rounds && !is_optimal; ++round)
      annealing.run(tour, length, kicks / rounds, rng);
    for (int node = 0; node < 2 * n; ++node) cycle[node] = 2 * tour[node / 2] + node % 2;
  }
};

}  // namespace subtour::detail
