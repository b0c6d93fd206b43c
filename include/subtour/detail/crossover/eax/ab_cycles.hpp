#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/host/lanes.hpp"
#include "subtour/detail/tour/tour_editor.hpp"

namespace subtour::detail {

/// Splits the edges that only one parent has into AB-cycles: closed walks that take an edge of A
/// and an edge of B in turn. In each cycle the edge from an even place to the next is A's.
class AbCycles {
 public:
  [[gnu::noinline]] void reserve(int n) {
    // A cycle has at least four cities, and a city lies on at most two.
    cities_.reserve(std::size_t{2} * n);
    starts_.reserve(n / 2 + 2);
    differing_.resize(n);
    if (size_of(walk_) < 2 * n + 2) walk_.resize(2 * n + 2);
    if (size_of(visits_) < n) visits_.resize(n);
  }

  /// Forgets the cycles of other parents.
  void start(const LinkedTour& a, const LinkedTour& b) {
    a_ = TourEditor::links(a).data();
    b_ = TourEditor::links(b).data();

    for (const City city : cities_) visits_[city] = {};
    for (int place = 0; place <= last_; ++place) visits_[walk_[place]] = {};
    last_ = 0;
    cities_.clear();
    starts_.assign(1, 0);
    list_differing(a.size());
    open_count_ = differing_count_;
  }

  /// Goes on until there are `wanted` cycles, and returns false if there are not so many.
  template <class G>
  [[gnu::noinline]] bool find(int wanted, G& rng) {
    while (size() < wanted) {
      if (last_ == 0 && !begin_walk(rng)) return false;
      walk_to_a_cycle(rng);
    }
    return true;
  }

  /// In the order of the cities, which keeps the work within the cache.
  template <class G>
  [[gnu::noinline]] void find_all(G& rng) {
    for (const City start : differing()) {
      if (choices(start, 0) == 0) continue;
      begin_at(start);
      while (last_ > 0 || choices(start, 0) != 0) walk_to_a_cycle(rng);
    }
    open_count_ = 0;
  }

  int size() const { return size_of(starts_) - 1; }
  std::span<const City> operator[](int cycle) const {
    return {cities_.data() + starts_[cycle], cities_.data() + starts_[cycle + 1]};
  }

  /// The cities whose neighbours differ between the parents.
  std::span<const City> differing() const {
    return {differing_.data(), static_cast<std::size_t>(differing_count_)};
  }

 private:
  static constexpr int block = 32;

  struct Visit {
    /// Bits 0 and 1 are the city's edges in A, bits 2 and 3 those in B.
    int used = 0;

    /// Its even and its odd place in the walk.
    std::array<int, 2> place{-1, -1};
  };

  void begin_at(City start) {
    visits_[std::exchange(walk_[0], start)].place[0] = -1;
    visits_[start].place[0] = 0;
  }

  /// At a random city that has an unused edge.
  template <class G>
  bool begin_walk(G& rng) {
    while (open_count_ > 0) {
      City& start = differing_[random_below(rng, open_count_)];
      if (choices(start, 0) != 0) {
        begin_at(start);
        return true;
      }
      std::swap(start, differing_[--open_count_]);
    }
    return false;
  }

  /// Bits first, since a branch on each city could not be predicted.
  void list_differing(int n) {
    int count = 0;
    int first = 0;
    for (; first + block <= n; first += block) {
      for (std::uint64_t bits = differing_in_block(first); bits != 0; bits &= bits - 1)
        differing_[count++] = first + std::countr_zero(bits) / 2;
    }
    for (City city = first; city < n; ++city) {
      differing_[count] = city;
      count += static_cast<int>(a_[city].to != b_[city].to);
    }
    differing_count_ = count;
  }

  /// Every second bit stands for a city.
  std::uint64_t differing_in_block(City first) const {
    std::uint64_t equal = 0;
#pragma GCC unroll 16
    for (int city = 0; city < block; city += 2)
      equal |= std::uint64_t{four_equal(a_ + first + city, b_ + first + city)} << (2 * city);
    return ~(equal & (equal >> 1)) & 0x5555'5555'5555'5555;
  }

  /// A bit for each unused edge of a city that only parent 0, which is A, or parent 1 has.
  [[gnu::always_inline]] int choices(City city, int parent) const {
    const Links own = (parent == 0 ? a_ : b_)[city];
    const Links other = (parent == 0 ? b_ : a_)[city];
    const int only =
        static_cast<int>(!other.has(own.to[0])) + 2 * static_cast<int>(!other.has(own.to[1]));
    return only & ~(visits_[city].used >> (2 * parent));
  }

  /// Uses up a random unused edge of a parent.
  template <class G>
  [[gnu::always_inline]] City step(City city, int parent, G& rng) {
    const Links* links = parent == 0 ? a_ : b_;
    const auto use = [&](Visit& visit, int slot) { visit.used |= 1 << (2 * parent + slot); };
    const int open = choices(city, parent);
    const int slot = (open >> 1) & (static_cast<int>(coin(rng)) | ~open);
    const City next = links[city].to[slot];
    use(visits_[city], slot);
    use(visits_[next], static_cast<int>(links[next].to[1] == city));
    return next;
  }

  /// Cuts out a cycle when the walk returns to a city after an even number of steps.
  template <class G>
  void walk_to_a_cycle(G& rng) {
    for (int last = last_;;) {
      const City next = step(walk_[last], last & 1, rng);
      walk_[last_ = ++last] = next;
      int& earlier = visits_[next].place[last & 1];
      if (earlier >= 0) return cut_out(last_ = earlier, last);
      earlier = last;
    }
  }

  void cut_out(int first, int last) {
    const int shift = first & 1;
    cities_.append({walk_.begin() + first + shift, walk_.begin() + last + shift});
    starts_.push_back(size_of(cities_));
    for (int place = first + 1; place < last; ++place) visits_[walk_[place]].place[place & 1] = -1;
  }

  const Links* a_ = nullptr;
  const Links* b_ = nullptr;
  Buffer<City> cities_;
  Buffer<int> starts_;
  Buffer<City> differing_;
  int differing_count_ = 0;
  /// The differing cities from here on have no unused edge.
  int open_count_ = 0;
  Buffer<City> walk_;
  /// The last place of the walk.
  int last_ = 0;
  Buffer<Visit> visits_;
};

}  // namespace subtour::detail
