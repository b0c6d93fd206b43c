#pragma once

#include "subtour/by_name.hpp"

namespace cli {

/// `subtour::by_name`, in a file of its own so that the operators compile beside the engine.
subtour::NamedAlgorithm algorithm_named(const subtour::Names& names);

}  // namespace cli
