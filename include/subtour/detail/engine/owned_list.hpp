#pragma once

#include <cstddef>

#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

/// Large objects that never move, so that no code to move them is compiled.
template <class T>
class OwnedList {
 public:
  OwnedList() = default;
  OwnedList(const OwnedList&) = delete;
  OwnedList& operator=(const OwnedList&) = delete;
  ~OwnedList() {
    for (const T* item : items_) delete item;
  }

  template <class... Arguments>
  void add(const Arguments&... arguments) {
    items_.reserve(items_.size() + 1);
    items_.push_back(new T(arguments...));
  }

  int size() const { return static_cast<int>(items_.size()); }
  T& operator[](int index) const { return *items_[index]; }
  T* const* begin() const { return items_.begin(); }
  T* const* end() const { return items_.end(); }

 private:
  Buffer<T*> items_;
};

}  // namespace subtour::detail
