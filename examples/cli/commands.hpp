#pragma once

#include "arguments.hpp"

#include "subtour/engine/network.hpp"

namespace cli {

/// Every rank of the network calls it, inside `Network::together`.
void solve(const Arguments& arguments, subtour::Network& network);
void length(const Arguments& arguments);
void compare(const Arguments& arguments);
void list(const Arguments& arguments);
void version();

}  // namespace cli
