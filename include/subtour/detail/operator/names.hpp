#pragma once

#include <concepts>
#include <string>
#include <string_view>

#include "subtour/core/error.hpp"

namespace subtour::detail {

/// What a checkpoint calls an operator.
template <class Op>
std::string_view name_of([[maybe_unused]] const Op& op) {
  if constexpr (requires {
                  { op.name } -> std::convertible_to<std::string_view>;
                }) {
    return op.name;
  } else {
    return "custom";
  }
}

/// The name of an operator and, in brackets, of those that it wraps.
struct FullName {
  template <class Op>
  static std::string of(const Op& op) {
    if constexpr (requires { op.parts(FullName{}); }) {
      return text(name_of(op), '(', op.parts(FullName{}), ')');
    } else {
      return text(name_of(op));
    }
  }

  template <class... Ops>
  static std::string of_all(const Ops&... ops) {
    return text(text(' ', of(ops))...).erase(0, 1);
  }
};

}  // namespace subtour::detail
