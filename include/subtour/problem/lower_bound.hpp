#pragma once

#include "subtour/detail/host/begin.inc"

#include <atomic>
#include <chrono>
#include <cmath>
#include <concepts>
#include <optional>
#include <vector>

#include "subtour/detail/bound/problem_bound.hpp"
#include "subtour/detail/core/deadline.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour {

/// What ends the search for a bound early. The bound is then weaker, but still true.
struct BoundOptions {
  /// When it is over, the best bound so far is returned.
  std::optional<std::chrono::duration<double>> time_limit{};
  /// Stop soon after this becomes true. Another thread or a signal handler may set it.
  const std::atomic<bool>* stop = nullptr;
  /// If it is given, it is set to the penalties behind the bound, for `Options::node_penalties`.
  std::vector<double>* node_penalties = nullptr;
};

namespace detail {

/// A whole number above 2^53 may lie between two reals.
template <class L>
double rounded_down(L bound) {
  const auto real = static_cast<double>(bound);
  if constexpr (std::integral<L>) {
    if (real >= 0x1p63 || static_cast<L>(real) > bound) return std::nextafter(real, -0x1p64);
  }
  return real;
}

template <Problem P>
Length<P> bound_within(const BoundOptions& options, const P& problem, const RouteRules& rules,
                       const Wording& wording) {
  const Deadline deadline(options.time_limit, options.stop);
  HeldKarpBound<Length<P>> found =
      held_karp_bound(problem, rules, trials_for_bound(rules.cycle_size()), &deadline, wording);
  if (options.node_penalties != nullptr) options.node_penalties->swap(found.penalties);
  return found.bound;
}

}  // namespace detail

/// A length that no tour can beat: the bound of Held and Karp (1970). It is usually within 1 % of
/// the optimum. It honours paths, fixed edges, directions and forbidden edges. Points take about
/// O(n log n) time, and other distances O(n^2) for each of some twenty passes.
template <Problem P>
Length<P> lower_bound(const P& problem, const BoundOptions& options = {}) {
  return static_cast<Length<P>>(
      detail::bound_within(options, detail::base_of(problem), detail::rules_for(problem), {}));
}

/// The same for a file.
template <std::same_as<Instance> I>
double lower_bound(const I& instance, const BoundOptions& options = {}) {
  refuse_rules(instance, "the lower bound");
  return visit_distances(instance, [&](const auto& problem) {
    return detail::rounded_down(
        detail::bound_within(options, problem, rules_of(instance), wording_of(instance)));
  });
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
