#pragma once

#include <functional>
#include <span>
#include <vector>

#include "subtour/presets.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

// Slots that hold any function, so that many tests share one instantiation of the engine.
using Change = std::function<void(Cities&, const Plane&, Rng&)>;
using Cross =
    std::function<void(const Cities&, const Cities&, std::span<Cities>, const Plane&, Rng&)>;
using Select = std::function<void(std::span<const std::int64_t>, std::span<std::size_t>, Rng&)>;
using Watch = std::function<void(const Cities&, const Cities&, std::span<const Cities>)>;

inline auto probe() {
  return ga()
      .population(20)
      .initialization(Change(RandomTour{}))
      .selection(Select(Tournament{}))
      .crossover(Cross(Spx{}), 0.7)
      .mutation(Change(Inversion{}), 0.3);
}

/// Two stages, one of whole children and one of edits.
inline auto two_stages() { return probe().generations(6).then(presets::eax().population(12)); }

}  // namespace subtour::test
