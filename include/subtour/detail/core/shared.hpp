#pragma once

#include <memory>

namespace subtour::detail {

/// An object of any type that copies of its owner share. With the type erased, the code that
/// copies and releases it is compiled once.
using Shared = std::shared_ptr<const void>;

[[gnu::noinline]] inline Shared share_erased(const void* object, void (*destroy)(const void*)) {
  return {object, destroy};
}

/// Takes over an object that `new` made.
template <class T>
Shared share(const T* object) {
  return share_erased(static_cast<const void*>(object),
                      [](const void* erased) { delete static_cast<const T*>(erased); });
}

template <class T>
const T& shared_as(const Shared& shared) {
  return *static_cast<const T*>(shared.get());
}

}  // namespace subtour::detail
