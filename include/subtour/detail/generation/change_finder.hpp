#pragma once

#include <cstddef>
#include <span>

#include "subtour/detail/core/links.hpp"

namespace subtour::detail {

/// Finds where a child differs from its parents, so that a local search can start there.
class ChangeFinder {
 public:
  template <class View>
  void set_parents(const View& a, const View& b) {
    fill_links(a, first_);
    fill_links(b, second_);
  }

  /// The cities with an edge that not both parents have.
  template <class View>
  std::span<const City> unsettled(const View& child) {
    const int n = child.size();
    cities_.resize(n);
    int count = 0;
    for (int position = 0; position < n; ++position) {
      const City city = child[position];
      const auto is_shared = [&](City other) {
        return static_cast<int>(first_[city].has(other)) &
               static_cast<int>(second_[city].has(other));
      };
      cities_[count] = city;
      count += 1 - (is_shared(child[before(position, n)]) & is_shared(child[after(position, n)]));
    }
    return {cities_.data(), static_cast<std::size_t>(count)};
  }

 private:
  Buffer<Links> first_;
  Buffer<Links> second_;
  Buffer<City> cities_;
};

}  // namespace subtour::detail
