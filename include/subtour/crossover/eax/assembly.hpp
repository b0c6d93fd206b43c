#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "subtour/crossover/eax/ab_cycles.hpp"
#include "subtour/crossover/eax/loops.hpp"
#include "subtour/problem/neighbours.hpp"

namespace subtour::detail {

/// Builds EAX's children one after another as changes to one copy of A's links.
class Assembly {
 public:
  void reserve(int n) {
    links_.reserve(n);
    longest_.reserve(n);
    saved_.reserve(n);
    removed_.reserve(n);
    added_.reserve(n);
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

  /// Makes the child of an E-set and returns true. If `must_gain`, it may give up on a child that
  /// will not be shorter than A.
  template <class P>
  bool build(const AbCycles& cycles, std::span<const int> e_set, bool must_gain, Length<P>& gain,
             const NeighbourLists<Length<P>>& lists, const P& problem) {
    restore();
    gain = exchange_cycles(cycles, e_set, problem);
    if (e_set.empty()) return true;
    loops_.assign(*a_, removed_, added_);
    if (loops_.count() > 1) measure_touched(0, problem);
    while (loops_.count() > 1) {
      const int loop = loops_.smallest();
      const bool is_last_chance = must_gain && loops_.count() == 2;
      const auto join = cheapest_join(loop, is_last_chance, gain, lists, problem);
      if (join.inside == no_city) return false;
      gain -= join.cost;
      make_join(join, problem);
      loops_.join(loop, join.outside);
    }
    return true;
  }

  const std::vector<Links>& links() const { return links_; }

  /// The last child as an edit of A. It is the last thing to ask of that child.
  template <class L>
  Edit<L> to_edit(L gain) {
    removed_.clear();
    added_.clear();
    for (const City city : touched_) {
      const Links old = TourEditor::links(*a_)[city];
      const Links now = std::exchange(links_[city], old);
      for (const int slot : {0, 1}) {
        if (city < old.to[slot] && !now.has(old.to[slot])) removed_.push_back({city, old.to[slot]});
        if (city < now.to[slot] && !old.has(now.to[slot])) added_.push_back({city, now.to[slot]});
      }
    }
    return {removed_, added_, gain};
  }

 private:
  /// Stands for the longest edge of a city in the loop, so that it fails every test of a partner.
  static constexpr float in_loop = -std::numeric_limits<float>::infinity();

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

  void restore() {
    for (const City city : touched_) {
      links_[city] = TourEditor::links(*a_)[city];
      longest_[city] = TourEditor::longest_edges(*a_)[city];
    }
    touched_.clear();
  }

  template <class P>
  Length<P> exchange_cycles(const AbCycles& cycles, std::span<const int> e_set, const P& problem) {
    removed_.clear();
    added_.clear();
    Length<P> gain = 0;
    for (const int index : e_set) {
      const auto cycle = cycles[index];
      City before = cycle.back();
      for (int place = 0, size = size_of(cycle); place < size; place += 2) {
        const City one = cycle[place];
        const City other = cycle[place + 1];
        links_[one].replace(other, before);
        links_[other].replace(one, cycle[after(place + 1, size)]);
        removed_.push_back({one, other});
        added_.push_back({before, one});
        gain += detail::distance(problem, one, other) - detail::distance(problem, before, one);
        before = other;
      }
      touched_.insert(touched_.end(), cycle.begin(), cycle.end());
    }
    return gain;
  }

  template <class P>
  void measure_touched(int first, const P& problem) {
    for (int index = first; index < size_of(touched_); ++index) {
      const City city = touched_[index];
      const auto [one, other] = links_[city].to;
      longest_[city] = static_cast<float>(std::max(detail::distance(problem, city, one), detail::distance(problem, city, other)));
    }
  }

  template <class P>
  void make_join(const Join<Length<P>>& join, const P& problem) {
    links_[join.inside].replace(join.inside_mate, join.outside);
    links_[join.outside].replace(join.outside_mate, join.inside);
    links_[join.inside_mate].replace(join.inside, join.outside_mate);
    links_[join.outside_mate].replace(join.outside, join.inside_mate);
    touched_.insert(touched_.end(), {join.inside, join.inside_mate, join.outside, join.outside_mate});
    measure_touched(size_of(touched_) - 4, problem);
  }

  template <class P>
  Join<Length<P>> cheapest_join(int loop, bool is_last_chance, Length<P> gain, const NeighbourLists<Length<P>>& lists, const P& problem) {
    saved_.resize(loops_.size(loop));
    int index = 0;
    loops_.for_each_run(loop, [&](std::span<const City> run) {
      for (const City city : run) saved_[index++] = {city, std::exchange(longest_[city], in_loop)};
    });
    Join<Length<P>> best{is_last_chance ? gain : std::numeric_limits<Length<P>>::max()};
    scan_neighbours(best, lists, problem);
    if (best.inside == no_city && !is_last_chance) scan_widely(best, problem);
    for (const auto [city, longest] : saved_) longest_[city] = longest;
    return best;
  }

  /// Seen from the shorter of its two new edges, a join costs at least twice that edge less the
  /// longest edge at each end. The test of that needs no branch and dismisses nearly every pair.
  template <class P>
  void scan_neighbours(Join<Length<P>>& best, const NeighbourLists<Length<P>>& lists, const P& problem) const {
    const int width = lists.width();
    for (const auto [city, longest] : saved_) {
      const City* near = lists.cities(city).data();
      const Length<P>* distances = lists.distances(city).data();
      const float budget = static_cast<float>(best.cost) + longest;
      unsigned promising = 0;
      for (int k = 0; k < width; ++k) {
        promising |= static_cast<unsigned>(2 * static_cast<float>(distances[k]) - longest_[near[k]] < budget) << k;
      }
      for (; promising != 0; promising &= promising - 1) {
        const int k = std::countr_zero(promising);
        try_joins(best, city, near[k], distances[k], problem);
      }
    }
  }

  /// For a loop that holds all its cities' neighbours: a few of its cities against all others.
  template <class P>
  void scan_widely(Join<Length<P>>& best, const P& problem) const {
    for (int index = 0; index < size_of(saved_); index += size_of(saved_) / 4 + 1) {
      const City city = saved_[index].city;
      for (City other = 0; other < a_->size(); ++other) {
        if (longest_[other] != in_loop) try_joins(best, city, other, detail::distance(problem, city, other), problem);
      }
    }
  }

  template <class P>
  void try_joins(Join<Length<P>>& best, City inside, City outside, Length<P> across, const P& problem) const {
    const auto edge = [&](City from, City to) { return detail::distance(problem, from, to); };
    const auto inside_mates = links_[inside].to;
    const auto outside_mates = links_[outside].to;
    const std::array<Length<P>, 2> inside_edges{edge(inside, inside_mates[0]), edge(inside, inside_mates[1])};
    for (const City outside_mate : outside_mates) {
      const Length<P> partial = across - edge(outside, outside_mate);
      for (const int slot : {0, 1}) {
        const Length<P> cost = partial - inside_edges[slot] + edge(inside_mates[slot], outside_mate);
        if (cost < best.cost) best = {cost, inside, inside_mates[slot], outside, outside_mate};
      }
    }
  }

  struct Saved {
    City city;
    float longest;
  };

  const LinkedTour* a_ = nullptr;
  std::vector<Links> links_;
  std::vector<float> longest_;
  std::vector<Saved> saved_;  // The loop under search.
  std::vector<Edge> removed_;
  std::vector<Edge> added_;
  std::vector<City> touched_;
  Loops loops_;
};

}  // namespace subtour::detail
