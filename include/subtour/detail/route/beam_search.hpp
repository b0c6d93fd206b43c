#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

#include "subtour/detail/route/candidates.hpp"

namespace subtour::detail {

/// Builds a route from its front, under precedences alone. Of the beginnings with the same cities
/// and the same last one it keeps the shortest, and of those the best `width`. The more precedences
/// there are, the fewer beginnings, and the nearer it is to exact (Libralesso, Bouhassoun,
/// Cambazard and Jost, 2020).
class BeamSearch {
 public:
  /// `length(from, to)` ranks the beginnings. The result is empty if the run stops, or if every
  /// beginning is stuck.
  template <class Length>
  std::span<const City> run(const Shape& shape, const Length& length, int width,
                            std::uint64_t seed) {
    begin(shape, width, seed);
    for (int placed = 1; placed < shape.cities + static_cast<int>(shape.first == shape.nowhere);
         ++placed) {
      if (must_stop(current_signal())) return {};
      const bool is_last =
          placed + 1 == shape.cities + static_cast<int>(shape.first == shape.nowhere);
      begin_level();
      for (int parent = 0; parent < size_of(beam_); ++parent) {
        const Node node = beam_[parent];
        for_each_ready(parent, [&](City city) {
          if (city == shape.last && !is_last) return;
          const double total = node.length + length(node.city, city) +
                               (is_last && city != shape.last ? length(city, shape.last) : 0);
          if (total < cutoff_) offer({total, node.set ^ key_of(city), parent, city});
        });
      }
      if (!end_level(shape)) return {};
    }
    return best_route(shape);
  }

 private:
  struct Node {
    double length;
    /// A hash of its cities.
    std::uint64_t set;
    int parent;
    City city;

    std::uint64_t key() const { return scramble(set + static_cast<std::uint64_t>(city)); }
    bool operator<(const Node& other) const {
      return length < other.length || (length == other.length && set < other.set);
    }
  };

  struct Step {
    int parent;
    City city;
  };

  std::uint64_t key_of(City city) const { return keys_[city]; }

  void begin(const Shape& shape, int width, std::uint64_t seed) {
    width_ = width;
    words_ = shape.cities / 64 + 1;
    keys_.clear();
    for (City city = 0; city <= shape.cities; ++city) keys_.push_back(hash_in(seed, city));
    beam_.assign(1, {0, 0, 0, shape.first});
    bits_.assign(std::size_t{2} * words_, 0);
    for (City city = 0; city < shape.cities; ++city) {
      if (shape.order.before(city).empty()) flip(bits_.data(), city);
    }
    if (shape.first != shape.nowhere) visit(bits_.data(), shape.first, shape);
    steps_.clear();
    levels_.clear();
  }

  static void flip(std::uint64_t* set, City city) {
    set[city / 64] ^= std::uint64_t{1} << city % 64;
  }
  static bool has(const std::uint64_t* set, City city) {
    return (set[city / 64] >> city % 64 & 1) != 0;
  }

  /// A node's bits are the cities that are ready, and then those that it has visited.
  void visit(std::uint64_t* ready, City city, const Shape& shape) const {
    std::uint64_t* const visited = ready + words_;
    if (has(ready, city)) flip(ready, city);
    flip(visited, city);
    for (const City next : shape.order.after(city)) {
      if (std::ranges::all_of(shape.order.before(next),
                              [&](City own) { return has(visited, own); }) &&
          !has(visited, next))
        flip(ready, next);
    }
  }

  template <class See>
  void for_each_ready(int node, const See& see) const {
    for (int word = 0; word < words_; ++word) {
      for (std::uint64_t rest = bits_[std::size_t{2} * words_ * node + word]; rest != 0;
           rest &= rest - 1)
        see(64 * word + std::countr_zero(rest));
    }
  }

  void begin_level() {
    children_.clear();
    cutoff_ = unlimited;
    slots_.assign(std::bit_ceil(4U * width_), -1);
  }

  int& slot_of(const Node& node) {
    for (std::size_t place = node.key();; ++place) {
      int& slot = slots_[place & (slots_.size() - 1)];
      if (slot < 0 || (children_[slot].set == node.set && children_[slot].city == node.city))
        return slot;
    }
  }

  void offer(const Node& node) {
    int& slot = slot_of(node);
    if (slot >= 0) {
      if (node.length < children_[slot].length) children_[slot] = node;
      return;
    }
    slot = size_of(children_);
    children_.push_back(node);
    if (size_of(children_) < 2 * width_) return;
    cutoff_ = select_nth(children_, width_).length;
    children_.resize(width_);
    slots_.assign(slots_.size(), -1);
    for (int index = 0; index < width_; ++index) slot_of(children_[index]) = index;
  }

  /// The shortest come first, so that the next level soon has a tight cutoff.
  bool end_level(const Shape& shape) {
    sort(children_);
    children_.resize(std::min(size_of(children_), width_));
    const std::size_t size = std::size_t{2} * words_;
    next_bits_.clear();
    levels_.push_back(size_of(steps_));
    for (const Node& child : children_) {
      next_bits_.append({&bits_[size * child.parent], size});
      visit(next_bits_.end() - size, child.city, shape);
      steps_.push_back({child.parent, child.city});
    }
    bits_.swap(next_bits_);
    beam_.swap(children_);
    return !beam_.empty();
  }

  std::span<const City> best_route(const Shape& shape) {
    route_.clear();
    for (int level = size_of(levels_) - 1, node = 0; level >= 0; --level) {
      route_.push_back(steps_[levels_[level] + node].city);
      node = steps_[levels_[level] + node].parent;
    }
    if (shape.first != shape.nowhere) route_.push_back(shape.first);
    std::reverse(route_.begin(), route_.end());
    return route_;
  }

  int width_ = 0;
  int words_ = 0;
  Buffer<std::uint64_t> keys_;
  Buffer<Node> beam_;
  Buffer<Node> children_;
  Buffer<std::uint64_t> bits_;
  Buffer<std::uint64_t> next_bits_;
  /// A hash table of the children.
  Buffer<int> slots_;
  /// No child that is as long can be among the best.
  double cutoff_ = 0;
  Buffer<Step> steps_;
  /// Where each level's steps begin.
  Buffer<int> levels_;
  Buffer<City> route_;
};

}  // namespace subtour::detail
