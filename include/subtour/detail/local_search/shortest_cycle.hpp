#pragma once

#include <bit>
#include <cstddef>

#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

/// The dynamic program of Held and Karp (1962), for any type with + and <. It visits each of some
/// items once. The first few can be passed in two ways, as a chain of fixed edges can: way i is
/// item i, and way `items + i` is the same item reversed.
template <class L>
class ShortestCycle {
 public:
  /// `between(from, to)` is the distance between two ways.
  template <class Between>
  ShortestCycle(int items, int reversible, const Between& between, Buffer<L>& distances,
                Buffer<L>& paths)
      : items_(items),
        ways_(items + reversible),
        reversible_((Set{1} << reversible) - 1),
        distances_(distances),
        paths_(paths) {
    distances_.resize(at(ways_, 0));
    paths_.resize_for_overwrite(at(others() + 1, 0));
    for (int to = 0; to < ways_; ++to) {
      for (int from = 0; from < ways_; ++from) {
        if (item_of(from) != item_of(to)) distances_[at(to, from)] = between(from, to);
      }
    }
    fill();
  }

  /// Calls `visit(way)` along a shortest cycle, from its end back to its beginning.
  template <class Visit>
  void trace_backwards(const Visit& visit) const {
    Set set = others();
    for (int way = first();; set &= ~(Set{1} << item_of(way))) {
      visit(way);
      if (set == 0) return;
      way = best_step(set, way).via;
    }
  }

 private:
  using Set = unsigned long long;

  struct Step {
    L length;
    int via;
  };

  /// Every path begins with the last item, passed forwards.
  int first() const { return items_ - 1; }
  Set others() const { return (Set{1} << first()) - 1; }
  int item_of(int way) const { return way < items_ ? way : way - items_; }
  Set ways_of(Set items) const { return items | (items & reversible_) << items_; }
  std::size_t at(std::size_t row, int column) const { return row * ways_ + column; }

  /// The shortest path through all of `set`, which is not empty, and on to the way `to`.
  Step best_step(Set set, int to) const {
    const auto step = [&](Set rest) {
      const int via = std::countr_zero(rest);
      return Step{paths_[at(set, via)] + distances_[at(to, via)], via};
    };
    Set rest = ways_of(set);
    Step best = step(rest);
    while ((rest &= rest - 1) != 0) {
      const Step next = step(rest);
      const bool is_shorter = next.length < best.length;
      best = {is_shorter ? next.length : best.length, is_shorter ? next.via : best.via};
    }
    return best;
  }

  /// For each set of items and each way of its members, the shortest path that ends in that way.
  void fill() {
    for (Set set = 1; set <= others(); ++set) {
      for (Set rest = ways_of(set); rest != 0; rest &= rest - 1) {
        const int last = std::countr_zero(rest);
        const Set before = set ^ (Set{1} << item_of(last));
        paths_[at(set, last)] =
            before == 0 ? distances_[at(last, first())] : best_step(before, last).length;
      }
    }
  }

  int items_;
  int ways_;
  Set reversible_;
  Buffer<L>& distances_;
  Buffer<L>& paths_;
};

}  // namespace subtour::detail
