#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

inline void reserve_ranks(Buffer<int>& order, int count) { order.reserve(std::size_t{2} * count); }

/// Fills `order` with 0..count-1, sorted by `precedes(i, j)`, the lower index of equals first.
/// A merge sort, which unlike the standard one does not allocate.
template <class Precedes>
void rank(Buffer<int>& order, int count, const Precedes& precedes) {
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

/// The same by rising `cost(index)`.
template <class Cost>
void rank_by(Buffer<int>& order, int count, const Cost& cost) {
  rank(order, count, [&](int one, int other) { return cost(one) < cost(other); });
}

}  // namespace subtour::detail
