#pragma once

#include <functional>

#include "arguments.hpp"

#include "subtour/engine/options.hpp"
#include "subtour/engine/result.hpp"
#include "subtour/problem/instance.hpp"

namespace cli {

/// Smaller problems are done before threads would pay.
inline constexpr int least_cities_for_threads = 500;

using Observer = std::function<void(const subtour::Statistics&)>;

/// Solves with a preset and the changes that the options make to it. It may be called from
/// several threads at once. The observer may be empty.
using Solver = std::function<subtour::Result<double>(const subtour::Instance&, subtour::Options,
                                                     const Observer&)>;

/// Throws `subtour::InputError` for an unknown name or a bad rate.
Solver make_solver(const Arguments& arguments, bool warns = false);

}  // namespace cli
