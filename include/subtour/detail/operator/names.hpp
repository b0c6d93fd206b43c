#pragma once

#include <concepts>
#include <string_view>
#include <utility>

#include "subtour/core/error.hpp"
#include "subtour/detail/core/buffer.hpp"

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
class FullName {
 public:
  template <class Op>
  void add(const Op& op) {
    append(name_of(op));
    if constexpr (requires { op.name_parts(*this); }) op.name_parts(*this);
  }

  /// For an operator's `name_parts`.
  template <class... Ops>
  void add_parts(const Ops&... ops) {
    std::string_view before = "(";
    ((append(std::exchange(before, " ")), add(ops)), ...);
    append(sizeof...(Ops) > 0 ? ")" : "()");
  }

  std::string_view view() const { return {letters_.data(), letters_.size()}; }

 private:
  [[gnu::noinline]] void append(std::string_view words) { letters_.append(words); }

  Buffer<char> letters_;
};

}  // namespace subtour::detail
