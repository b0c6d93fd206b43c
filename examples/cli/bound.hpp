#pragma once

#include <optional>
#include <vector>

#include "subtour/engine/options.hpp"
#include "subtour/problem/instance.hpp"

namespace cli {

/// The lower bound, within this share of what is left of the options' time limit.
double find_bound(const subtour::Instance& instance, const subtour::Options& options, double share,
                  std::vector<double>* penalties = nullptr);

/// The most, in percent, by which a length can exceed the optimum. A bound of 0 or less says
/// nothing.
std::optional<double> gap_percent(double length, double bound);

}  // namespace cli
