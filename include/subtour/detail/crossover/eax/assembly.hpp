#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/crossover/eax/ab_cycles.hpp"
#include "subtour/detail/crossover/eax/join_search.hpp"
#include "subtour/detail/crossover/eax/loops.hpp"
#include "subtour/problem/neighbours.hpp"

namespace subtour::detail {

/// Builds EAX's children one after another as changes to one copy of A's links.
class Assembly {
 public:
  [[gnu::noinline]] void reserve(int n) {
    links_.reserve(n);
    joins_.reserve(n);
    added_lengths_.reserve(n);
    removed_.reserve(std::size_t{8} * n);
    added_.reserve(std::size_t{8} * n);
    // Two cities for each edge of the E-set, and four for each join of two loops.
    touched_.reserve(std::size_t{4} * n);
    loops_.reserve(n);
  }

  void start(const LinkedTour& a, const AbCycles& cycles, JoinSearch::Rules rules) {
    a_ = &a;
    links_ = TourEditor::links(a);
    joins_.start(a, links_, cycles.differing(), rules);
    touched_.clear();
  }

  /// Makes the child of an E-set, as `links`.
  template <class P>
  void build(const AbCycles& cycles, std::span<const int> e_set,
             const NeighbourLists<Length<P>>& lists, const P& problem) {
    restore();
    if (e_set.empty()) return;
    Length<P> gain = list_edges(cycles, e_set, problem).gain;
    loops_.assign(*a_, removed_, cycles, e_set);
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
    loops_.assign(*a_, removed_, cycles, e_set);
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
  void restore() {
    for (const City city : touched_) {
      links_[city] = TourEditor::links(*a_)[city];
      joins_.set_longest(city, TourEditor::longest_edges(*a_)[city]);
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
        for (const City city : {from, to})
          joins_.set_longest(city, std::max(joins_.longest(city), added_lengths_[edge]));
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
    const auto join = joins_.cheapest(loops_, loop, limit, lists, problem);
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
    EditWriter edit{removed_.data(), added_.data()};
    for (const City city : touched_) {
      const Links old = TourEditor::links(*a_)[city];
      edit.compare_at(city, old, std::exchange(links_[city], old));
    }
    // If they undid all of it, the gain is a rounding error.
    if (edit.removed == removed_.data()) return {};
    return {{removed_.data(), edit.removed}, {added_.data(), edit.added}, gain};
  }

  template <class P>
  void measure_touched(int first, const P& problem) {
    for (int index = first; index < size_of(touched_); ++index) {
      const City city = touched_[index];
      const auto [one, other] = links_[city].to;
      joins_.set_longest(city,
                         static_cast<float>(std::max(detail::distance(problem, city, one),
                                                     detail::distance(problem, city, other))));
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

  const LinkedTour* a_ = nullptr;
  Buffer<Links> links_;
  JoinSearch joins_;
  Buffer<Edge> removed_;
  Buffer<Edge> added_;
  Buffer<float> added_lengths_;
  Buffer<City> touched_;
  Loops loops_;
};

}  // namespace subtour::detail
