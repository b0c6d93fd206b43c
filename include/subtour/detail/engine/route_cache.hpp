#pragma once

#include <span>
#include <vector>

#include "subtour/detail/engine/setup.hpp"

namespace subtour::detail {

/// The members of an evolution as its caller sees them. Under constraints those are routes and
/// not the engine's cycles, and with forbidden edges their lengths have no penalties. They are made
/// when they are first asked for, and kept until `forget`.
template <class T, class L>
class RouteCache {
  using Member = Individual<T, L>;

 public:
  std::span<const Member> of(std::span<const Member> members, const Setup<T, L>& setup) {
    if (!setup.is_stepped || !(setup.translation || setup.has_penalties())) return members;
    if (!is_current_) {
      routes_.resize(members.size());
      for (int index = 0; index < size_of(members); ++index)
        routes_[index] = setup.template shown<T, L>(members[index]);
      is_current_ = true;
    }
    return routes_;
  }

  void forget() { is_current_ = false; }

 private:
  std::vector<Member> routes_;
  bool is_current_ = false;
};

}  // namespace subtour::detail
