#pragma once

#include <algorithm>
#include <functional>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/detail/core/shared.hpp"
#include "subtour/detail/engine/settings.hpp"
#include "subtour/engine/statistics.hpp"

namespace subtour::detail {

using Observer = std::function<Next(const Statistics&)>;

/// Each is an `Observer`, which the parts of a sequence may share.
using Observers = std::vector<Shared>;

/// A list of one. An observer that returns nothing lets the run proceed.
template <class Op>
Shared share_observer(Op op) {
  const Shared observer =
      share(new Observer([own = std::move(op)](const Statistics& statistics) mutable {
        if constexpr (std::is_void_v<decltype(own(statistics))>) {
          own(statistics);
          return Next::proceed;
        } else {
          return own(statistics);
        }
      }));
  return share(new Observers{observer});
}

/// Two lists as one, in which an observer that both have counts once. If the second adds nothing,
/// the result is the first itself.
[[gnu::cold]] inline Shared merge_observers(const Shared& first, const Shared& second) {
  if (!first || !second) return first ? first : second;
  Observers all = shared_as<Observers>(first);
  for (const Shared& observer : shared_as<Observers>(second)) {
    if (std::count(all.begin(), all.end(), observer) == 0) all.push_back(observer);
  }
  return all.size() > shared_as<Observers>(first).size() ? share(new Observers(all)) : first;
}

/// What an algorithm holds for the whole run, whatever its stages.
struct RunSettings {
  /// The `Observers`, if there are any.
  Shared observers;
  /// The `Islands`, if there are several.
  Shared islands;
  int island_count = 1;
  bool wants_node_penalties = false;
  /// The preset's name, and what was set after it. A checkpoint must match this, so a preset may
  /// be retuned without disowning old checkpoints.
  Settings description;

  // Out of line, since every setter copies and destroys one.
  RunSettings() = default;
  [[gnu::noinline, gnu::cold]] RunSettings(const RunSettings&) = default;
  [[gnu::noinline, gnu::cold]] RunSettings& operator=(const RunSettings&) = default;
  [[gnu::noinline, gnu::cold]] ~RunSettings() = default;

  /// Takes in those of a later part.
  [[gnu::cold]] void merge(const RunSettings& later, std::string_view joint) {
    observers = merge_observers(observers, later.observers);
    wants_node_penalties = wants_node_penalties || later.wants_node_penalties;
    if (later.islands) {
      islands = later.islands;
      island_count = later.island_count;
    }
    description.merge(later.description, text(joint, description.size(), '.'));
  }
};

}  // namespace subtour::detail
