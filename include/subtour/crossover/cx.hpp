#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>
#include <utility>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/crossover/frame.hpp"

namespace subtour {

/// Cycle crossover (Oliver, Smith and Holland, 1987). The positions fall into cycles on which both
/// parents hold the same cities; the child takes these from each parent in turn. It draws no
/// random numbers. O(n).
class Cx : public detail::CrossoverFrame<Cx> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "cx";

 private:
  friend CrossoverFrame;

  static constexpr int done = -1;

  void prepare(int n) {
    for (auto* list : {&position_in_a_, &next_, &previous_}) list->resize(n);
  }

  /// The children begin as copies, and then exchange the cities of every second cycle.
  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& /*problem*/, G& /*rng*/) {
    if (children.size() == 0) return;
    link_positions(a, b);
    // An only child is both, and keeps what is written last.
    const auto first = children[0];
    const auto second = children[children.size() > 1 ? 1 : 0];
    second.assign(b);
    first.assign(a);
    const auto exchange = [&](int position) {
      second.set(position, a[position]);
      first.set(position, b[position]);
    };
    bool is_second = false;
    for (int start = 0, left = a.size(); left > 0; ++start) {
      if (next_[start] == done) continue;
      left -=
          is_second ? follow_cycle(start, exchange) : follow_cycle(start, [](int /*position*/) {});
      is_second = !is_second;
    }
    for (int index = 2; index < children.size(); ++index)
      children[index].assign(children[index - 2]);
  }

  template <class A, class B>
  void link_positions(const A& a, const B& b) {
    detail::fill_positions(a, position_in_a_);
    for (int position = 0, n = a.size(); position < n; ++position) {
      const int next = position_in_a_[b[position]];
      next_[position] = next;
      previous_[next] = position;
    }
  }

  /// Both ways at once, since each step must wait for the one before. Returns its length.
  template <class Visit>
  int follow_cycle(int start, const Visit& visit) {
    int ahead = next_[start];
    for (int behind = start, length = 1;; behind = previous_[behind], length += 2) {
      next_[behind] = done;
      visit(behind);
      if (ahead == behind) return length;
      visit(ahead);
      ahead = std::exchange(next_[ahead], done);
      if (ahead == behind) return length + 1;
    }
  }

  detail::Buffer<int> position_in_a_;
  /// Of each position, on its cycle.
  detail::Buffer<int> next_;
  detail::Buffer<int> previous_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
