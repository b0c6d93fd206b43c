#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "subtour/detail/route/legs.hpp"

namespace subtour::detail {

/// The segments of a route's stretches. Each is found when it is first asked for, and kept until
/// the route changes there. So changes that are near each other cost little, however long the
/// route. Positions are those of a `Route`.
template <class Model>
class StretchSums {
 public:
  struct Sum {
    typename Model::Rules::Segments segments;
    City first, last;
  };

  StretchSums(const Model& model, const Legs<typename Model::Base>& legs, const Buffer<City>& stops)
      : rules_(model.rules),
        legs_(legs),
        stops_(stops),
        nowhere_(model.shape.nowhere),
        is_closed_(model.shape.is_closed) {
    if (!rules_.has_segments()) return;
    leaves_ = static_cast<int>(std::bit_ceil(static_cast<unsigned>(model.shape.groups + 2)));
    prefixes_.resize(model.shape.groups + 2, of(0));
    suffixes_ = prefixes_;
    blocks_.resize(std::size_t{2} * leaves_, of(0));
    is_known_.resize(std::size_t{2} * leaves_);
  }

  [[gnu::always_inline]] Sum of(City city) const { return {rules_.segment(city), city, city}; }

  /// The same for one of the route's two ends.
  Sum of_end(City city, bool is_last) const {
    if (city == nowhere_) return {rules_.segment(0), city, city};
    return is_last && is_closed_ ? Sum{rules_.last(city), city, city} : of(city);
  }

  [[gnu::always_inline]] Sum join(const Sum& a, const Sum& b) const {
    if (a.last == nowhere_) return b;
    if (b.first == nowhere_) return a;
    return {rules_.join(a.segments, b.segments, legs_(a.last, b.first)), a.first, b.last};
  }

  /// Up to a position that is not the last.
  const Sum& prefix(int position) {
    if (position >= known_prefixes_) extend_prefixes(position);
    return prefixes_[position];
  }

  /// From a position that is not the first.
  const Sum& suffix(int position) {
    const int index = size_of(stops_) - 1 - position;
    if (index >= known_suffixes_) extend_suffixes(index);
    return suffixes_[index];
  }

  Sum whole() {
    const int cut = std::clamp(known_prefixes_, 1, size_of(stops_) - 1);
    return join(prefix(cut - 1), suffix(cut));
  }

  /// `sum`, and then the stops from `first` to `last`, which may be backwards. O(log n).
  Sum extended(Sum sum, int first, int last) {
    const bool is_backwards = first > last;
    const int step = is_backwards ? -1 : 1;
    for (int left = (last - first) * step + 1; left > 0;) {
      const auto boundary = static_cast<unsigned>(first + static_cast<int>(is_backwards));
      const int level = std::min<int>(std::countr_zero(boundary),
                                      std::bit_width(static_cast<unsigned>(left)) - 1);
      sum = level == 0 ? join(sum, of(stops_[first]))
                       : join(sum, block((leaves_ + first) >> level, is_backwards));
      first += step * (1 << level);
      left -= 1 << level;
    }
    return sum;
  }

  /// All but so many stops at the route's front and back have changed, and those up to `end` have
  /// changed their positions.
  void forget(int kept_in_front, int kept_behind, int end) {
    if (leaves_ == 0) return;
    known_prefixes_ = std::min(known_prefixes_, kept_in_front);
    known_suffixes_ = std::min(known_suffixes_, kept_behind);
    stale_first_ = std::min(stale_first_, kept_in_front);
    stale_end_ = std::max(stale_end_, end);
  }

 private:
  [[gnu::noinline]] void extend_prefixes(int position) {
    if (known_prefixes_ == 0) prefixes_[known_prefixes_++] = of_end(stops_[0], false);
    for (int own = known_prefixes_; own <= position; ++own)
      prefixes_[own] = join(prefixes_[own - 1], of(stops_[own]));
    known_prefixes_ = position + 1;
  }

  [[gnu::noinline]] void extend_suffixes(int index) {
    if (known_suffixes_ == 0) suffixes_[known_suffixes_++] = of_end(stops_.back(), true);
    for (int own = known_suffixes_, last = size_of(stops_) - 1; own <= index; ++own)
      suffixes_[own] = join(of(stops_[last - own]), suffixes_[own - 1]);
    known_suffixes_ = index + 1;
  }

  /// A node of a complete binary tree over the positions.
  const Sum& block(int node, bool is_backwards) {
    if (stale_first_ < stale_end_) forget_blocks();
    const int place = 2 * node + static_cast<int>(is_backwards);
    if (!is_known_[place]) find_block(node, is_backwards);
    return blocks_[place];
  }

  [[gnu::noinline]] void find_block(int node, bool is_backwards) {
    const int turn = static_cast<int>(is_backwards);
    const int one = 2 * node + turn;
    const int other = one ^ 1;
    blocks_[one] = one >= leaves_ ? join(of(stops_[one - leaves_]), of(stops_[other - leaves_]))
                                  : join(block(one, is_backwards), block(other, is_backwards));
    is_known_[one] = true;
  }

  void forget_blocks() {
    for (int first = (leaves_ + stale_first_) / 2, last = (leaves_ + stale_end_ - 1) / 2; first > 0;
         first /= 2, last /= 2)
      std::fill(is_known_.data() + 2 * first, is_known_.data() + 2 * last + 2, false);
    stale_first_ = leaves_;
    stale_end_ = 0;
  }

  const typename Model::Rules& rules_;
  const Legs<typename Model::Base> legs_;
  const Buffer<City>& stops_;
  City nowhere_;
  bool is_closed_;
  int leaves_ = 0;
  std::vector<Sum> prefixes_;
  /// From the back, so that they outlast a change in the number of stops.
  std::vector<Sum> suffixes_;
  /// Each node forwards and then backwards.
  std::vector<Sum> blocks_;
  Buffer<bool> is_known_;
  int known_prefixes_ = 0;
  int known_suffixes_ = 0;
  int stale_first_ = 0;
  int stale_end_ = 0;
};

}  // namespace subtour::detail
