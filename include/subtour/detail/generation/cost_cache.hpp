#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/generation/cost_table.hpp"

namespace subtour::detail {

/// The costs of a tour. With several, the first is repeated in front of them all.
using CostList = std::vector<double>;

/// What a `Cached` objective remembers. The costs of a batch count at once, but enter the stored
/// list only when the batch is whole, as its evaluations do.
class CostCache {
 public:
  /// The first value of `stored` counts the tours that were found since one was not.
  CostCache(std::vector<double>& stored, std::int64_t capacity)
      : stored_(stored), capacity_(capacity), known_(stored, 1) {
    reload();
  }

  bool is_on() const { return capacity_ > 0; }

  void reload() {
    if (is_on() && stored_.empty()) stored_.push_back(0);
    known_.index();
  }

  void begin_batch() { fresh_.clear(); }

  /// Empty if the tour is unknown.
  std::span<const double> find(TourKey key) const {
    const std::span<const double> costs = known_.find(key);
    return costs.empty() ? fresh_.find(key) : costs;
  }

  CostTable& fresh() { return fresh_; }

  /// A full cache forgets its older half.
  void admit_batch(int members) {
    stored_[0] = fresh_.size() > 0 ? 0 : stored_[0] + members;
    known_.add_all(fresh_values_);
    if (std::cmp_greater(known_.size(), capacity_))
      known_.drop_oldest(known_.size() - (capacity_ + 1) / 2);
  }

  /// A budget of evaluations would then never be spent.
  bool is_idle() const { return is_on() && stored_[0] >= 100'000; }

 private:
  std::vector<double>& stored_;
  std::int64_t capacity_;
  CostTable known_;
  std::vector<double> fresh_values_;
  CostTable fresh_{fresh_values_};
};

}  // namespace subtour::detail
