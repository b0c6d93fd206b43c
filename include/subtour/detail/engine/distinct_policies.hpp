#pragma once

#include <cstring>
#include <type_traits>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/run_context.hpp"

namespace subtour::detail {

/// The different policies that the parts of a sequence have in one slot. Two are the same if one
/// setter gave both, or if they are plain copies of each other, as lambdas that capture references
/// are.
class DistinctPolicies {
 public:
  /// Returns whether the policy is new. It must outlive this object.
  template <class Op>
  bool add(const Op& op) {
    for (const Entry& entry : entries_) {
      if (entry.type == &type_marker<Op> && is_same(op, entry.policy)) return false;
    }
    entries_.push_back({&type_marker<Op>, address_of(op)});
    return true;
  }

  int size() const { return size_of(entries_); }

 private:
  struct Entry {
    const void* type;
    const void* policy;
  };

  template <class Op>
  static bool is_same(const Op& op, const void* other) {
    return address_of(op) == other ||
           (std::is_trivially_copyable_v<Op> &&
            (std::is_empty_v<Op> || std::memcmp(address_of(op), other, sizeof(Op)) == 0));
  }

  Buffer<Entry> entries_;
};

}  // namespace subtour::detail
