#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/core/unvisited.hpp"
#include "subtour/detail/crossover/frame.hpp"

namespace subtour::detail {

struct EdgeRules {
  bool shared_edges_first = false;
  bool turns_at_dead_ends = false;
};

/// Edge recombination and its refinements: walks the parents' edges, always to the neighbour that
/// has the fewest unvisited neighbours of its own.
template <EdgeRules Rules>
class EdgeWalk : public CrossoverFrame<EdgeWalk<Rules>> {
 public:
  /// One child from a chosen city.
  template <Tour A, Tour B, MutableTour T, Generator G>
  void apply(const A& a, const B& b, T&& child, City start, G& rng) {
    check_family(a, b, child, size_of(a));
    check_index(start, size_of(a), "the start");
    prepare(size_of(a));
    list_neighbours(view(a), view(b));
    walk(view(child), start, rng);
  }

 private:
  friend CrossoverFrame<EdgeWalk>;

  /// Added to a visited city's count, so that it never has the fewest.
  static constexpr std::uint16_t visited = 64;

  void prepare(int n) {
    first_.reserve(n);
    second_.reserve(n);
    neighbours_.resize(n);
    degree_.resize(n + 1);
    left_.resize(n + 1);
    unvisited_.reserve(n);
  }

  /// Slots 0 and 1 hold the first parent's neighbours. Slots 2 and 3 hold the second's, or the
  /// extra city n, which is always visited, where the edge is shared.
  template <class A, class B>
  void list_neighbours(const A& a, const B& b) {
    const int n = a.size();
    fill_links(a, first_);
    fill_links(b, second_);
    for (City city = 0; city < n; ++city) {
      const Links own = first_[city];
      const auto [p, q] = second_[city].to;
      neighbours_[city] = {own.to[0], own.to[1], own.has(p) ? n : p, own.has(q) ? n : q};
      degree_[city] = static_cast<std::uint16_t>(4 - static_cast<int>(own.has(p)) -
                                                 static_cast<int>(own.has(q)));
    }
    degree_[n] = visited;
  }

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& /*problem*/, G& rng) {
    list_neighbours(a, b);
    for (int index = 0; index < children.size(); ++index)
      walk(children[index], index % 2 == 0 ? a[0] : b[0], rng);
  }

  template <class View, class G>
  void walk(const View& child, City city, G& rng) {
    const int n = child.size();
    left_ = degree_;
    unvisited_.reset(n);
    for (int filled = 0, piece = 0;;) {
      child.set(filled++, city);
      if (filled == n) return;
      unvisited_.take(city);
      left_[city] = visited;
      city = choose(city, random_word(rng), 1);
      left_[n] = visited;
      if (city != no_city) [[likely]]
        continue;
      if constexpr (Rules.turns_at_dead_ends) {
        city = choose(child[piece], random_word(rng), 0);
        if (city != no_city) child.reverse(piece, filled - piece);
      }
      if (city != no_city) continue;
      city = unvisited_.random(rng);
      piece = filled;
    }
  }

  /// Lowers each neighbour's count by `strike`, and picks one. The whole rule is packed into one
  /// key, so the choice is a minimum and not a branch: visited, unshared, count, lot, city.
  City choose(City city, std::uint32_t lots, int strike) {
    const std::array<City, 4> slots = neighbours_[city];
    const auto key = [&](int slot) {
      const City next = slots[slot];
      left_[next] = static_cast<std::uint16_t>(left_[next] - strike);
      std::uint64_t rank = left_[next];
      if constexpr (Rules.shared_edges_first) rank += slot < 2 && second_[city].has(next) ? 0 : 8;
      return (rank << 40) | (std::uint64_t{(lots >> (8 * slot)) & 255} << 32) |
             static_cast<std::uint32_t>(next);
    };
    const std::array<std::uint64_t, 4> keys{key(0), key(1), key(2), key(3)};
    const std::uint64_t least = std::min(std::min(keys[0], keys[1]), std::min(keys[2], keys[3]));
    return (least >> 40) < visited / 2 ? static_cast<City>(least & 0xffffffff) : no_city;
  }

  Buffer<Links> first_;
  Buffer<Links> second_;
  Buffer<std::array<City, 4>> neighbours_;
  Buffer<std::uint16_t> degree_;
  Buffer<std::uint16_t> left_;
  Unvisited unvisited_;
};

}  // namespace subtour::detail
