#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/crossover/eax/loops.hpp"
#include "subtour/detail/host/lanes.hpp"
#include "subtour/problem/neighbours.hpp"

namespace subtour::detail {

/// Replaces the edges from `inside` and `outside` to their mates by one between them and one
/// between the mates.
template <class L>
struct Join {
  L cost;
  City inside = no_city;
  City inside_mate = no_city;
  City outside = no_city;
  City outside_mate = no_city;
};

/// Finds the cheapest way to join a loop of a child to another. A loop may be searched at all its
/// cities, or only at the ends of the parents' subtours. Those are few, and nearly all cheap joins
/// are there, since the parents differ where a tour has a choice.
class JoinSearch {
 public:
  struct Rules {
    /// A loop with more cities is searched only at ends.
    int largest_whole_loop = std::numeric_limits<int>::max();
    /// If it is given, the edges that A shares with this parent stay.
    const LinkedTour* keeps_shared_with = nullptr;
  };

  void reserve(int n) {
    longest_.reserve(n);
    if (size_of(longest_at_end_) < n) longest_at_end_.resize(n, excluded());
    ends_.reserve(n);
    end_bits_.reserve(n / 64 + 1);
    saved_.resize_for_overwrite(n);
  }

  /// `links` are the child's, as it changes.
  void start(const LinkedTour& a, const Buffer<Links>& links, std::span<const City> ends,
             Rules rules) {
    a_ = &a;
    links_ = links.data();
    rules_ = rules;
    longest_ = TourEditor::longest_edges(a);
    for (const City city : ends_) longest_at_end_[city] = excluded();
    ends_.clear();
    unmarked_ends_ = ends;
  }

  /// No edge of the city is longer than this.
  float longest(City city) const { return longest_[city]; }

  void set_longest(City city, float length) {
    longest_[city] = length;
    longest_at_end_[city] = longest_at_end_[city] == excluded() ? excluded() : length;
  }

  /// It has no cities if no join costs less than `limit`.
  template <class P>
  Join<Length<P>> cheapest(const Loops& loops, int loop, Length<P> limit,
                           const NeighbourLists<Length<P>>& lists, const P& problem) {
    const bool is_whole = loops.size(loop) <= rules_.largest_whole_loop;
    if (!is_whole && ends_.empty()) mark_ends();
    float* const longest = (is_whole ? longest_ : longest_at_end_).data();
    Saved* last = saved_.data();
    const auto exclude = [&](int position) {
      const City city = (*a_)[position];
      *last++ = {city, std::exchange(longest[city], excluded())};
    };
    loops.for_each_run(loop, [&](int first, int end) {
      if (!is_whole) return for_each_end(first, end, exclude);
      for (int position = first; position < end; ++position) exclude(position);
    });
    const std::span<const Saved> cities(saved_.data(), last);

    Join<Length<P>> best{limit};
    scan_neighbours(cities, longest, best, lists, problem);
    if (best.inside == no_city && limit == std::numeric_limits<Length<P>>::max())
      scan_widely(cities, longest, best, problem);
    for (const Saved saved : cities) longest[saved.city] = saved.longest;
    return best;
  }

 private:
  /// A larger loop has so many joins to choose from that most of its cities try few neighbours.
  static constexpr std::size_t small_loop = 16;
  static constexpr int few_neighbours = 4;

  struct Saved {
    City city;
    float longest;
  };

  /// Stands for the longest edge of a city that is no partner, so that it fails every test.
  static float excluded() { return -static_cast<float>(infinite_value()); }

  /// It is put off until the first large loop, since many matings have none.
  void mark_ends() {
    ends_.append(std::exchange(unmarked_ends_, {}));
    end_bits_.assign(a_->size() / 64 + 1, 0);
    for (const City city : ends_) {
      const auto position = static_cast<unsigned>(a_->position(city));
      end_bits_[position / 64] |= std::uint64_t{1} << (position % 64);
      longest_at_end_[city] = longest_[city];
    }
  }

  template <class Visit>
  void for_each_end(int first, int end, const Visit& visit) const {
    std::uint64_t mask = ~std::uint64_t{0} << (first % 64);
    for (int word = first / 64; 64 * word < end; ++word, mask = ~std::uint64_t{0}) {
      if (word == end / 64) mask &= (std::uint64_t{1} << (end % 64)) - 1;
      for (std::uint64_t bits = end_bits_[word] & mask; bits != 0; bits &= bits - 1)
        visit(64 * word + std::countr_zero(bits));
    }
  }

  /// Seen from the shorter of its two new edges, a join costs at least twice that edge less the
  /// longest edge at each end. The test of that needs no branch and dismisses nearly every pair.
  template <class P>
  void scan_neighbours(std::span<const Saved> cities, const float* longest, Join<Length<P>>& best,
                       const NeighbourLists<Length<P>>& lists, const P& problem) const {
    const bool has_choice = cities.size() > small_loop && lists.width() > few_neighbours;
    for (const auto [city, own] : cities) {
      auto near = lists.cities(city);
      const float* distances = ListWriter<Length<P>>::rough_distances(lists, city);
      const float budget = static_cast<float>(best.cost) + own;
      // Farther neighbours would need a longer edge than this city's, and few have one.
      if (has_choice && 2 * distances[few_neighbours] >= budget + own)
        near = near.first(few_neighbours);
      for (unsigned promising = below_budget(near, distances, longest, budget); promising != 0;
           promising &= promising - 1) {
        const int k = std::countr_zero(promising);
        try_joins(best, city, near[k], lists.distances(city)[k], problem);
      }
    }
  }

  /// A bit for each neighbour whose doubled distance, less its longest edge, is below the budget.
  static unsigned below_budget(std::span<const City> near, const float* distances,
                               const float* longest, float budget) {
    unsigned bits = 0;
    std::size_t k = 0;
    for (; k + 4 <= near.size(); k += 4) {
      const std::array edges{longest[near[k]], longest[near[k + 1]], longest[near[k + 2]],
                             longest[near[k + 3]]};
      bits |= four_doubled_below(distances + k, edges, budget) << k;
    }
    for (; k < near.size(); ++k)
      bits |= static_cast<unsigned>(distances[k] + distances[k] - longest[near[k]] < budget) << k;
    return bits;
  }

  /// For a loop that holds all its cities' neighbours: a few of its cities against all others.
  template <class P>
  void scan_widely(std::span<const Saved> cities, const float* longest, Join<Length<P>>& best,
                   const P& problem) const {
    const std::size_t stride = cities.size() / 4 + 1;
    for (std::size_t index = 0; index < cities.size();
         index += best.inside == no_city ? 1 : stride) {
      const City city = cities[index].city;
      for (City other = 0; other < a_->size(); ++other) {
        if (longest[other] != excluded())
          try_joins(best, city, other, detail::distance(problem, city, other), problem);
      }
    }
  }

  bool must_stay(City city, City mate) const {
    const LinkedTour* const b = rules_.keeps_shared_with;
    return b != nullptr && a_->has_edge(city, mate) && b->has_edge(city, mate);
  }

  template <class P>
  void try_joins(Join<Length<P>>& best, City inside, City outside, Length<P> across,
                 const P& problem) const {
    const auto edge = [&](City from, City to) { return detail::distance(problem, from, to); };
    const auto inside_mates = links_[inside].to;
    const auto outside_mates = links_[outside].to;
    const std::array<Length<P>, 2> inside_edges{edge(inside, inside_mates[0]),
                                                edge(inside, inside_mates[1])};
    for (const City outside_mate : outside_mates) {
      const Length<P> partial = across - edge(outside, outside_mate);
      for (const int slot : {0, 1}) {
        const Length<P> cost =
            partial - inside_edges[slot] + edge(inside_mates[slot], outside_mate);
        if (cost < best.cost && !must_stay(inside, inside_mates[slot]) &&
            !must_stay(outside, outside_mate))
          best = {cost, inside, inside_mates[slot], outside, outside_mate};
      }
    }
  }

  const LinkedTour* a_ = nullptr;
  const Links* links_ = nullptr;
  Rules rules_;
  Buffer<float> longest_;
  Buffer<float> longest_at_end_;
  std::span<const City> unmarked_ends_;
  Buffer<City> ends_;
  /// By their positions in A.
  Buffer<std::uint64_t> end_bits_;
  /// The loop under search.
  Buffer<Saved> saved_;
};

}  // namespace subtour::detail
