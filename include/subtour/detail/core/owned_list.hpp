#pragma once

#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

/// Objects that never move. A vector would compile code to move them, or a smart pointer for each.
template <class T>
class OwnedList {
 public:
  OwnedList() = default;
  OwnedList(OwnedList&& other) noexcept { items_.swap(other.items_); }
  OwnedList& operator=(OwnedList&& other) noexcept {
    items_.swap(other.items_);
    return *this;
  }
  ~OwnedList() {
    for (int index = 0; index < size(); ++index) delete &(*this)[index];
  }

  template <class... Arguments>
  T& add(Arguments&&... arguments) {
    items_.reserve(items_.size() + 1);
    items_.push_back(new T(arguments...));
    return (*this)[size() - 1];
  }

  int size() const { return static_cast<int>(items_.size()); }
  T& operator[](int index) const { return *static_cast<T*>(items_[index]); }

 private:
  Buffer<void*> items_;
};

}  // namespace subtour::detail
