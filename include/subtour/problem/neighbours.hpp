#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/problem/problem.hpp"

namespace subtour {

/// Which cities an operator considers joining a city to.
struct Neighbourhood {
  /// The length of each city's list.
  int count = 10;
  /// Whether some places go to near cities in other directions, so that lists leave clusters.
  /// Otherwise a list holds exactly the nearest cities.
  bool spread = true;

  friend bool operator==(const Neighbourhood&, const Neighbourhood&) = default;
};

namespace detail {
template <class L>
class ListWriter;
}

/// For each city a list of near cities, nearest first; of equals, the lower city first.
template <class L>
class NeighbourLists {
 public:
  /// The length of every list: the neighbourhood's count, or n - 1 if that is less.
  int width() const { return width_; }
  /// The neighbours of a city, nearest first.
  std::span<const City> cities(City city) const { return {cities_.data() + row(city), row(1)}; }
  /// The distance to each of those.
  std::span<const L> distances(City city) const { return {distances_.data() + row(city), row(1)}; }

 private:
  friend class detail::ListWriter<L>;

  std::size_t row(City city) const {
    return static_cast<std::size_t>(city) * static_cast<std::size_t>(width_);
  }

  int width_ = 0;
  detail::Buffer<City> cities_;
  detail::Buffer<L> distances_;
  detail::Buffer<float> rough_;
};

namespace detail {

inline Neighbourhood checked(Neighbourhood neighbourhood) {
  checked_at_least(neighbourhood.count, 1, "the number of neighbours");
  return neighbourhood;
}

/// The length of an edge that a move is about to add. Its list may be older than the distances.
template <class P>
[[gnu::always_inline]] inline Length<P> confirmed(Length<P> listed, const P& problem, City a,
                                                  City b) {
  if constexpr (MayChange<P>) {
    return detail::distance(problem, a, b);
  } else {
    return listed;
  }
}

/// Fills neighbour lists one city at a time: `start`, then `add` until `full`.
template <class L>
class ListWriter {
 public:
  [[gnu::noinline]] ListWriter(NeighbourLists<L>& lists, int n, int count) : lists_(&lists) {
    lists.width_ = std::min(count, n - 1);
    lists.cities_.resize_for_overwrite(lists.row(n));
    lists.distances_.resize_for_overwrite(lists.row(n));
    lists.rough_.resize_for_overwrite(lists.row(n));
  }

  /// A city's distances in single precision, for tests that take several at once.
  static const float* rough_distances(const NeighbourLists<L>& lists, City city) {
    return lists.rough_.data() + lists.row(city);
  }

  /// Makes the nearest of all cities the first of a full list, which drops its last if need be.
  static void lead(NeighbourLists<L>& lists, City city, City leader, L distance) {
    ListWriter writer(lists);
    writer.start(city);
    if (writer.cities_[0] == leader) return;
    writer.filled_ = writer.width() - 1;
    writer.add(leader, distance);
  }

  /// Gives a neighbour its new distance. One that is not listed takes the last place if it is
  /// nearer.
  static void update(NeighbourLists<L>& lists, City city, City other, L distance) {
    ListWriter writer(lists);
    writer.start(city);
    const int last = writer.width() - 1;
    int place =
        static_cast<int>(std::find(writer.cities_, writer.cities_ + last, other) - writer.cities_);
    if (writer.cities_[place] != other && distance >= writer.distances_[last]) return;
    for (; place < last; ++place) {
      writer.cities_[place] = writer.cities_[place + 1];
      writer.distances_[place] = writer.distances_[place + 1];
    }
    writer.filled_ = last;
    writer.add(other, distance);
  }

  int width() const { return lists_->width_; }
  bool full() const { return filled_ == width(); }

  void start(City city) {
    cities_ = lists_->cities_.data() + lists_->row(city);
    distances_ = lists_->distances_.data() + lists_->row(city);
    filled_ = 0;
  }

  /// Whether `add` may be called with this city.
  bool lacks(City city) const {
    bool is_new = !full();
    for (int place = 0; place < filled_; ++place) is_new &= cities_[place] != city;
    return is_new;
  }

  [[gnu::noinline]] void add(City city, L distance) {
    int place = filled_++;
    for (; place > 0 &&
           std::pair(distance, city) < std::pair(distances_[place - 1], cities_[place - 1]);
         --place) {
      cities_[place] = cities_[place - 1];
      distances_[place] = distances_[place - 1];
    }
    cities_[place] = city;
    distances_[place] = distance;
    if (!full()) return;
    float* rough = lists_->rough_.data() + (cities_ - lists_->cities_.data());
    for (int k = 0; k < filled_; ++k) rough[k] = static_cast<float>(distances_[k]);
  }

 private:
  explicit ListWriter(NeighbourLists<L>& lists) : lists_(&lists) {}

  NeighbourLists<L>* lists_;
  City* cities_ = nullptr;
  L* distances_ = nullptr;
  int filled_ = 0;
};

}  // namespace detail
}  // namespace subtour

#include "subtour/detail/host/end.inc"
