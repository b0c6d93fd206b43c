#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/core/tour.hpp"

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
};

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
    case Stop::requested:
      break;
  }
  return "requested";
}

template <class L, class T = std::vector<City>>
struct Result {
  /// The best tour of the whole run.
  T tour{};
  L length{};
  std::int64_t generations = 0;
  Stop stop = Stop::stall;
  double seconds = 0;
  /// Why the last checkpoint could not be written, if so. A full disk does not cost the run.
  std::string checkpoint_error{};
};

/// What `on_generation` sees. Generation 0 is the first population.
struct Statistics {
  std::int64_t generation = 0;
  /// Counts the GAs of `then` from 0.
  int stage = 0;
  /// Of the best tour so far.
  double best_length = 0;
  /// Of the present population.
  double mean_length = 0;
  double seconds = 0;
  /// Valid during the call.
  std::span<const City> best_tour{};
};

/// What `on_generation` may return.
enum class Next : std::uint8_t { proceed, stop };

}  // namespace subtour
