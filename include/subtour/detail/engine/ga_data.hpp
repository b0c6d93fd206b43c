#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>

#include "subtour/detail/core/shared.hpp"
#include "subtour/detail/engine/slots.hpp"
#include "subtour/detail/engine/stage_rules.hpp"

namespace subtour::detail {

/// What a GA holds. Its policies are never called, only copied, so copies of the GA share them;
/// their types are the GA's template arguments.
struct GaData {
  std::array<Shared, policy_count> policies{};
  StageRules rules{};
  /// Whether it is named, and no operator, rate, size or objective has been set since.
  bool is_preset = false;
  /// How often one of those has been set.
  std::int64_t changes = 0;

  [[gnu::noinline, gnu::cold]] GaData(std::initializer_list<Shared> given) {
    std::copy(given.begin(), given.end(), policies.begin());
  }
  // Out of line, since every setter copies and destroys one.
  [[gnu::noinline, gnu::cold]] GaData(const GaData&) = default;
  [[gnu::noinline, gnu::cold]] GaData& operator=(const GaData&) = default;
  [[gnu::noinline, gnu::cold]] ~GaData() = default;

  template <class Op>
  const Op& policy(Slot slot) const {
    return shared_as<Op>(policies[slot]);
  }
};

template <class Op>
Shared default_policy() {
  if constexpr (std::same_as<Op, Unset>) {
    return nullptr;
  } else {
    return share(new Op());
  }
}

}  // namespace subtour::detail
