#pragma once

#include <memory>
#include <type_traits>
#include <utility>

namespace subtour::detail {

/// Refers to the caller's object, or keeps a temporary alive, so that a view never dangles at once.
template <class T>
std::shared_ptr<const std::remove_cvref_t<T>> hold(T&& object) {
  using Object = std::remove_cvref_t<T>;
  if constexpr (std::is_lvalue_reference_v<T>) {
    return {std::shared_ptr<const Object>(), std::addressof(object)};
  } else {
    return std::make_shared<const Object>(std::forward<T>(object));
  }
}

}  // namespace subtour::detail
