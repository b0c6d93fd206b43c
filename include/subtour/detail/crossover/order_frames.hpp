#pragma once

#include <algorithm>
#include <cstdint>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/crossover/frame.hpp"

// What the crossovers that read a tour as an array have in common.
namespace subtour::detail {

/// Picks out a parent's cities that are not marked, in that parent's order.
class Sieve {
 public:
  void reserve(int n) {
    open_.reserve(n);
    passed_.resize(n + 1);
  }

  void reset(int n) { open_.assign(n, Flag::open); }
  void mark(City city, bool marked = true) { open_[city] = static_cast<Flag>(!marked); }
  bool is_marked(City city) const { return open_[city] == Flag::marked; }

  /// Marks exactly the cities of a segment.
  template <class View>
  void mark_only(const View& tour, Segment segment) {
    reset(tour.size());
    for (int position = segment.first; position <= segment.last; ++position) mark(tour[position]);
  }

  /// Reads the tour once round from `start`. One entry past the last that passed may be read.
  template <class View>
  const Buffer<City>& pass(const View& tour, int start) {
    pass(tour, 0, start, pass(tour, start, tour.size(), 0));
    return passed_;
  }

 private:
  enum class Flag : std::uint8_t { marked, open };

  /// Writes every city and advances only past those that pass, which needs no branch.
  template <class View>
  int pass(const View& tour, int first, int end, int count) {
    for (int position = first; position < end; ++position) {
      const City city = tour[position];
      passed_[count] = city;
      count += static_cast<int>(open_[city]);
    }
    return count;
  }

  Buffer<Flag> open_;
  Buffer<City> passed_;
};

/// Keeps a segment of `a` in place, and writes `rest` round the tour from just after it.
template <class A, class View>
void fill_after_segment(const A& a, const Buffer<City>& rest, const View& child, Segment segment) {
  const int behind = a.size() - 1 - segment.last;
  child.copy(segment.first, a, segment.first, segment.last - segment.first + 1);
  child.copy(segment.last + 1, rest, 0, behind);
  child.copy(0, rest, behind, segment.first);
}

/// `Derived::make(a, b, child, segment)` from two cuts, which each two children share.
template <class Derived>
class SegmentCrossover : public CrossoverFrame<Derived> {
 public:
  /// One child that keeps the given segment of `a`.
  template <Tour A, Tour B, MutableTour T>
  void apply(const A& a, const B& b, T&& child, Segment segment) {
    check_family(a, b, child, size_of(a));
    check_segment(segment, size_of(a));
    prepare(size_of(a));
    static_cast<Derived&>(*this).make(view(a), view(b), view(child), segment);
  }

 private:
  friend CrossoverFrame<Derived>;

  void prepare(int n) { static_cast<Derived&>(*this).size_scratch(n); }

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& /*problem*/, G& rng) {
    Segment segment;
    in_pairs(
        a, b, children, [&] { segment = random_segment(rng, a.size()); },
        [&](const auto& first, const auto& second, const auto& child) {
          static_cast<Derived&>(*this).make(first, second, child, segment);
        });
  }
};

/// `Derived::make(a, b, child)` from a mask of positions, which each two children share.
template <class Derived>
class MaskCrossover : public CrossoverFrame<Derived> {
 public:
  /// One child from a range of n truth values.
  template <Tour A, Tour B, MutableTour T, std::ranges::sized_range Mask>
  void apply(const A& a, const B& b, T&& child, const Mask& mask) {
    const int n = size_of(a);
    check_family(a, b, child, n);
    if (size_of(mask) != n)
      refuse("the mask has ", size_of(mask), " entries, but the parents have ", n, " cities");
    prepare(n);
    std::ranges::fill(mask_, 0);
    int position = 0;
    for (const auto& entry : mask) {
      mask_[position / 32] |= static_cast<std::uint32_t>(static_cast<bool>(entry))
                              << (position % 32);
      ++position;
    }
    static_cast<Derived&>(*this).make(view(a), view(b), view(child));
  }

 private:
  friend Derived;
  friend CrossoverFrame<Derived>;

  bool in_mask(int position) const { return ((mask_[position >> 5] >> (position & 31)) & 1) != 0; }

  void prepare(int n) {
    sieve_.reserve(n);
    mask_.resize((n + 31) / 32);
  }

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& /*problem*/, G& rng) {
    in_pairs(
        a, b, children,
        [&] {
          for (auto& word : mask_) word = random_word(rng);
        },
        [&](const auto& first, const auto& second, const auto& child) {
          static_cast<Derived&>(*this).make(first, second, child);
        });
  }

  /// Keeps the marked cities of `a` in place, and fills the other places in the order of `b`.
  template <class A, class B, class View>
  void fill_round_marked(const A& a, const B& b, const View& child) {
    const auto& rest = sieve_.pass(b, 0);
    for (int position = 0, used = 0, n = a.size(); position < n; ++position) {
      const int vacant = static_cast<int>(!sieve_.is_marked(a[position]));
      child.set(position, a[position] ^ ((a[position] ^ rest[used]) & -vacant));
      used += vacant;
    }
  }

  Sieve sieve_;
  Buffer<std::uint32_t> mask_;
};

}  // namespace subtour::detail
