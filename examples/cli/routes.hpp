#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "solver.hpp"

#include "subtour/rules/file_rules.hpp"

namespace cli {

/// Any file, under its rules.
using Routes = decltype(subtour::with_rules(std::declval<const subtour::Instance&>()));

using RouteSolver =
    std::function<subtour::Result<double>(const Routes&, subtour::Options, const Observer&)>;

/// Whether the options name the preset `routing` or one of its operators.
bool asks_for_routing(const Arguments& arguments);

/// The preset `routing`, with the changes that the options make to it. Throws `subtour::InputError`
/// for a name that does not go with rules.
RouteSolver make_route_solver(const Arguments& arguments);

std::string list_for_routes();

}  // namespace cli
