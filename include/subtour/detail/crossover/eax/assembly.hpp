#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>
#include <span>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/crossover/eax/ab_cycles.hpp"
#include "subtour/detail/crossover/eax/loops.hpp"
#include "subtour/problem/neighbours.hpp"

namespace subtour::detail {

/// Builds EAX's children one after another as changes to one copy of A's links.
class Assembly {
 public:
  [[gnu::noinline]] void reserve(int n) {
    links_.reserve(n);
    longest_.reserve(n);
    saved_.resize(n);
    added_lengths_.reserve(n);
    removed_.reserve(std::size_t{8} * n);
    added_.reserve(std::size_t{8} * n);
    // Two cities for each edge of the E-set, and four for each join of two loops.
    touched_.reserve(std::size_t{4} * n);
    loops_.reserve(n);
  }

  void start(const LinkedTour& a) {
    a_ = &a;
    links_ = TourEditor::links(a);
    longest_ = TourEditor::longest_edges(a);
    touched_.clear();
  }

  /// Makes the child of an E-set, as `links`.
  template <class P>
  void build(const AbCycles& cycles, std::span<const int> e_set,
             const NeighbourLists<Length<P>>& lists, const P& problem) {
    restore();
    if (e_set.empty()) return;
    Length<P> gain = list_edges(cycles, e_set, problem).gain;
    loops_.assign(*a_, removed_, added_);
    exchange_cycles(cycles, e_set);
    while (loops_.count() > 1)
      join_smallest_loop(std::numeric_limits<Length<P>>::max(), gain, lists, problem);
  }

  const Buffer<Links>& links() const { return links_; }

  /// The child of an E-set as an edit of A. It has no gain if it is not likely to have any, or if
  /// `may_scan` refuses the number of cities that its joins would look at.
  template <class P, class MayScan>
  Edit<Length<P>> propose(const AbCycles& cycles, std::span<const int> e_set,
                          const NeighbourLists<Length<P>>& lists, const P& problem,
                          const MayScan& may_scan) {
    using L = Length<P>;
    if (e_set.empty()) return {};
    auto [gain, longest] = list_edges(cycles, e_set, problem);
    // A join seldom gains more than a part of the longest edge that the E-set added.
    if (gain < -longest * 2 / 5) return {};
    loops_.assign(*a_, removed_, added_);
    if (loops_.count() == 1) return {removed_, added_, gain};
    if (!may_scan(a_->size() - loops_.largest_size())) return {};
    restore();
    exchange_cycles(cycles, e_set);
    while (loops_.count() > 1) {
      const L hope = longest * std::min(loops_.count() - 2, 3) / 4;
      if (!join_smallest_loop(gain + hope, gain, lists, problem)) return {};
    }
    return gain > 0 ? to_edit(gain) : Edit<L>{};
  }

 private:
  /// Stands for the longest edge of a city in the loop, so that it fails every test of a partner.
  static float in_loop() { return -static_cast<float>(infinite_value()); }

  /// A larger loop has so many joins to choose from that most of its cities try few neighbours.
  static constexpr std::size_t small_loop = 16;
  static constexpr int few_neighbours = 4;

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

  struct Saved {
    City city;
    float longest;
  };

  void restore() {
    for (const City city : touched_) {
      links_[city] = TourEditor::links(*a_)[city];
      longest_[city] = TourEditor::longest_edges(*a_)[city];
    }
    touched_.clear();
  }

  template <class L>
  struct Balance {
    L gain;
    L longest_added;
  };

  template <class P>
  Balance<Length<P>> list_edges(const AbCycles& cycles, std::span<const int> e_set,
                                const P& problem) {
    std::size_t count = 0;
    for (const int index : e_set) count += cycles[index].size() / 2;
    removed_.resize(count);
    added_.resize(count);
    added_lengths_.resize(count);
    Balance<Length<P>> balance{};
    count = 0;
    for (const int index : e_set) {
      const auto cycle = cycles[index];
      City before = cycle.back();
      for (std::size_t place = 0; place < cycle.size(); place += 2, ++count) {
        const auto added = detail::distance(problem, before, cycle[place]);
        added_[count] = {before, cycle[place]};
        added_lengths_[count] = static_cast<float>(added);
        before = cycle[place + 1];
        removed_[count] = {cycle[place], before};
        balance.gain += detail::distance(problem, cycle[place], before) - added;
        balance.longest_added = std::max(balance.longest_added, std::abs(added));
      }
    }
    return balance;
  }

  /// A city's longest edge is only raised here, which keeps it a bound and costs no distance.
  void exchange_cycles(const AbCycles& cycles, std::span<const int> e_set) {
    int edge = 0;
    for (const int index : e_set) {
      const auto cycle = cycles[index];
      City previous = cycle[cycle.size() - 2];
      for (std::size_t place = 0; place < cycle.size(); place += 2, ++edge) {
        const auto [from, to] = added_[edge];
        links_[from].replace(previous, to);
        links_[to].replace(cycle[place + 1], from);
        longest_[from] = std::max(longest_[from], added_lengths_[edge]);
        longest_[to] = std::max(longest_[to], added_lengths_[edge]);
        previous = to;
      }
      touched_.append(cycle);
    }
  }

  /// Returns false if no join costs less than `limit`.
  template <class P>
  bool join_smallest_loop(Length<P> limit, Length<P>& gain, const NeighbourLists<Length<P>>& lists,
                          const P& problem) {
    const int loop = loops_.smallest();
    const auto join = cheapest_join(loop, limit, lists, problem);
    if (join.inside == no_city) return false;
    gain -= join.cost;
    make_join(join, problem);
    loops_.join(loop, join.outside);
    return true;
  }

  /// Compares the touched cities with A, since a join may undo part of the E-set.
  template <class L>
  Edit<L> to_edit(L gain) {
    removed_.resize(2 * touched_.size());
    added_.resize(2 * touched_.size());
    std::size_t removed = 0;
    std::size_t added = 0;
    for (const City city : touched_) {
      const Links old = TourEditor::links(*a_)[city];
      const Links now = std::exchange(links_[city], old);
      for (const int slot : {0, 1}) {
        removed_[removed] = {city, old.to[slot]};
        removed += static_cast<std::size_t>(city < old.to[slot]) &
                   static_cast<std::size_t>(!now.has(old.to[slot]));
        added_[added] = {city, now.to[slot]};
        added += static_cast<std::size_t>(city < now.to[slot]) &
                 static_cast<std::size_t>(!old.has(now.to[slot]));
      }
    }
    return {{removed_.data(), removed}, {added_.data(), added}, gain};
  }

  template <class P>
  void measure_touched(int first, const P& problem) {
    for (int index = first; index < size_of(touched_); ++index) {
      const City city = touched_[index];
      const auto [one, other] = links_[city].to;
      longest_[city] = static_cast<float>(
          std::max(detail::distance(problem, city, one), detail::distance(problem, city, other)));
    }
  }

  template <class P>
  void make_join(const Join<Length<P>>& join, const P& problem) {
    links_[join.inside].replace(join.inside_mate, join.outside);
    links_[join.outside].replace(join.outside_mate, join.inside);
    links_[join.inside_mate].replace(join.inside, join.outside_mate);
    links_[join.outside_mate].replace(join.outside, join.inside_mate);
    touched_.append(std::array{join.inside, join.inside_mate, join.outside, join.outside_mate});
    measure_touched(size_of(touched_) - 4, problem);
  }

  template <class P>
  Join<Length<P>> cheapest_join(int loop, Length<P> limit, const NeighbourLists<Length<P>>& lists,
                                const P& problem) {
    Saved* end = saved_.data();
    loops_.for_each_run(loop, [&](std::span<const City> run) {
      for (const City city : run) *end++ = {city, std::exchange(longest_[city], in_loop())};
    });
    const std::span<const Saved> cities(saved_.data(), end);
    Join<Length<P>> best{limit};
    scan_neighbours(cities, best, lists, problem);
    if (best.inside == no_city && limit == std::numeric_limits<Length<P>>::max())
      scan_widely(cities, best, problem);
    for (const auto [city, longest] : cities) longest_[city] = longest;
    return best;
  }

  /// Seen from the shorter of its two new edges, a join costs at least twice that edge less the
  /// longest edge at each end. The test of that needs no branch and dismisses nearly every pair.
  template <class P>
  void scan_neighbours(std::span<const Saved> cities, Join<Length<P>>& best,
                       const NeighbourLists<Length<P>>& lists, const P& problem) const {
    const bool has_choice = cities.size() > small_loop && lists.width() > few_neighbours;
    for (const auto [city, longest] : cities) {
      auto near = lists.cities(city);
      const float* distances = ListWriter<Length<P>>::rough_distances(lists, city);
      const float budget = static_cast<float>(best.cost) + longest;
      // Farther neighbours would need a longer edge than this city's, and few have one.
      if (has_choice && 2 * distances[few_neighbours] >= budget + longest)
        near = near.first(few_neighbours);
      for (unsigned promising = below_budget(near, distances, longest_.data(), budget);
           promising != 0; promising &= promising - 1) {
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
#if defined(__GNUC__) && defined(__SSE2__)
    using Four = float __attribute__((vector_size(16)));
    for (; k + 4 <= near.size(); k += 4) {
      Four across;
      std::memcpy(&across, distances + k, sizeof(across));
      const Four edges{longest[near[k]], longest[near[k + 1]], longest[near[k + 2]],
                       longest[near[k + 3]]};
      const auto below = across + across - edges < budget;
      unsigned signs = 0;
#ifdef __AVX__
      __asm__("vmovmskps {%1, %0|%0, %1}" : "=r"(signs) : "x"(below));
#else
      __asm__("movmskps {%1, %0|%0, %1}" : "=r"(signs) : "x"(below));
#endif
      bits |= signs << k;
    }
#endif
    for (; k < near.size(); ++k)
      bits |= static_cast<unsigned>(distances[k] + distances[k] - longest[near[k]] < budget) << k;
    return bits;
  }

  /// For a loop that holds all its cities' neighbours: a few of its cities against all others.
  template <class P>
  void scan_widely(std::span<const Saved> cities, Join<Length<P>>& best, const P& problem) const {
    for (std::size_t index = 0; index < cities.size(); index += cities.size() / 4 + 1) {
      const City city = cities[index].city;
      for (City other = 0; other < a_->size(); ++other) {
        if (longest_[other] != in_loop())
          try_joins(best, city, other, detail::distance(problem, city, other), problem);
      }
    }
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
        if (cost < best.cost) best = {cost, inside, inside_mates[slot], outside, outside_mate};
      }
    }
  }

  const LinkedTour* a_ = nullptr;
  Buffer<Links> links_;
  Buffer<float> longest_;
  Buffer<Saved> saved_;  // The loop under search.
  Buffer<Edge> removed_;
  Buffer<Edge> added_;
  Buffer<float> added_lengths_;
  Buffer<City> touched_;
  Loops loops_;
};

}  // namespace subtour::detail
