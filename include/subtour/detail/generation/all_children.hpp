#pragma once

#include <span>
#include <type_traits>

#include "subtour/detail/operator/own.hpp"

namespace subtour::detail {

/// The children that a user's crossover gets. A generic lambda that takes them for one child fails
/// inside its own body, where no concept can look. So what it would try is declared here to say
/// what is wrong, and any other error at least shows this name.
template <class T>
struct AllChildrenSeeEachChild : std::span<T> {
  explicit AllChildrenSeeEachChild(std::span<T> children) : std::span<T>(children) {}

  using std::span<T>::operator=;
  // NOLINTNEXTLINE(misc-unconventional-assign-operator): it never compiles.
  void operator=(const T& /*tour*/) { refuse_one_child(); }
  void clear() { refuse_one_child(); }
  void push_back(std::ranges::range_value_t<T> /*city*/) { refuse_one_child(); }
  template <class... Arguments>
  void assign(const Arguments&... /*arguments*/) {
    refuse_one_child();
  }

 private:
  static void refuse_one_child() {
    static_assert(std::is_void_v<T>,
                  "subtour: the crossover slot gives a range of children; wrap a lambda that fills "
                  "one child in subtour::EachChild");
  }
};

template <class Op, class T>
using ChildrenFor = std::conditional_t<is_wholly_own<Op>, std::span<T>, AllChildrenSeeEachChild<T>>;

}  // namespace subtour::detail

template <class T>
inline constexpr bool std::ranges::enable_view<subtour::detail::AllChildrenSeeEachChild<T>> = true;
template <class T>
inline constexpr bool
    std::ranges::enable_borrowed_range<subtour::detail::AllChildrenSeeEachChild<T>> = true;
