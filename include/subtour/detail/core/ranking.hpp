#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

inline void reserve_ranks(Buffer<int>& order, int count) { order.reserve(std::size_t{2} * count); }

/// Fills `order` with 0..count-1, sorted by `precedes(i, j)`, the lower index of equals first.
/// A merge sort, which unlike the standard one does not allocate.
template <class Precedes>
[[gnu::noinline]] void rank(Buffer<int>& order, int count, const Precedes& precedes) {
  order.resize(std::size_t{2} * count);
  int* const ranked = order.data();
  int* const runs = ranked + count;
  TourView(ranked, count).set_identity();
  for (int width = 1; width < count; width *= 2) {
    std::memcpy(runs, ranked, sizeof(int) * count);
    for (int place = 0; place + width < count;) {
      const int middle = place + width;
      const int end = std::min(middle + width, count);
      for (int left = place, right = middle; place < end; ++place) {
        const bool from_right =
            left == middle || (right < end && precedes(runs[right], runs[left]));
        ranked[place] = runs[from_right ? right++ : left++];
      }
    }
  }
  order.resize(count);
}

/// A comparison of any type, for rankings that are too rare to deserve their own copy of the sort.
using AnyOrder = FunctionRef<bool(int one, int other)>;

/// As `rank`, for the first `wanted` places alone. For a few places that is one pass.
template <class Precedes>
void rank_first(Buffer<int>& order, int count, int wanted, const Precedes& precedes) {
  if (wanted > 8) return rank(order, count, AnyOrder(precedes));
  order.resize(wanted);
  for (int index = 0; index < count && wanted > 0; ++index) {
    if (index >= wanted && !precedes(index, order[wanted - 1])) continue;
    int place = std::min(index, wanted - 1);
    for (; place > 0 && precedes(index, order[place - 1]); --place) order[place] = order[place - 1];
    order[place] = index;
  }
}

/// The same as `rank`, for items of which few have changed since `order` was last filled. It
/// corrects that order by insertion, unless that takes too many moves.
template <class Precedes>
void rank_again(Buffer<int>& order, int count, const Precedes& precedes) {
  if (size_of(order) != count) return rank(order, count, precedes);
  const auto goes_before = [&](int one, int other) {
    return one < other ? !precedes(other, one) : precedes(one, other);
  };
  std::int64_t moves_left = std::int64_t{4} * count;
  for (int next = 1; next < count; ++next) {
    const int item = order[next];
    int place = next;
    for (; place > 0 && goes_before(item, order[place - 1]); --place)
      order[place] = order[place - 1];
    order[place] = item;
    moves_left -= next - place;
    if (moves_left < 0) return rank(order, count, precedes);
  }
}

/// As `rank`, by rising `cost(index)`.
template <class Cost>
void rank_by(Buffer<int>& order, int count, const Cost& cost) {
  rank(order, count, [&](int one, int other) { return cost(one) < cost(other); });
}

}  // namespace subtour::detail
