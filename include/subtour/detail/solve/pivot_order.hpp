#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/solve/callers_distances.hpp"

namespace subtour::detail {

/// Orders the cities as a space-filling curve would, from about log n distances for each. It halves
/// each part across the line between two far cities of it. All parts are halved before any is
/// again, so a stop leaves the whole order equally coarse.
template <class L>
class PivotOrder {
 public:
  [[gnu::cold]] explicit PivotOrder(const CallersDistances<L>& distances) : distances_(distances) {
    const int n = distances.size();
    for (City city = 0; city < n; ++city) items_.push_back({city, between(0, city)});
    for (parts_.push_back({0, n, 0}); size_of(parts_) < n / 2 && !must_stop(current_signal());) {
      halves_.clear();
      for (int part = 0; part < size_of(parts_); ++part) halve(part);
      parts_.swap(halves_);
    }
  }

  std::vector<City> route() const {
    std::vector<City> cities(items_.size());
    for (int place = 0; place < size_of(items_); ++place) cities[place] = items_[place].city;
    return cities;
  }

 private:
  struct Item {
    City city;
    /// From its part's pivot, and from the city that is to be the pivot of the other half.
    double from_pivot, from_other = 0;

    double projection() const {
      return product(from_pivot, std::abs(from_pivot)) - product(from_other, std::abs(from_other));
    }
  };

  struct Part {
    int first, end;
    City pivot;
  };

  /// A forbidden edge is merely long.
  double between(City from, City to) const {
    return from == to
               ? 0
               : std::clamp(static_cast<double>(distances_.distance(from, to)), -1e150, 1e150);
  }

  void halve(int index) {
    const Part part = parts_[index];
    const std::span<Item> items(&items_[part.first], part.end - part.first);
    if (items.size() < 3 || must_stop(current_signal())) return halves_.push_back(part);
    City other = items[0].city;
    double farthest = items[0].from_pivot;
    for (const Item& item : items) {
      if (item.from_pivot > farthest) other = item.city;
      farthest = std::max(farthest, item.from_pivot);
    }
    for (Item& item : items) item.from_other = between(other, item.city);
    const City last = (index > 0 ? halves_ : parts_).back().pivot;
    const City next = parts_[after(index, size_of(parts_))].pivot;
    const bool turns = between(last, other) + between(part.pivot, next) <
                       between(last, part.pivot) + between(other, next);
    if (must_stop(current_signal())) return halves_.push_back(part);

    for (Item& item : items) {
      if (turns) std::swap(item.from_pivot, item.from_other);
    }
    select_nth(items, items.size() / 2,
               [](const Item& a, const Item& b) { return a.projection() < b.projection(); });
    const int middle = part.first + size_of(items) / 2;
    for (int place = middle; place < part.end; ++place)
      items_[place].from_pivot = items_[place].from_other;
    halves_.push_back({part.first, middle, turns ? other : part.pivot});
    halves_.push_back({middle, part.end, turns ? part.pivot : other});
  }

  const CallersDistances<L>& distances_;
  Buffer<Item> items_;
  Buffer<Part> parts_;
  Buffer<Part> halves_;
};

}  // namespace subtour::detail
