#pragma once

#include "subtour/detail/host/begin.inc"

#include "subtour/engine/algorithm.hpp"

namespace subtour {

/// A name for two algorithms in a row; see `Ga::then`.
template <class First, class Second>
class Then : public detail::Joined<First, Second> {
 public:
  /// The same as `first.then(second)`.
  Then(const First& first, const Second& second) : Then(first.then(second)) {}
  /// From what `then` or a setter returns.
  Then(const detail::Joined<First, Second>& both) : detail::Joined<First, Second>(both) {}
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
