#pragma once

#include <cstddef>

namespace subtour {

/// A member of the population, or an offspring.
template <class T, class L>
struct Individual {
  T tour{};
  L length{};
  /// For an offspring, the index in the population of its own parent: the first parent for a
  /// mating's first child, the second for its second, and so on in turn.
  std::size_t parent = 0;
};

}  // namespace subtour
