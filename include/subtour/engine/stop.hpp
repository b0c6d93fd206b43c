#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <string_view>

namespace subtour {

/// Why a run ended.
enum class Stop : std::uint8_t {
  target,
  generations,
  /// The last stage stood still or converged, or `auto` came to its own end.
  stall,
  time_limit,
  /// By `Options::stop` or by an observer.
  requested,
  /// The tour is proven optimal.
  optimal,
  /// The budget of evaluations is spent.
  evaluations,
  /// The tour is within `Options::gap` of the lower bound.
  gap,
};

/// The name of the enumerator.
constexpr std::string_view to_string(Stop stop) {
  switch (stop) {
    case Stop::target:
      return "target";
    case Stop::generations:
      return "generations";
    case Stop::stall:
      return "stall";
    case Stop::time_limit:
      return "time_limit";
    case Stop::optimal:
      return "optimal";
    case Stop::evaluations:
      return "evaluations";
    case Stop::gap:
      return "gap";
    case Stop::requested:
      break;
  }
  return "requested";
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
