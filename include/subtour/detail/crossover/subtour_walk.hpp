#pragma once

#include "subtour/crossover/subtours.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/core/unvisited.hpp"
#include "subtour/detail/problem/nearest_allowed.hpp"

namespace subtour::detail {

/// The frame of a crossover that keeps every subtour and chooses, by `Derived::next_end`, only
/// how to join them.
template <class Derived>
class SubtourWalk : public CrossoverFrame<Derived> {
 public:
  /// One child that begins at `start`, which must be the end of a subtour.
  template <Tour A, Tour B, MutableTour T, Problem P, Generator G>
  void apply(const A& a, const B& b, T&& child, City start, const P& problem, G& rng) {
    check_family(a, b, child, cities_of(problem));
    self().reserve(problem);
    if (!analyse(view(a), view(b), problem)) return view(child).assign(view(a));
    walk(view(child), subtours_.checked_end_at(start), problem, rng);
  }

 private:
  friend Derived;
  friend CrossoverFrame<Derived>;

  Derived& self() { return static_cast<Derived&>(*this); }

  void prepare(int n) {
    subtours_.reserve(n);
    unused_.reserve(n);
    finder_.reserve(n);
  }

  template <class A, class B, class P>
  bool analyse(const A& a, const B& b, const P& problem) {
    subtours_.cut(a, b);
    if (subtours_.size() == 1) return false;
    subtours_.index_ends();
    self().survey(problem);
    return true;
  }

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& problem, G& rng) {
    if (!analyse(a, b, problem)) return copy_parents(a, b, children);
    for (int index = 0; index < children.size(); ++index) {
      walk(children[index], random_start(rng), problem, rng);
    }
  }

  template <class View, class P, class G>
  void walk(const View& child, int end, const P& problem, G& rng) {
    unused_.reset(subtours_.size());
    finder_.reset();
    for (int position = 0;; end = self().next_end(end ^ 1, problem, rng)) {
      position = subtours_.write(child, position, end);
      unused_.take(end / 2);
      if (unused_.count() == 0) return;
    }
  }

  /// A single city is drawn as one end, so its second number is drawn again.
  bool is_drawn_again(int end) const { return (end & 1) != 0 && subtours_.is_single(end / 2); }

  template <class G>
  int random_start(G& rng) const {
    while (true) {
      const int end = random_below(rng, 2 * subtours_.size());
      if (!is_drawn_again(end)) return end;
    }
  }

  /// Of an unused subtour.
  template <class G>
  int random_end(G& rng) {
    while (true) {
      const int subtour = unused_.random(rng);
      const int end = 2 * subtour + static_cast<int>(coin(rng));
      if (!is_drawn_again(end)) return end;
    }
  }

  /// The nearest end of an unused subtour that `wanted` accepts, or -1.
  template <class P, class Wanted>
  int nearest_wanted_end(int from, const P& problem, const Wanted& wanted) {
    const auto is_left = [&](City city) {
      return subtours_.is_end(city) && unused_.has(subtours_.end_at(city) / 2);
    };
    const auto for_each_left = [&](const auto& offer) {
      for (const int subtour : unused_.all()) {
        offer(subtours_.city(2 * subtour));
        if (!subtours_.is_single(subtour)) offer(subtours_.city(2 * subtour + 1));
      }
    };
    const City nearest = finder_.find(problem, subtours_.city(from), unused_.count(), is_left,
                                      for_each_left, wanted);
    return nearest < 0 ? -1 : subtours_.end_at(nearest);
  }

  /// Any end will do once the run is stopping.
  template <class P, class G>
  int nearest_end(int from, const P& problem, G& rng) {
    const int end = nearest_wanted_end(from, problem, [](City /*city*/) { return true; });
    return end >= 0 ? end : random_end(rng);
  }

  Scratch<SubtourEnds> subtours_;
  Scratch<Unvisited> unused_;
  Scratch<NearestAllowed> finder_;
};

}  // namespace subtour::detail
