#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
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
    differing_.resize(n + block);
    walk_.resize(2 * n + 2);
    if (size_of(visits_) < n) visits_.resize(n);
    opened_.reserve(n);
  }

  /// Stops once there are `wanted` cycles.
  template <class G>
  void find(const LinkedTour& a, const LinkedTour& b, int wanted, G& rng) {
    a_ = TourEditor::links(a).data();
    b_ = TourEditor::links(b).data();
    for (const City city : opened_) visits_[city] = {};
    opened_.clear();
    cities_.clear();
    starts_.assign(1, 0);
    if (a.size() > listing_limit && wanted < a.size()) walk_from_sampled(a.size(), wanted, rng);
    if (size() < wanted) walk_from_listed(a.size(), wanted, rng);
  }

  int size() const { return size_of(starts_) - 1; }
  std::span<const City> operator[](int cycle) const {
    return {cities_.data() + starts_[cycle], cities_.data() + starts_[cycle + 1]};
  }

  /// The cities whose neighbours differ between the parents, after a search for all cycles.
  std::span<const City> differing() const {
    return {differing_.data(), static_cast<std::size_t>(differing_count_)};
  }

 private:
  static constexpr int block = 8;
  /// Up to here a scan of both parents pays for itself, by bringing them into the cache.
  static constexpr int listing_limit = 20'000;

  struct Visit {
    /// Bits 0 and 1 are the city's edges in A, bits 2 and 3 those in B.
    std::uint16_t unused = 0;
    bool opened = false;
    /// Its even and its odd place in the walk.
    std::array<int, 2> place{-1, -1};
  };

  static std::uint64_t word(const Links& links) { return std::bit_cast<std::uint64_t>(links.to); }

  /// Gives up after as many misses as would take about as long as a scan.
  template <class G>
  void walk_from_sampled(int n, int wanted, G& rng) {
    for (int misses_left = n / 128; misses_left > 0 && size() < wanted;) {
      const City start = random_below(rng, n);
      if (word(a_[start]) != word(b_[start]) && open(start).unused != 0) {
        walk_from(start, wanted, rng);
      } else {
        --misses_left;
      }
    }
  }

  template <class G>
  void walk_from_listed(int n, int wanted, G& rng) {
    list_differing(n);
    for (int left = differing_count_; left > 0 && size() < wanted;) {
      const int drawn = random_below(rng, left);
      const City start = differing_[drawn];
      if (open(start).unused != 0) {
        walk_from(start, wanted, rng);
      } else {
        std::swap(differing_[drawn], differing_[--left]);
      }
    }
  }

  /// Late in a run nearly all blocks are equal, and comparing a block is a few vector instructions.
  void list_differing(int n) {
    int count = 0;
    for (int first = 0; first < n; first += block) {
      if (first + block <= n) {
        std::uint64_t difference = 0;
        for (int i = 0; i < block; ++i) difference |= word(a_[first + i]) ^ word(b_[first + i]);
        if (difference == 0) continue;
      }
      for (City city = first, end = std::min(first + block, n); city < end; ++city) {
        differing_[count] = city;
        count += static_cast<int>(word(a_[city]) != word(b_[city]));
      }
    }
    differing_count_ = count;
  }

  [[gnu::always_inline]] Visit& open(City city) {
    Visit& visit = visits_[city];
    if (visit.opened) return visit;
    const auto only = [](const Links& own, const Links& other) {
      return static_cast<int>(!other.has(own.to[0])) + 2 * static_cast<int>(!other.has(own.to[1]));
    };
    visit.unused =
        static_cast<std::uint16_t>(only(a_[city], b_[city]) + 4 * only(b_[city], a_[city]));
    visit.opened = true;
    opened_.push_back(city);
    return visit;
  }

  /// Uses up a random unused edge of parent 0, which is A, or parent 1.
  template <class G>
  [[gnu::always_inline]] City step(City city, int parent, G& rng) {
    const Links* links = parent == 0 ? a_ : b_;
    const auto use = [&](Visit& visit, int slot) {
      visit.unused = static_cast<std::uint16_t>(visit.unused & ~(1 << (2 * parent + slot)));
    };
    const int choices = (visits_[city].unused >> (2 * parent)) & 3;
    const int slot = choices == 3 ? static_cast<int>(coin(rng)) : choices >> 1;
    const City next = links[city].to[slot];
    use(visits_[city], slot);
    use(open(next), static_cast<int>(links[next].to[1] == city));
    return next;
  }

  /// Cuts out a cycle whenever the walk returns to a city after an even number of steps, and
  /// ends when it has cut out the start.
  template <class G>
  void walk_from(City start, int wanted, G& rng) {
    walk_[0] = start;
    visits_[start].place[0] = 0;
    int last = 0;
    do {
      const City next = step(walk_[last], last & 1, rng);
      walk_[++last] = next;
      int& earlier = visits_[next].place[last & 1];
      if (earlier < 0) {
        earlier = last;
      } else {
        cut_out(earlier, last);
        last = earlier;
      }
    } while (last > 0 && size() < wanted);
    visits_[start].place[0] = -1;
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
  Buffer<City> walk_;
  Buffer<Visit> visits_;
  Buffer<City> opened_;
};

}  // namespace subtour::detail
