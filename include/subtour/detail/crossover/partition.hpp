#pragma once

#include "subtour/crossover/subtours.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

/// The edges that only one parent has, for the crossovers that divide them into choices and take
/// the shorter parent's edges in each. Every end of a subtour has one such edge of each parent. A
/// single city's head has the edges from its predecessors, and its tail those to its successors.
class Partition {
 public:
  [[gnu::noinline]] void reserve(int n) {
    subtours_.reserve(n);
    in_second_.reserve(std::size_t{2} * n);
    first_longer_by_.reserve(2 * n + 1);
    links_.reserve(n);
  }

  /// Returns false if the parents are the same cycle.
  template <class A, class B>
  bool cut(const A& a, const B& b) {
    subtours_.cut(a, b);
    if (subtours_.size() == 1) return false;
    subtours_.index_ends();
    in_second_.resize(ends());
    for (int end = 0; end < ends(); ++end) in_second_[end] = find_in_second(end);
    return true;
  }

  /// Subtour s has the ends 2s and 2s + 1, in the first parent's order.
  int ends() const { return 2 * subtours_.size(); }
  bool is_single(int end) const { return subtours_.is_single(end / 2); }
  /// The end that a parent joins to this one.
  int in_first(int end) const { return subtours_.joined_in_first(end); }
  int in_second(int end) const { return in_second_[end]; }

  /// `of_first(end)` and `of_second(end)` give the choice, from 0 to `ends()`, that each parent's
  /// edge at an end belongs to. Every second child takes the second parent's side in a tie.
  template <class A, class Children, class P, class OfFirst, class OfSecond>
  void write(const A& a, const Children& children, const P& problem, const OfFirst& of_first,
             const OfSecond& of_second) {
    auto& excess = first_longer_by_.of<Length<P>>();
    excess.assign(ends() + 1, 0);
    for (int end = 0; end < ends(); ++end) {
      if (end < in_first(end))
        excess[of_first(end)] += detail::distance(problem, city(end), city(in_first(end)));
      if (end < in_second(end))
        excess[of_second(end)] -= detail::distance(problem, city(end), city(in_second(end)));
    }
    for (int index = 0; index < children.size(); ++index) {
      const auto takes_second = [&](int choice) {
        return excess[choice] > 0 || (excess[choice] == 0 && index % 2 == 1);
      };
      fill_links(a, links_);
      for (int end = 0; end < ends(); ++end) {
        if (takes_second(of_first(end))) links_[city(end)].replace(city(in_first(end)), no_city);
      }
      for (int end = 0; end < ends(); ++end) {
        if (takes_second(of_second(end))) links_[city(end)].replace(no_city, city(in_second(end)));
      }
      follow_links(links_, a[0], a[1], children[index]);
    }
  }

 private:
  City city(int end) const { return subtours_.city(end); }

  int find_in_second(int end) const {
    const Links& links = subtours_.in_second_parent(city(end));
    const City joined =
        is_single(end) ? links.to[end & 1] : links.other_than(subtours_.inner_neighbour(end));
    const int head = subtours_.end_at(joined);
    return head + static_cast<int>(is_single(head) &&
                                   subtours_.in_second_parent(joined).to[1] == city(end));
  }

  SubtourEnds subtours_;
  Buffer<int> in_second_;
  LengthBuffer first_longer_by_;
  Buffer<Links> links_;
};

}  // namespace subtour::detail
