#pragma once

#include <array>

#include "subtour/construction/nearest_neighbour.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/core/unvisited.hpp"
#include "subtour/detail/crossover/frame.hpp"

namespace subtour::detail {

/// The frame of a crossover that walks from a random city, asking `Derived::next_city` at each.
template <class Derived>
class GreedyWalk : public CrossoverFrame<Derived> {
 public:
  /// One child from a chosen city.
  template <Tour A, Tour B, MutableTour T, Problem P, Generator G>
  void apply(const A& a, const B& b, T&& child, City start, const P& problem, G& rng) {
    check_family(a, b, child, cities_of(problem));
    check_index(start, cities_of(problem), "the start");
    link(view(a), view(b));
    walk(view(child), start, problem, rng);
  }

 private:
  friend Derived;
  friend CrossoverFrame<Derived>;

  /// Up to four different cities.
  struct Choices {
    std::array<City, 4> cities{};
    int count = 0;

    void add_if(City city, bool wanted) {
      cities[count] = city;
      count += static_cast<int>(wanted);
    }
  };

  void prepare(int n) {
    first_.reserve(n);
    second_.reserve(n);
    unvisited_.reserve(n);
  }

  template <class A, class B>
  void link(const A& a, const B& b) {
    fill_links(a, first_);
    fill_links(b, second_);
  }

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& problem, G& rng) {
    link(a, b);
    for (int index = 0; index < children.size(); ++index)
      walk(children[index], random_below(rng, a.size()), problem, rng);
  }

  template <class View, class P, class G>
  void walk(const View& child, City city, const P& problem, G& rng) {
    unvisited_.reset(child.size());
    for (int position = 0;; city = static_cast<Derived&>(*this).next_city(city, problem, rng)) {
      child.set(position++, city);
      unvisited_.take(city);
      if (unvisited_.count() == 0) return;
    }
  }

  Choices unvisited_neighbours(City city) const {
    Choices choices;
    for (const City next : first_[city].to) choices.add_if(next, unvisited_.has(next));
    for (const City next : second_[city].to)
      choices.add_if(next, unvisited_.has(next) && !first_[city].has(next));
    return choices;
  }

  /// The lower of equals. There must be a choice.
  template <class P>
  static City nearest(City from, const Choices& choices, const P& problem) {
    City best = choices.cities[0];
    if (choices.count == 1) return best;
    auto least = detail::distance(problem, from, best);
    for (int index = 1; index < choices.count; ++index) {
      const City city = choices.cities[index];
      const auto length = detail::distance(problem, from, city);
      best = length < least || (length == least && city < best) ? city : best;
      least = std::min(least, length);
    }
    return best;
  }

  template <class P, class G>
  City escape(DeadEnd dead_end, City from, const P& problem, G& rng) {
    const City city = dead_end == DeadEnd::nearest ? unvisited_.nearest(from, problem) : no_city;
    return city != no_city ? city : unvisited_.random(rng);
  }

  Buffer<Links> first_;
  Buffer<Links> second_;
  UnvisitedCities unvisited_;
};

}  // namespace subtour::detail
