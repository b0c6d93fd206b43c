#pragma once

#include <cstdint>
#include <span>

#include "subtour/core/random.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

/// The items of 0..n-1 that a walk has not taken. Taking one writes a single byte; the list that
/// random draws use is pruned only when most of it is stale, which is O(n) over a whole walk.
class Unvisited {
 public:
  void reserve(int n) {
    free_.reserve(n);
    list_.resize(n);
  }

  void reset(int n) {
    free_.assign(n, Flag::free);
    if (static_cast<int>(list_.size()) < n) list_.resize(n);
    count_ = n;
    listed_ = n;
    list_is_all_ = true;
  }

  int count() const { return count_; }
  bool has(int item) const { return free_[item] == Flag::free; }
  void take(int item) {
    free_[item] = Flag::taken;
    --count_;
  }

  template <Generator G>
  int random(G& rng) {
    if (count_ * 2 < listed_) prune();
    while (true) {
      const int index = random_below(rng, listed_);
      const int item = list_is_all_ ? index : list_[index];
      if (has(item)) return item;
    }
  }

  /// In ascending order.
  std::span<const int> all() {
    prune();
    return {list_.data(), static_cast<std::size_t>(listed_)};
  }

 private:
  // Not a char, whose stores would make the compiler reload every pointer.
  enum class Flag : std::uint8_t { taken, free };

  void prune() {
    int kept = 0;
    for (int index = 0, listed = listed_; index < listed; ++index) {
      const int item = list_is_all_ ? index : list_[index];
      list_[kept] = item;
      kept += static_cast<int>(free_[item]);
    }
    listed_ = kept;
    list_is_all_ = false;
  }

  Buffer<Flag> free_;
  Buffer<int> list_;
  int count_ = 0;
  int listed_ = 0;
  bool list_is_all_ = true;
};

}  // namespace subtour::detail
