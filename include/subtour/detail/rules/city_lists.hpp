#pragma once

#include <span>

#include "subtour/core/tour.hpp"

namespace subtour::detail {

/// A list of cities for each index.
class CityLists {
 public:
  CityLists() = default;

  /// Each entry puts its city `b` into list `a`, in their order.
  CityLists(int count, std::span<const Edge> entries)
      : starts_(count + 2), cities_(entries.size()) {
    for (const Edge entry : entries) ++starts_[entry.a + 2];
    for (int index = 2; index < count + 2; ++index) starts_[index] += starts_[index - 1];
    for (const Edge entry : entries) cities_[starts_[entry.a + 1]++] = entry.b;
  }

  std::span<const City> operator[](int index) const {
    return {cities_.data() + starts_[index], cities_.data() + starts_[index + 1]};
  }
  bool empty() const { return cities_.empty(); }

 private:
  Buffer<int> starts_;
  Buffer<City> cities_;
};

}  // namespace subtour::detail
