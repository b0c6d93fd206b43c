#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/core/error.hpp"
#include "subtour/core/random.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/function_ref.hpp"

// <algorithm> brings the range concepts. The views of <ranges> would only slow every operator's
// build.
namespace subtour {

/// A city's number, from 0. Tours may store it in any integer type that holds it.
using City = int;

/// An undirected edge.
struct Edge {
  /// One end.
  City a = 0;
  /// The other end.
  City b = 0;

  friend bool operator==(const Edge& x, const Edge& y) {
    return (x.a == y.a && x.b == y.b) || (x.a == y.b && x.b == y.a);
  }
};

/// The positions from `first` to `last`, both included.
struct Segment {
  /// The first position.
  int first = 0;
  /// The last position, which is included.
  int last = 0;
};

/// A sized random-access range of integers that holds a permutation of 0..n-1.
template <class T>
concept Tour = std::ranges::random_access_range<T> && std::ranges::sized_range<T> &&
               std::integral<std::ranges::range_value_t<T>> &&
               !std::same_as<std::ranges::range_value_t<T>, bool>;

/// A tour whose cities can be written.
template <class T>
concept MutableTour = Tour<T> && std::ranges::output_range<T, std::ranges::range_value_t<T>>;

namespace detail {

template <class Range>
int size_of(const Range& range) {
  // The member is much quicker to compile.
  if constexpr (requires { range.size(); }) {
    return static_cast<int>(range.size());
  } else {
    return static_cast<int>(std::ranges::size(range));
  }
}

inline int after(int position, int n) { return position + 1 == n ? 0 : position + 1; }
inline int before(int position, int n) { return (position == 0 ? n : position) - 1; }
/// Brings a position from [0, 2n) into [0, n).
inline int wrapped(int position, int n) { return position >= n ? position - n : position; }
/// The steps forward from one position to another.
inline int steps(int from, int to, int n) { return to - from + (to < from ? n : 0); }

/// Some consecutive positions, round the end if need be.
struct Stretch {
  int first = 0;
  int count = 0;
};

// At -O3, GCC warns of vector code that a small array of bytes never reaches.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
/// Any tour, read and written as `City`, so that operators need no casts.
template <class Iterator>
class TourView {
 public:
  TourView(Iterator first, int n) : first_(first), n_(n) {}

  int size() const { return n_; }
  Iterator begin() const { return first_; }
  Iterator end() const { return first_ + n_; }
  City operator[](int position) const { return static_cast<City>(first_[position]); }
  void set(int position, City city) const {
    first_[position] = static_cast<std::iter_value_t<Iterator>>(city);
  }

  /// Writes `count` cities of `source`, from its position `from`, at `position`.
  template <class Source>
  void copy(int position, const Source& source, int from, int count) const {
    if constexpr (std::same_as<std::ranges::range_value_t<Source>, std::iter_value_t<Iterator>>) {
      std::copy_n(std::ranges::begin(source) + from, count, first_ + position);
    } else {
      for (int i = 0; i < count; ++i) set(position + i, static_cast<City>(source[from + i]));
    }
  }

  template <class Source>
  void assign(const Source& source) const {
    copy(0, source, 0, n_);
  }

  void set_identity() const {
    for (int position = 0; position < n_; ++position) set(position, position);
  }

  /// Reverses `count` cities from `first` on, round the end if need be.
  void reverse(int first, int count) const {
    if (first + count <= n_) {
      std::reverse(first_ + first, first_ + first + count);
      return;
    }
    int last = first + count - 1 - n_;
    for (int swaps = count / 2; swaps > 0; --swaps) {
      std::iter_swap(first_ + first, first_ + last);
      first = after(first, n_);
      last = before(last, n_);
    }
  }

  int position_of(City city) const {
    int position = 0;
    while (position < n_ && (*this)[position] != city) ++position;
    return position;
  }

 private:
  Iterator first_;
  int n_;
};
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

/// Contiguous tours all become pointers, so they share one instantiation of each operator.
template <class T>
auto view(T&& tour) {
  if constexpr (std::ranges::contiguous_range<T>) {
    return TourView(std::ranges::data(tour), size_of(tour));
  } else {
    return TourView(std::ranges::begin(tour), size_of(tour));
  }
}

template <class T>
std::vector<City> to_cities(const T& tour) {
  std::vector<City> cities(std::ranges::size(tour));
  view(cities).assign(view(tour));
  return cities;
}

template <class T, class Positions>
void fill_positions(const T& tour, Positions& positions) {
  for (int position = 0, n = tour.size(); position < n; ++position)
    positions[tour[position]] = position;
}

template <class T>
void check_size(const T& tour, int n, const char* what) {
  using Value = std::ranges::range_value_t<T>;
  if (std::cmp_not_equal(std::ranges::size(tour), n)) {
    refuse(what, " has ", std::ranges::size(tour), " cities, but the problem has ", n);
  }
  if (std::cmp_greater(n - 1, +std::numeric_limits<Value>::max())) {
    refuse(what, " stores cities in ", sizeof(Value) * 8, " bits, too few for ", n, " cities");
  }
}

template <class T>
[[gnu::cold]] void name_the_fault(const T& tour, const char* what) {
  Buffer<bool> seen;
  seen.resize(std::ranges::size(tour));
  for (const auto city : tour) {
    if (std::cmp_less(+city, 0) || std::cmp_greater_equal(+city, seen.size())) {
      refuse(what, " has city ", +city, ", outside 0..", seen.size() - 1);
    }
    if (seen[static_cast<std::size_t>(city)]) refuse(what, " has city ", +city, " twice");
    seen[static_cast<std::size_t>(city)] = true;
  }
}

/// Compares sums of hashes, which needs no memory, and looks closer only if they differ.
template <class T>
void check_permutation(const T& tour, const char* what) {
  std::uint64_t difference = 0;
  std::uint64_t expected = 0;
  for (const auto city : tour) {
    difference += scramble(static_cast<std::uint64_t>(city)) - scramble(expected++);
  }
  if (difference != 0) name_the_fault(tour, what);
}

/// What a hot call checks of a tour that it reads.
template <class T>
void check_input(const T& tour, int n, const char* what) {
  check_size(tour, n, what);
  if constexpr (debug_checks) check_permutation(tour, what);
}

inline void check_segment(Segment segment, int n) {
  if (segment.first < 0 || segment.first > segment.last || segment.last >= n) {
    refuse("the segment [", segment.first, ", ", segment.last, "] is not within 0..", n - 1);
  }
}

inline void check_index(int index, int n, const char* what) {
  if (index < 0 || index >= n) refuse(what, " is ", index, ", outside 0..", n - 1);
}

/// Two different positions in order, for n >= 2.
template <Generator G>
Segment random_segment(G& rng, int n) {
  const int one = random_below(rng, n);
  const int other = random_other(rng, n, one);
  return {std::min(one, other), std::max(one, other)};
}

}  // namespace detail

/// Throws `InputError`, naming the city, unless `tour` is a permutation of 0..n-1.
template <Tour T, std::integral Size>
void check_tour(const T& tour, Size n) {
  detail::check_size(tour, static_cast<int>(n), "the tour");
  detail::name_the_fault(tour, "the tour");
}

/// Whether two tours have the same edges: one may be rotated or mirrored. O(n), with no memory.
template <Tour A, Tour B>
bool same_cycle(const A& one, const B& other) {
  const auto a = detail::view(one);
  const auto b = detail::view(other);
  const int n = a.size();
  if (n != b.size() || n == 0) return n == b.size();
  int position = b.position_of(a[0]);
  if (position == n) return false;
  const bool forward = n == 1 || b[detail::after(position, n)] == a[1];
  for (int i = 1; i < n; ++i) {
    position = forward ? detail::after(position, n) : detail::before(position, n);
    if (b[position] != a[i]) return false;
  }
  return true;
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
