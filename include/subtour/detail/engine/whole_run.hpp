#pragma once

#include <array>

#include "subtour/detail/engine/access.hpp"

// Observers, islands and the objective are taken from the outermost algorithm before a run starts.
// A part that is chosen or made later cannot bring its own, and is refused if it tries.
namespace subtour::detail {

inline constexpr std::array slots_of_the_whole_run{on_mating_slot, objective_slot};

/// What a function of the caller's is given to make stages from.
template <class A>
[[gnu::cold]] A without_run_parts(A algorithm) {
  Access::common(algorithm).run = {};
  Access::for_each_ga(algorithm, [](auto& ga) {
    for (const Slot slot : slots_of_the_whole_run) Access::data(ga).policies[slot] = nullptr;
  });
  return algorithm;
}

template <class A>
[[gnu::cold]] void check_has_no_run_parts(const A& algorithm, const char* remedy) {
  const RunSettings& run = Access::common(algorithm).run;
  bool has_one = run.observers || run.islands;
  Access::for_each_ga(algorithm, [&](const auto& ga) {
    for (const Slot slot : slots_of_the_whole_run)
      has_one = has_one || Access::data(ga).policies[slot];
  });
  if (has_one)
    refuse("observers, islands and the objective belong to the whole run: set them ", remedy);
}

}  // namespace subtour::detail
