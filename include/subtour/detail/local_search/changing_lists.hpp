#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "subtour/problem/neighbours.hpp"

namespace subtour::detail {

/// Neighbour lists for nodes that come and go. A place that is not in use has a distance at which
/// no search looks.
template <class L>
class ChangingLists {
 public:
  static constexpr int width = 8;
  static constexpr L unused = std::numeric_limits<L>::max();

  const NeighbourLists<L>& lists() const { return lists_; }

  std::span<const City> of(City node) const {
    const std::span<const L> distances = lists_.distances(node);
    return lists_.cities(node).first(std::find(distances.begin(), distances.end(), unused) -
                                     distances.begin());
  }

  /// Gives a node an empty list.
  void open(City node) {
    listed_by_.resize(std::max<std::size_t>(listed_by_.size(), node + 1));
    ListWriter writer(lists_, std::max(size_of(listed_by_), width + 1), width);
    for (writer.start(node); !writer.full();) writer.add(node, unused);
  }

  /// Each of the two takes the other, if that is near enough.
  void offer(City one, City other, L distance) {
    take(one, other, distance);
    take(other, one, distance);
  }

  /// Takes a node off all lists, and adds to `shortened` those that had it.
  void close(City node, Buffer<City>& shortened) {
    for (const City holder : listed_by_[node]) {
      if (!has(holder, node)) continue;
      ListWriter<L>::update(lists_, holder, node, unused);
      shortened.push_back(holder);
    }
    listed_by_[node].clear();
    open(node);
  }

 private:
  void take(City node, City near, L distance) {
    if (distance >= lists_.distances(node).back() || has(node, near)) return;
    ListWriter<L>::update(lists_, node, near, distance);
    Buffer<City>& holders = listed_by_[near];
    const bool is_long = size_of(holders) > 4 * width;
    holders.erase_if(
        [&](City holder) { return holder == node || (is_long && !has(holder, near)); });
    holders.push_back(node);
  }

  bool has(City node, City near) const { return std::ranges::count(of(node), near) > 0; }

  NeighbourLists<L> lists_;
  /// For each node, at least all those that list it.
  std::vector<Buffer<City>> listed_by_;
};

}  // namespace subtour::detail
