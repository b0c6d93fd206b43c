#pragma once

namespace subtour::detail {

/// Owns an object that `new` made. Each type of `std::unique_ptr` instantiates a tuple, and those
/// of the engine added a tenth to the time to compile a GA.
template <class T>
class Owner {
 public:
  Owner() = default;
  explicit Owner(T* object) : object_(object) {}
  Owner(Owner&& other) noexcept : object_(other.object_) { other.object_ = nullptr; }
  Owner& operator=(Owner other) noexcept {
    T* const old = object_;
    object_ = other.object_;
    other.object_ = old;
    return *this;
  }
  ~Owner() { delete object_; }

  explicit operator bool() const { return object_ != nullptr; }
  T* get() const { return object_; }
  T& operator*() const { return *object_; }
  T* operator->() const { return object_; }

 private:
  T* object_ = nullptr;
};

}  // namespace subtour::detail
