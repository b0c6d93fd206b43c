#pragma once

#include <cstdint>
#include <vector>

#include "subtour/detail/replacement/member_order.hpp"
#include "subtour/engine/evolution_state.hpp"

// Members in one form for all types of tours and lengths. What only looks at a population now and
// then takes this form, and so need not be a template.
namespace subtour::detail {

/// A length of either type, exactly. The part for the other type is 0.
struct AnyLength {
  std::int64_t whole = 0;
  double real = 0;

  AnyLength() = default;
  AnyLength(std::int64_t length) : whole(length) {}
  AnyLength(double length) : real(length) {}

  template <class L>
  L as() const {
    return static_cast<L>(whole) + static_cast<L>(real);
  }

  friend bool operator==(AnyLength, AnyLength) = default;
  friend bool operator<(AnyLength a, AnyLength b) { return a.whole < b.whole || a.real < b.real; }
  friend bool is_shorter(AnyLength a, AnyLength b) {
    return a.whole < b.whole || is_shorter(a.real, b.real);
  }
};

using AnyMember = Individual<std::vector<City>, AnyLength>;
using AnyState = EvolutionState<AnyLength>;

}  // namespace subtour::detail
