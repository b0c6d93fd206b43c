#include "bound.hpp"

#include <algorithm>
#include <chrono>

#include "subtour/problem/lower_bound.hpp"

namespace cli {

double find_bound(const subtour::Instance& instance, const subtour::Options& options, double share,
                  std::vector<double>* penalties) {
  using Seconds = std::chrono::duration<double>;
  subtour::BoundOptions limits{.stop = options.stop, .node_penalties = penalties};
  if (options.time_limit && options.started) {
    const Seconds spent = std::chrono::steady_clock::now() - *options.started;
    limits.time_limit = share * std::max(*options.time_limit - spent, Seconds(0));
  }
  return subtour::lower_bound(instance, limits);
}

std::optional<double> gap_percent(double length, double bound) {
  if (length <= bound) return 0;
  return bound > 0 ? std::optional(100 * (length - bound) / bound) : std::nullopt;
}

}  // namespace cli
