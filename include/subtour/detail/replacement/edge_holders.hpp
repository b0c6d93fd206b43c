#pragma once

#include <algorithm>
#include <cstddef>
#include <tuple>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/sort.hpp"

namespace subtour::detail {

/// For each edge of some tours, the tours that have it.
class EdgeHolders {
 public:
  /// `tour_at(index)` gives a view of each of `tours` tours.
  template <class TourAt>
  void assign(int tours, const TourAt& tour_at) {
    tours_ = tours;
    n_ = tour_at(0).size();
    holdings_.clear();
    for (int index = 0; index < tours; ++index) {
      const auto tour = tour_at(index);
      for (int position = 0; position < n_; ++position) {
        const City a = tour[position];
        const City b = tour[after(position, n_)];
        holdings_.push_back({std::min(a, b), std::max(a, b), index, position});
      }
    }
    detail::sort(holdings_, [](const Holding& x, const Holding& y) {
      return std::tie(x.low, x.high, x.tour) < std::tie(y.low, y.high, y.tour);
    });
    index_edges();
  }

  /// Counts the edges of a tour, and calls `f(holder, count before)` for each tour that has one.
  /// It leaves out the edges that all tours have.
  template <class F>
  void count(int tour, const F& f) {
    for (int position = 0; position < n_; ++position) {
      Holders& edge = edges_[edge_at_[place(tour, position)]];
      if (edge.size == tours_) continue;
      for (int index = 0; index < edge.size; ++index)
        f(holdings_[edge.first + index].tour, edge.count);
      ++edge.count;
    }
  }

 private:
  struct Holding {
    City low, high;
    int tour, position;
  };
  struct Holders {
    std::size_t first;
    int size, count;
  };

  std::size_t place(int tour, int position) const {
    return static_cast<std::size_t>(tour) * n_ + position;
  }

  void index_edges() {
    edges_.clear();
    edges_.reserve(holdings_.size());
    edge_at_.resize(holdings_.size());
    for (std::size_t index = 0; index < holdings_.size(); ++index) {
      const auto [low, high, tour, position] = holdings_[index];
      if (index == 0 || low != holdings_[index - 1].low || high != holdings_[index - 1].high)
        edges_.push_back({index, 0, 0});
      ++edges_.back().size;
      edge_at_[place(tour, position)] = edges_.size() - 1;
    }
  }

  int tours_ = 0;
  int n_ = 0;
  Buffer<Holding> holdings_;
  Buffer<Holders> edges_;
  Buffer<std::size_t> edge_at_;
};

}  // namespace subtour::detail
