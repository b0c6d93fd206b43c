#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "subtour/detail/operator/calls.hpp"
#include "subtour/detail/replacement/member_order.hpp"

// The engine's side of `Learns`. What is learnt belongs to the evolution's state: each thread's
// operator gets a copy before a generation, and the lessons are taught after it, in the order of
// the offspring. So threads cannot change the result. For other operators these do nothing.
namespace subtour::detail {

/// What each operator chose for one offspring, or -1, and how that turned out.
struct Lesson {
  int crossover = -1;
  int mutation = -1;
  int local_search = -1;
  double gain = 0;
};

/// By how much a child is better than the better of its parents. Rounding is no gain.
template <class Member>
double gain_over(const Member& a, const Member& b, const Member& child) {
  const Member& parent = is_better(b, a) ? b : a;
  const bool differs = is_clearly_better(child, parent) || is_clearly_better(parent, child);
  return differs ? parent.cost - child.cost : 0;
}

template <class Op>
int take_choice([[maybe_unused]] Op& op) {
  if constexpr (Declares<Op, Learns>) {
    return op.take_choice();
  } else {
    return -1;
  }
}

template <class Op>
void store_memory([[maybe_unused]] Op& op, [[maybe_unused]] std::vector<double>& memory) {
  if constexpr (Declares<Op, Learns>) {
    const std::span<const double> own = op.memory();
    memory.assign(own.begin(), own.end());
  }
}

template <class Op>
void load_memory([[maybe_unused]] Op& op, [[maybe_unused]] const std::vector<double>& memory) {
  if constexpr (Declares<Op, Learns>) {
    const std::span<double> own = op.memory();
    if (own.size() != memory.size())
      refuse("the memory of an operator that learns changed its size");
    std::copy(memory.begin(), memory.end(), own.begin());
    // A choice may be left from a first population, or from a mating that threw.
    op.take_choice();
  }
}

template <class Op>
void teach([[maybe_unused]] Op& op, [[maybe_unused]] std::span<const Lesson> lessons,
           [[maybe_unused]] int Lesson::* choice, [[maybe_unused]] std::vector<double>& memory) {
  if constexpr (Declares<Op, Learns>) {
    load_memory(op, memory);
    for (const Lesson& lesson : lessons) {
      if (lesson.*choice >= 0) op.learn(lesson.*choice, lesson.gain);
    }
    store_memory(op, memory);
  }
}

}  // namespace subtour::detail
