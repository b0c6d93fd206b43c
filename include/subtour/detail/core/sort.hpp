#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

// Quicksort and quickselect in a tenth of the standard ones' code, which a program would compile
// anew for every comparison. The pivots are scattered by a hash, so no usual order is a bad case.
namespace subtour::detail {

inline constexpr std::ptrdiff_t short_range = 12;

/// Hoare's partition of more than one item. Returns where the second part begins; neither is empty.
template <class T, class Precedes>
T* split(T* first, T* end, const Precedes& precedes) {
  const auto count = static_cast<std::uint64_t>(end - first);
  std::swap(*first, first[(count * 0x9e3779b97f4a7c15 >> 33) % count]);
  const T pivot = *first;
  for (T *low = first, *high = end - 1;; ++low, --high) {
    while (precedes(*low, pivot)) ++low;
    while (precedes(pivot, *high)) --high;
    if (low >= high) return high + 1;
    std::swap(*low, *high);
  }
}

template <class T, class Precedes>
void sort_by_insertion(T* first, T* end, const Precedes& precedes) {
  for (T* next = first; next != end; ++next) {
    const T item = *next;
    T* place = next;
    for (; place != first && precedes(item, place[-1]); --place) *place = place[-1];
    *place = item;
  }
}

struct Less {
  template <class T>
  bool operator()(const T& one, const T& other) const {
    return one < other;
  }
};

template <class T, class Precedes>
[[gnu::noinline]] void sort_between(T* first, T* end, const Precedes& precedes) {
  while (end - first > short_range) {
    T* const middle = split(first, end, precedes);
    sort_between(first, middle, precedes);
    first = middle;
  }
  sort_by_insertion(first, end, precedes);
}

/// Equal items end in an order that is the same with every standard library.
template <class Items, class Precedes = Less>
void sort(Items& items, const Precedes& precedes = {}) {
  sort_between(items.data(), items.data() + items.size(), precedes);
}

/// Puts into `place` the item that sorting would, with no later item before it, and returns it.
template <class Items, class Precedes = Less>
auto select_nth(Items& items, std::size_t place, const Precedes& precedes = {}) {
  auto* const wanted = items.data() + place;
  for (auto *first = items.data(), *end = first + items.size(); end - first > 1;) {
    auto* const middle = split(first, end, precedes);
    (wanted < middle ? end : first) = middle;
  }
  return *wanted;
}

/// The first item that is not `is_before`, or the end. All that are must come first.
template <class Items, class Test>
auto* first_after(Items& items, const Test& is_before) {
  auto* first = items.data();
  for (std::size_t count = items.size(); count > 0;) {
    const std::size_t half = count / 2;
    const bool goes_right = is_before(first[half]);
    first += goes_right ? half + 1 : 0;
    count = goes_right ? count - half - 1 : half;
  }
  return first;
}

}  // namespace subtour::detail
