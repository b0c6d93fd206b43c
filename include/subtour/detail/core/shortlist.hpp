#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

/// The few nearest items seen so far, in order. Of equals, the first seen stays.
template <class Key>
class Shortlist {
 public:
  struct Entry {
    Key key;
    int item;
  };

  void reserve(int capacity) { entries_.resize(std::max(capacity, size_of(entries_))); }
  /// Only keys below `bound` are wanted.
  void reset(int capacity, Key bound = std::numeric_limits<Key>::max()) {
    reserve(capacity);
    capacity_ = capacity;
    count_ = 0;
    bound_ = capacity > 0 ? bound : std::numeric_limits<Key>::lowest();
  }

  Key bound() const { return bound_; }
  bool wants(Key key) const { return key < bound_; }

  [[gnu::always_inline]] void offer(Key key, int item) {
    if (!wants(key)) return;
    int place = count_ < capacity_ ? count_++ : count_ - 1;
    for (; place > 0 && key < entries_[place - 1].key; --place)
      entries_[place] = entries_[place - 1];
    entries_[place] = {key, item};
    if (count_ == capacity_) bound_ = entries_[count_ - 1].key;
  }

  std::span<const Entry> entries() const {
    return {entries_.data(), static_cast<std::size_t>(count_)};
  }

 private:
  Buffer<Entry> entries_;
  int capacity_ = 0;
  int count_ = 0;
  Key bound_{};
};

}  // namespace subtour::detail
