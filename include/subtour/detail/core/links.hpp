#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

inline constexpr City no_city = -1;

/// A city's two neighbours in a tour.
struct Links {
  std::array<City, 2> to{no_city, no_city};

  bool has(City city) const {
    return (static_cast<int>(to[0] == city) | static_cast<int>(to[1] == city)) != 0;
  }
  City other_than(City city) const { return to[0] ^ to[1] ^ city; }
  void replace(City old_city, City new_city) { to[static_cast<int>(to[0] != old_city)] = new_city; }
  /// Empties a slot that is in use, and returns what it held: `no_city` if none is.
  City take() { return std::exchange(to[static_cast<int>(to[1] > to[0])], no_city); }

  void sort() { to = {std::min(to[0], to[1]), std::max(to[0], to[1])}; }
};

/// Gives each city its predecessor in `to[0]` and its successor in `to[1]`.
template <class View>
void fill_links(const View& tour, Buffer<Links>& links) {
  const int n = tour.size();
  links.resize(n);
  City previous = tour[n - 1];
  City city = tour[0];
  for (int position = 1; position < n; ++position) {
    const City next = tour[position];
    links[city].to = {previous, next};
    previous = city;
    city = next;
  }
  links[city].to = {previous, tour[0]};
}

/// Writes the cycle from `first`, going on to `second` if the two are linked.
template <class View>
void follow_links(const Buffer<Links>& links, City first, City second, const View& tour) {
  City previous = links[first].has(second) ? links[first].other_than(second) : links[first].to[0];
  City city = first;
  for (int position = 0, n = tour.size(); position < n; ++position) {
    tour.set(position, city);
    previous = std::exchange(city, links[city].other_than(previous));
  }
}

}  // namespace subtour::detail
