#pragma once

#include <cstdint>

namespace subtour {

/// Where a walk goes when its rule offers no unvisited city.
enum class DeadEnd : std::uint8_t { random, nearest };

}  // namespace subtour
