#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "subtour/core/random.hpp"
#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/problem/metrics.hpp"

namespace subtour::detail {

/// Divides space into cells with about equally many cities, by a k-d split of a sample. The axes
/// are turned at random, so that the next division has other borders.
class Cells {
 public:
  struct Site {
    Point point;
    City city;
  };

  [[gnu::cold]] Cells(Buffer<Site> sample, int count, Rng& rng) : count_(count), splits_(count) {
    Box box;
    for (const Site& site : sample) box.include(site.point);
    axes_ = box.flattest_last();
    const double run = 0.01 + random_unit(rng);
    const double rise = 0.01 + random_unit(rng);
    cosine_ = run / root(square(run) + square(rise));
    sine_ = rise / root(square(run) + square(rise));
    for (Site& site : sample) site.point = turned(site.point);
    split(sample, 0, count, rng);
  }

  int cell_of(const Site& site) const {
    const Point point = turned(site.point);
    int first = 0;
    for (int end = count_; end - first > 1;) {
      const Split& own = splits_[(first + end) / 2];
      (Key{coordinate(point, own.axis), site.city} < own.key ? end : first) = (first + end) / 2;
    }
    return first;
  }

 private:
  /// The city's number divides coincident points.
  struct Key {
    double coordinate;
    City city;

    bool operator<(Key other) const {
      return coordinate != other.coordinate ? coordinate < other.coordinate : city < other.city;
    }
  };
  struct Split {
    int axis = 0;
    Key key{};
  };

  Point turned(const Point& point) const {
    const double x = coordinate(point, axes_[0]);
    const double y = coordinate(point, axes_[1]);
    return {product(x, cosine_) - product(y, sine_), product(x, sine_) + product(y, cosine_),
            coordinate(point, axes_[2])};
  }

  /// Divides some sites among the cells from `first` to before `end`.
  [[gnu::cold]] void split(std::span<Site> sites, int first, int end, Rng& rng) {
    if (end - first < 2 || sites.empty()) return;
    Box box;
    for (const Site& site : sites) box.include(site.point);
    const int axis =
        std::max({0, 1, 2}, [&](int a, int b) { return box.extent(a) < box.extent(b); });
    const auto key = [axis](const Site& site) {
      return Key{coordinate(site.point, axis), site.city};
    };
    const int middle = (first + end) / 2;
    // A little to one side, or every first border would pass through the same centre.
    const double share = (middle - first + product(random_unit(rng) - 0.5, 0.4)) / (end - first);
    const auto place = static_cast<std::size_t>(share * static_cast<double>(sites.size()));
    select_nth(sites, place, [&](const auto& a, const auto& b) { return key(a) < key(b); });
    splits_[middle] = {axis, key(sites[place])};
    split(sites.first(place), first, middle, rng);
    split(sites.subspan(place), middle, end, rng);
  }

  int count_;
  std::array<int, 3> axes_{};
  double cosine_ = 1;
  double sine_ = 0;
  /// At each cell but the first: the split between it and the cell before.
  Buffer<Split> splits_;
};

}  // namespace subtour::detail
