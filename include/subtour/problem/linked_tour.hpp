#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/problem/problem.hpp"

namespace subtour {

namespace detail {
class TourEditor;
}

/// A tour with each city's position and neighbours at hand. The engine keeps its population in
/// this form for a crossover that proposes edits. It is a read-only `Tour`.
class LinkedTour {
 public:
  /// Copies a tour of this problem.
  template <Tour T, Problem P>
  void assign(const T& tour, const P& problem) {
    const int n = detail::cities_of(problem);
    detail::check_input(tour, n, "the tour");
    take_order(detail::view(tour));
    const auto order = detail::view(order_);
    auto incoming = n > 1 ? detail::distance(problem, order[n - 1], order[0]) : 0;
    for (int position = 0; position < n && n > 1; ++position) {
      const auto outgoing =
          detail::distance(problem, order[position], order[detail::after(position, n)]);
      longest_edge_[order[position]] = static_cast<float>(std::max(incoming, outgoing));
      incoming = outgoing;
    }
  }

  /// The number of cities.
  int size() const { return detail::size_of(order_); }
  /// The first city.
  const City* begin() const { return order_.data(); }
  /// Past the last city.
  const City* end() const { return order_.data() + order_.size(); }
  /// The city at a position.
  City operator[](int position) const { return order_[position]; }

  /// Where a city is in the tour.
  int position(City city) const { return positions_[city]; }
  /// The city after this one.
  City next(City city) const { return order_[detail::after(positions_[city], size())]; }
  /// The city before this one.
  City previous(City city) const { return order_[detail::before(positions_[city], size())]; }
  /// Whether two cities are neighbours, in either direction.
  bool has_edge(City a, City b) const { return links_[a].has(b); }

 private:
  template <class View>
  [[gnu::noinline]] void take_order(const View& tour) {
    order_.resize(tour.size());
    positions_.resize(tour.size());
    longest_edge_.resize(tour.size());
    const auto order = detail::view(order_);
    order.assign(tour);
    detail::fill_positions(order, positions_);
    detail::fill_links(order, links_);
    for (auto& links : links_) links.sort();
  }

  friend class detail::TourEditor;

  detail::Buffer<City> order_;
  detail::Buffer<int> positions_;
  detail::Buffer<detail::Links> links_;  // Lower neighbour first, so equal links are equal words.
  detail::Buffer<float> longest_edge_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
