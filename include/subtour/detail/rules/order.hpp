#pragma once

#include <span>
#include <string>
#include <vector>

#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/rules/city_lists.hpp"
#include "subtour/detail/rules/city_sets.hpp"
#include "subtour/detail/rules/demands.hpp"

namespace subtour::detail {

/// The graph of the precedences.
class Order {
 public:
  Order() = default;

  /// Refuses a circle. A pair that follows from others, through cities that every route visits, is
  /// left out.
  [[gnu::cold]] Order(const Demands& demands, FunctionRef<bool(City)> is_required)
      : cities_(demands.cities) {
    link(demands.pairs);
    sort_cities(demands);
    if (!empty() && cities_ <= CitySets::most_cities) link(needed_pairs(is_required));
  }

  bool empty() const { return after_.empty(); }
  /// The share of all pairs of cities whose order is decided, or 0 if there are too many to tell.
  double density() const { return density_; }
  /// An order of the cities that keeps all pairs.
  std::span<const City> sorted() const { return sorted_; }
  std::span<const City> after(City city) const { return after_[city]; }
  std::span<const City> before(City city) const { return before_[city]; }

  /// For each city, all that must come after it.
  CitySets closure(FunctionRef<bool(City)> is_required) const {
    CitySets later(cities_);
    for (int rank = cities_ - 1; rank >= 0; --rank) {
      for (const City next : after(sorted_[rank])) follow(later, sorted_[rank], next, is_required);
    }
    return later;
  }

 private:
  static void follow(CitySets& later, City city, City next, FunctionRef<bool(City)> is_required) {
    later.add(city, next);
    if (is_required(next)) later.add_all(city, next);
  }

  void link(std::vector<Edge> pairs) {
    after_ = {cities_ + 1, pairs};
    for (Edge& pair : pairs) pair = {pair.b, pair.a};
    before_ = {cities_ + 1, pairs};
  }

  void sort_cities(const Demands& demands) {
    Buffer<int> waiting(cities_);
    for (City city = 0; city < cities_; ++city) {
      waiting[city] = size_of(before(city));
      if (waiting[city] == 0) sorted_.push_back(city);
    }
    for (int done = 0; done < size_of(sorted_); ++done) {
      for (const City next : after(sorted_[done])) {
        if (--waiting[next] == 0) sorted_.push_back(next);
      }
    }
    if (size_of(sorted_) < cities_) refuse_circle(waiting, demands);
  }

  /// Each city that waits has another before it, so going back leads into a circle.
  [[noreturn]] void refuse_circle(const Buffer<int>& waiting, const Demands& demands) const {
    const auto waits = [&](City city) { return waiting[city] > 0; };
    const auto back_from = [&](City city) { return *std::ranges::find_if(before(city), waits); };
    City first = 0;
    while (!waits(first)) ++first;
    for (Buffer<bool> seen(cities_); !std::exchange(seen[first], true);) first = back_from(first);
    std::string circle = demands.name(first);
    City city = first;
    for (int named = 0; named == 0 || city != first; ++named) {
      city = back_from(city);
      if (named < 8 || city == first) circle += " after " + demands.name(city);
      if (named == 8 && city != first) circle += " after others";
    }
    demands.refuse("the precedences form a circle: ", circle);
  }

  std::vector<Edge> needed_pairs(FunctionRef<bool(City)> is_required) {
    Buffer<int> ranks(cities_);
    fill_positions(view(sorted_), ranks);
    CitySets later(cities_);
    std::vector<Edge> pairs;
    Buffer<int> next_ranks;
    for (int rank = cities_ - 1; rank >= 0; --rank) {
      const City city = sorted_[rank];
      next_ranks.clear();
      for (const City next : after(city)) next_ranks.push_back(ranks[next]);
      sort(next_ranks);
      for (const int next : next_ranks) {
        if (later.has(city, sorted_[next])) continue;
        pairs.push_back({city, sorted_[next]});
        follow(later, city, sorted_[next], is_required);
      }
    }
    density_ = 2 * later.count() / cities_ / cities_;
    return pairs;
  }

  int cities_ = 0;
  double density_ = 0;
  CityLists after_;
  CityLists before_;
  Buffer<City> sorted_;
};

}  // namespace subtour::detail
