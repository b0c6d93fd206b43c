#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/problem/neighbour_source.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"
#include "subtour/detail/regions/cells.hpp"
#include "subtour/detail/regions/division.hpp"

namespace subtour::detail {

/// Divides the edges of a tour among regions.
template <class P>
class Divider {
 public:
  Divider(std::span<const City> tour, const P& problem, Rng& rng)
      : tour_(tour), problem_(problem), rng_(rng), n_(size_of(tour)) {}

  [[gnu::cold]] Division divide(int cities, double share, NeighbourSource& neighbours) {
    Buffer<int> regions(n_);
    const int members = share < 1 ? keep_long_edges(regions, share) : n_;
    const int count = std::max((members + cities / 2) / cities, 1);
    if constexpr (LiesInSpace<P>) {
      assign_cells(regions, members, count);
    } else if (const auto* lists = neighbours.of(problem_)) {
      assign_by_growth(regions, *lists, count);
    } else {
      regions.assign(n_, no_region);
    }
    keep_inner_edges(regions);
    return {std::move(regions), count};
  }

 private:
  // Until `keep_inner_edges`, `regions` has the region of the city at each position.

  bool is_dummy(City city) const {
    if constexpr (requires { rules_of(problem_); }) {
      return rules_of(problem_).is_dummy(rules_of(problem_).city_of(city));
    } else {
      return false;
    }
  }

  bool is_fixed(City a, City b) const {
    if constexpr (requires { rules_of(problem_); }) {
      return rules_of(problem_).partners(a).has(b) || is_dummy(a) || is_dummy(b);
    } else {
      return false;
    }
  }

  double edge_length(int edge) const {
    return static_cast<double>(detail::distance(problem_, tour_[edge], tour_[after(edge, n_)]));
  }

  /// Keeps the ends of about this share of the edges. Each length is multiplied by a random
  /// factor, so that shorter edges are sometimes chosen too. Returns how many cities are kept.
  int keep_long_edges(Buffer<int>& regions, double share) {
    const auto weight = [&](int edge) {
      return edge_length(edge) / root(root(random_unit(rng_) + 0x1p-32));
    };
    Buffer<double> sample(std::min(n_, 1 << 16));
    for (double& value : sample) value = weight(random_below(rng_, n_));
    const double least = select_nth(sample, static_cast<int>((1 - share) * (size_of(sample) - 1)));
    regions.assign(n_, no_region);
    for (int edge = 0; edge < n_; ++edge) {
      if (weight(edge) >= least) regions[edge] = regions[after(edge, n_)] = 0;
    }
    return static_cast<int>(std::count(regions.begin(), regions.end(), 0));
  }

  void assign_cells(Buffer<int>& regions, int members, int count) {
    const auto is_member = [&](int position) {
      return regions[position] != no_region && !is_dummy(tour_[position]);
    };
    const auto site_at = [&](int position) {
      return Cells::Site{place_of(base_of(problem_), tour_[position]), tour_[position]};
    };
    Buffer<Cells::Site> sample;
    const int step = std::max(members / count / 64, 1);
    for (int position = 0, seen = 0; position < n_; ++position) {
      if (is_member(position) && seen++ % step == 0) sample.push_back(site_at(position));
    }
    const Cells cells(std::move(sample), count, rng_);
    constexpr int block = 1 << 16;
    const bool is_whole = in_parallel((n_ + block - 1) / block, [&](int index, int /*thread*/) {
      for (int position = index * block; position < std::min((index + 1) * block, n_); ++position)
        regions[position] = is_member(position) ? cells.cell_of(site_at(position)) : no_region;
    });
    if (!is_whole) regions.assign(n_, no_region);
  }

  /// Regions grow along neighbour lists from random cities, each by one city in its turn. One that
  /// is enclosed goes on from another random city.
  template <class L>
  void assign_by_growth(Buffer<int>& regions, const NeighbourLists<L>& lists, int count) {
    std::vector<City> seeds(tour_.begin(), tour_.end());
    subtour::shuffle(seeds, rng_);
    std::vector<int> owner(n_, no_region);
    std::vector<std::vector<City>> queues(count);
    std::vector<std::size_t> heads(count);
    for (int taken = 0; taken < n_; ++taken) {
      const int region = taken % count;
      std::vector<City>& queue = queues[region];
      while (heads[region] < queue.size() && owner[queue[heads[region]]] != no_region)
        ++heads[region];
      while (owner[seeds.back()] != no_region) seeds.pop_back();
      const City city = heads[region] < queue.size() ? queue[heads[region]] : seeds.back();
      owner[city] = region;
      queue.insert(queue.end(), lists.cities(city).begin(), lists.cities(city).end());
    }
    for (int position = 0; position < n_; ++position) {
      if (regions[position] != no_region) regions[position] = owner[tour_[position]];
    }
  }

  /// An edge is a region's if both its cities are, and no constraint binds it.
  void keep_inner_edges(Buffer<int>& regions) const {
    const int first = regions[0];
    for (int edge = 0; edge < n_; ++edge) {
      const int next = edge + 1 < n_ ? regions[edge + 1] : first;
      if (regions[edge] != next || is_fixed(tour_[edge], tour_[after(edge, n_)]))
        regions[edge] = no_region;
    }
  }

  std::span<const City> tour_;
  const P& problem_;
  Rng& rng_;
  int n_;
};

}  // namespace subtour::detail
