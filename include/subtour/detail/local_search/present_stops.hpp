#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

#include "subtour/detail/core/shortlist.hpp"
#include "subtour/detail/local_search/changing_lists.hpp"
#include "subtour/detail/local_search/route_legs.hpp"

namespace subtour::detail {

/// The stops of a `DynamicTour`, as a problem of nodes with neighbour lists. A stop has a slot,
/// which is one node or, with a direction, its arrival and its departure.
template <class P>
class PresentStops : public HasFixedDistances {
  using L = Length<P>;

 public:
  static constexpr int twin_bit = static_cast<int>(RouteLegs<P>::are_directed);

  explicit PresentStops(const P& problem) : legs(problem) {}

  int size() const { return size_of(cities_) << twin_bit; }
  City city_of(City node) const { return cities_[node >> twin_bit]; }
  static bool is_arrival(City node) { return (node & twin_bit) == 0; }
  const ChangingLists<L>& near() const { return near_; }

  L distance(City a, City b) const {
    if constexpr (twin_bit == 0) {
      return between(cities_[a], cities_[b]);
    } else {
      if (is_arrival(a) == is_arrival(b)) return legs.barred;
      if (is_arrival(a)) std::swap(a, b);
      return a == (b ^ 1) ? -legs.barred : legs(city_of(a), city_of(b));
    }
  }

  /// Returns its first node. If a distance throws, nothing has changed.
  City enter(City city) {
    if (vacant_.empty()) {
      vacant_.push_back(size_of(cities_));
      cities_.push_back(absent);
      seen_.resize(size());
    }
    const int slot = vacant_.back();
    const City first = slot << twin_bit;
    for (int side = 0; side <= twin_bit; ++side) find_nearest(city, first + side, nearest_[side]);
    cities_[slot] = city;
    vacant_.pop_back();
    for (int side = 0; side <= twin_bit; ++side) {
      near_.open(first + side);
      for (const auto& entry : nearest_[side].entries())
        near_.offer(first + side, entry.item, entry.key);
    }
    return first;
  }

  /// The lists that had its nodes are filled up from those of their other entries.
  void leave(City first) {
    shortened_.clear();
    for (int side = 0; side <= twin_bit; ++side) near_.close(first + side, shortened_);
    cities_[first >> twin_bit] = absent;
    vacant_.push_back(first >> twin_bit);
    for (const City node : shortened_) refill(node);
  }

  RouteLegs<P> legs;

 private:
  static constexpr City absent = -2;
  /// Up to here a look at all stops is as cheap as a search.
  static constexpr int few = 200;

  L between(City from, City to) const {
    return twin_bit == 0 && std::min(from, to) == no_city ? std::min(legs(from, to), legs(to, from))
                                                          : legs(from, to);
  }

  bool may_join(City node, City other) const {
    return city_of(other) != absent && other >> twin_bit != node >> twin_bit;
  }

  /// Walks from a sample to ever nearer nodes. If those are not as near to the new one as to each
  /// other, the distances have no geometry here, and it looks at all.
  void find_nearest(City city, City node, Shortlist<L>& nearest) {
    const int slots = size_of(cities_);
    nearest.reset(ChangingLists<L>::width + 2);
    search_ += 2;
    const auto look_at = [&](City other) {
      if (seen_[other] >= search_ || !may_join(node, other)) return;
      seen_[other] = search_;
      nearest.offer(
          is_arrival(node) ? between(city_of(other), city) : between(city, city_of(other)), other);
    };
    const auto look_at_each = [&](int stride) {
      for (int slot = 0; slot < slots; slot += stride)
        look_at(slot << twin_bit | (~node & twin_bit));
    };
    look_at_each(slots <= few ? 1 : static_cast<int>(std::sqrt(slots)));
    if (slots <= few) return;
    for (int place = 0; place < size_of(nearest.entries()); ++place) {
      const City next = nearest.entries()[place].item;
      if (std::exchange(seen_[next], search_ + 1) > search_) continue;
      for (const City beyond : near_.of(next)) look_at(beyond ^ twin_bit);
      place = -1;
    }
    const auto found = nearest.entries();
    if (found.size() < 3 || near_.of(found[2].item).empty() ||
        found[2].key > near_.lists().distances(found[2].item)[near_.of(found[2].item).size() - 1])
      look_at_each(1);
  }

  void refill(City node) {
    search_ += 2;
    beyond_.clear();
    for (const City next : near_.of(node)) seen_[next] = search_;
    for (const City next : near_.of(node).first(std::min<std::size_t>(near_.of(node).size(), 3)))
      beyond_.append(near_.of(next));
    for (const City beyond : beyond_) {
      const City other = beyond ^ twin_bit;
      if (std::exchange(seen_[other], search_) < search_ && may_join(node, other))
        near_.offer(node, other, distance(node, other));
    }
  }

  /// Of each slot.
  Buffer<City> cities_;
  Buffer<int> vacant_;
  ChangingLists<L> near_;
  std::array<Shortlist<L>, 2> nearest_;
  /// The last search that looked at each node, or one more if that also looked at its list.
  Buffer<std::int64_t> seen_;
  std::int64_t search_ = 0;
  Buffer<City> shortened_;
  Buffer<City> beyond_;
};

}  // namespace subtour::detail
