#pragma once

namespace subtour::detail {

/// Text that has the name of a type in it, with or without RTTI.
template <class T>
constexpr const char* type_name() {
#if defined(_MSC_VER) && !defined(__clang__)
  return __FUNCSIG__;
#else
  return __PRETTY_FUNCTION__;
#endif
}

}  // namespace subtour::detail
