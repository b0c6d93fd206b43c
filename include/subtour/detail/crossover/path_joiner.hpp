#pragma once

#include <utility>

#include "subtour/construction/nearest_neighbour.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/core/unvisited.hpp"

namespace subtour::detail {

/// Collects the edges that a child inherits, and joins the paths that they form into a tour.
class PathJoiner {
 public:
  void reserve(int n) {
    links_.reserve(n);
    far_end_.reserve(n);
    ends_.reserve(n);
  }

  void reset(int n) {
    links_.assign(n, {});
    far_end_.resize(n);
    view(far_end_).set_identity();
  }

  /// Adds an edge between the ends of two paths, unless they are one path. Returns whether it did.
  bool add(City a, City b) {
    const City far_a = far_end_[a];
    const City far_b = far_end_[b];
    if (far_a == b) return false;
    links_[a].replace(no_city, b);
    links_[b].replace(no_city, a);
    far_end_[far_a] = far_b;
    far_end_[far_b] = far_a;
    return true;
  }

  /// Starts at a random end, and from each path goes on to the nearest end of an unused one.
  template <class View, class P, class G>
  void write(const View& child, const P& problem, G& rng) {
    ends_.reset(child.size());
    for (City city = 0; city < child.size(); ++city) {
      if (!links_[city].has(no_city)) ends_.take(city);
    }
    int position = 0;
    for (City first = ends_.random(rng);;) {
      const City last = far_end_[first];
      ends_.take(first);
      if (last != first) ends_.take(last);
      for (City previous = no_city, city = first; city != no_city;) {
        child.set(position++, city);
        previous = std::exchange(city, links_[city].other_than(previous));
      }
      if (ends_.count() == 0) return;
      first = ends_.nearest(last, problem);
      if (first == no_city) first = ends_.random(rng);
    }
  }

 private:
  Buffer<Links> links_;
  /// For an end, the other end of its path.
  Buffer<City> far_end_;
  UnvisitedCities ends_;
};

}  // namespace subtour::detail
