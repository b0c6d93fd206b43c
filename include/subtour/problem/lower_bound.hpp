#pragma once

#include <atomic>
#include <chrono>
#include <concepts>
#include <optional>

#include "subtour/detail/bound/problem_bound.hpp"
#include "subtour/detail/core/deadline.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour {

/// What ends the search for a bound early. The bound is then weaker, but still true.
struct BoundOptions {
  std::optional<std::chrono::duration<double>> time_limit{};
  /// Stop soon after this becomes true. Another thread or a signal handler may set it.
  const std::atomic<bool>* stop = nullptr;
};

/// A length that no tour can beat: the bound of Held and Karp (1970). It is usually within 1 % of
/// the optimum. It honours paths, fixed edges, directions and forbidden edges. Points take about
/// O(n log n) time, and other distances O(n^2) for each of some twenty passes.
template <Problem P>
Length<P> lower_bound(const P& problem, const BoundOptions& options = {}) {
  const detail::Deadline deadline(options.time_limit, options.stop);
  const detail::RouteRules rules = detail::rules_for(problem);
  const int trials = detail::trials_for_bound(rules.cycle_size());
  return static_cast<Length<P>>(
      detail::held_karp_bound(detail::base_of(problem), rules, trials, &deadline, {}).bound);
}

template <std::same_as<Instance> I>
double lower_bound(const I& instance, const BoundOptions& options = {}) {
  const detail::Deadline deadline(options.time_limit, options.stop);
  const detail::RouteRules rules = rules_of(instance);
  const int trials = detail::trials_for_bound(rules.cycle_size());
  return visit_distances(instance, [&](const auto& problem) {
    return static_cast<double>(
        detail::held_karp_bound(problem, rules, trials, &deadline, wording_of(instance)).bound);
  });
}

}  // namespace subtour
