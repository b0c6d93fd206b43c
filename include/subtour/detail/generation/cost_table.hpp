#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "subtour/core/random.hpp"
#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

/// Stands for a tour in a cache. Its 106 bits of hash are two whole doubles.
struct TourKey {
  double high = 0;
  double low = 0;

  template <class View>
  static TourKey of(const View& tour) {
    std::uint64_t one = 1;
    std::uint64_t other = 2;
    for (int position = 0; position < tour.size(); ++position) {
      one = hash_in(one, tour[position]);
      other = scramble(other + golden_gamma * tour[position]);
    }
    return {static_cast<double>(one >> 11), static_cast<double>(other >> 11)};
  }
};

/// The costs of tours, in the order of their arrival. All is kept in one list of reals, so that it
/// can be stored: for each tour its key, the number of its further values, and those.
class CostTable {
 public:
  /// The entries begin at `first`.
  explicit CostTable(std::vector<double>& values, std::size_t first = 0)
      : values_(values), first_(first) {}

  std::size_t size() const { return count_; }

  /// Empty if the tour is unknown.
  std::span<const double> find(TourKey key) const {
    const std::size_t entry = slots_.empty() ? vacant : slots_[slot_of(key)];
    return entry == vacant ? std::span<const double>() : values_at(entry);
  }

  /// A tour that is known keeps its values.
  void add(TourKey key, std::span<const double> values) {
    if (!find(key).empty()) return;
    const std::size_t entry = values_.size();
    values_.insert(values_.end(), {key.high, key.low, static_cast<double>(values.size())});
    values_.insert(values_.end(), values.begin(), values.end());
    2 * ++count_ > slots_.size() ? index() : static_cast<void>(slots_[slot_of(key)] = entry);
  }

  /// For another table's list.
  void add_all(const std::vector<double>& others) {
    for (std::size_t entry = 0; entry < others.size(); entry += 3 + count_at(others, entry))
      add({others[entry], others[entry + 1]}, {&others[entry + 3], count_at(others, entry)});
  }

  void drop_oldest(std::size_t count) {
    std::size_t end = first_;
    for (; count > 0; --count) end += 3 + count_at(values_, end);
    values_.erase(values_.begin() + first_, values_.begin() + end);
    index();
  }

  void clear() {
    values_.resize(first_);
    slots_.clear();
    count_ = 0;
  }

  /// After the list has been changed from outside.
  void index() {
    count_ = 0;
    for (std::size_t entry = first_; entry < values_.size();
         entry += 3 + count_at(values_, entry)) {
      check(entry);
      ++count_;
    }
    slots_.assign(std::bit_ceil(4 * count_ + 8), vacant);
    for (std::size_t entry = first_; entry < values_.size(); entry += 3 + count_at(values_, entry))
      slots_[slot_of({values_[entry], values_[entry + 1]})] = entry;
  }

 private:
  static constexpr std::size_t vacant = ~std::size_t{0};

  static std::size_t count_at(const std::vector<double>& values, std::size_t entry) {
    return static_cast<std::size_t>(values[entry + 2]);
  }

  std::span<const double> values_at(std::size_t entry) const {
    return {&values_[entry + 3], count_at(values_, entry)};
  }

  void check(std::size_t entry) const {
    const double room = static_cast<double>(values_.size() - entry) - 3;
    if (room < 1 || !is_within(values_[entry], 0, 0x1p53) ||
        !is_within(values_[entry + 2], 1, room))
      refuse("the cache of the state is damaged");
  }

  std::size_t slot_of(TourKey key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = static_cast<std::uint64_t>(key.high) & mask;
    while (slots_[slot] != vacant &&
           (values_[slots_[slot]] != key.high || values_[slots_[slot] + 1] != key.low))
      slot = (slot + 1) & mask;
    return slot;
  }

  std::vector<double>& values_;
  std::size_t first_;
  Buffer<std::size_t> slots_;
  std::size_t count_ = 0;
};

}  // namespace subtour::detail
