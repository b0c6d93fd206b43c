#pragma once

#include "subtour/detail/host/begin.inc"

#include <array>
#include <span>
#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/function_ref.hpp"
#include "subtour/detail/local_search/forced_chains.hpp"
#include "subtour/detail/local_search/shortest_cycle.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

/// Replaces a tour by an optimal one, by the dynamic program of Held and Karp (1962).
/// It takes O(n^2 2^n) time and O(n 2^n) memory, so it refuses more than `max_cities`. A chain of
/// edges that are too cheap to drop counts as one city.
class HeldKarp : public detail::Own<HeldKarp> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "held-karp";
  /// The most cities that it takes.
  static constexpr int max_cities = 20;

  /// Shortens the tour if it can, and returns the gain.
  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, const P& problem, [[maybe_unused]] G& rng) {
    if constexpr (detail::HasRules<P>) return search_under_rules(*this, tour, problem, rng);
    detail::check_input(tour, detail::cities_of(problem), "the tour");
    const auto between = [&](City a, City b) { return detail::distance(problem, a, b); };
    return improve(detail::view(tour), Distances<Length<P>>{detail::cities_of(problem), between});
  }

 private:
  using Chains = detail::ForcedChains;

  /// The distances are read only a few times each, so all problems share the code below.
  template <class L>
  struct Distances {
    int cities;
    detail::FunctionRef<L(City, City)> distance;

    int size() const { return cities; }
  };

  template <class View, class P>
  [[gnu::noinline]] Length<P> improve(const View& cities, const P& problem) {
    const int n = cities.size();
    if (n < 4) return 0;
    if (n > Chains::max_cities) refuse_size(n);
    const Chains chains(problem);
    if (chains.count() > max_cities) refuse_size(n);

    std::array<City, Chains::max_cities> order{};
    find_optimum(chains, problem, order.data());
    const std::span<const City> optimum(order.data(), n);
    const Sum<P> before = measure(cities, chains, problem);
    const Sum<P> after = measure(detail::view(optimum), chains, problem);
    const bool has_all_forced = before.forced_edges >= after.forced_edges;
    if (has_all_forced && !detail::is_shorter(after.free, before.free)) return 0;
    for (int position = 0; position < n; ++position) cities.set(position, optimum[position]);
    return before.free - after.free + (has_all_forced ? 0 : before.forced - after.forced);
  }

  /// In two parts, since the discount on forced edges would round away differences in the rest.
  template <class P>
  struct Sum {
    Length<P> free = 0;
    Length<P> forced = 0;
    int forced_edges = 0;
  };

  [[noreturn]] static void refuse_size(int n) {
    detail::refuse("held-karp takes at most ", max_cities, " cities, not ", n);
  }

  template <class View, class P>
  static Sum<P> measure(const View& tour, const Chains& chains, const P& problem) {
    Sum<P> sum;
    for (int position = 0; position < tour.size(); ++position) {
      const City a = tour[position];
      const City b = tour[detail::after(position, tour.size())];
      (chains.has_edge(a, b) ? sum.forced : sum.free) += detail::distance(problem, a, b);
      sum.forced_edges += static_cast<int>(chains.has_edge(a, b));
    }
    return sum;
  }

  template <class P>
  void find_optimum(const Chains& chains, const P& problem, City* order) {
    using L = Length<P>;
    const int count = chains.count();
    const auto passed = [&](int way) {
      const Chains::Chain chain = chains[way % count];
      return way < count ? chain : Chains::Chain{chain.last, chain.first};
    };
    const auto between = [&](int from, int to) {
      return detail::distance(problem, passed(from).last, passed(to).first);
    };
    // Enough for any other problem of this size.
    if (const auto n = static_cast<std::size_t>(problem.size()); n <= max_cities) {
      distances_.of<L>().reserve(n * n);
      paths_.of<L>().reserve(n << (n - 1));
    }
    const detail::ShortestCycle<L> cycle(count, chains.long_count(), between, distances_.of<L>(),
                                         paths_.of<L>());
    cycle.trace_backwards(
        [&](int way) { chains.walk(passed(way).last, [&](City city) { *order++ = city; }); });
  }

  detail::LengthBuffer distances_;
  detail::LengthBuffer paths_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
