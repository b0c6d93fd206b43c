#pragma once

#include <concepts>

namespace subtour::detail {

/// As `std::addressof`, whose header would add a tenth to an operator's compile time.
template <class T>
const void* address_of(const T& object) {
  return &reinterpret_cast<const char&>(object);
}

template <class Signature>
class FunctionRef;

/// Refers to a function object of any type, so that the code that calls it is compiled once.
template <class Result, class... Arguments>
class FunctionRef<Result(Arguments...)> {
 public:
  FunctionRef() = default;

  template <class F>
    requires(!std::same_as<F, FunctionRef>)
  FunctionRef(const F& function)
      : object_(address_of(function)), call_([](const void* own, Arguments... arguments) -> Result {
          return (*static_cast<const F*>(own))(arguments...);
        }) {}

  /// Stands for `method(object, arguments...)`. The method is a lambda that captures nothing, so
  /// only the object must stay alive.
  template <class Object, class Method>
  FunctionRef(const Object& object, Method /*method*/)
      : object_(address_of(object)), call_([](const void* own, Arguments... arguments) -> Result {
          return Method{}(*static_cast<const Object*>(own), arguments...);
        }) {}

  explicit operator bool() const { return call_ != nullptr; }
  Result operator()(Arguments... arguments) const { return call_(object_, arguments...); }

 private:
  const void* object_ = nullptr;
  Result (*call_)(const void*, Arguments...) = nullptr;
};

}  // namespace subtour::detail
