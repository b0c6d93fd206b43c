#pragma once

#include <algorithm>

#include "subtour/concepts.hpp"
#include "subtour/crossover/dead_end.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour::detail {

/// The children of one call, as tour views.
template <class Iterator>
class Brood {
 public:
  Brood(Iterator first, int count) : first_(first), count_(count) {}

  int size() const { return count_; }
  auto operator[](int index) const { return view(first_[index]); }

 private:
  Iterator first_;
  int count_;
};

template <class C>
auto brood_of(C& children) {
  if constexpr (std::ranges::contiguous_range<C>) {
    return Brood(std::ranges::data(children), size_of(children));
  } else {
    return Brood(std::ranges::begin(children), size_of(children));
  }
}

template <class A, class B>
void check_parents(const A& a, const B& b, int n) {
  if (n < 1) refuse("a tour needs at least one city");
  check_input(a, n, "the first parent");
  check_input(b, n, "the second parent");
}

template <class X, class Y>
bool share_memory(const X& x, const Y& y) {
  if constexpr (std::ranges::contiguous_range<X> && std::ranges::contiguous_range<Y>) {
    return static_cast<const void*>(std::ranges::data(x)) ==
           static_cast<const void*>(std::ranges::data(y));
  } else {
    return address_of(x) == address_of(y);
  }
}

template <class A, class B, class T>
void check_child(const A& a, const B& b, const T& child) {
  check_size(child, size_of(a), "a child");
  if (share_memory(child, a) || share_memory(child, b))
    refuse("a child must not be one of its parents");
}

template <class A, class B, class C>
void check_mating(const A& a, const B& b, const C& children, int n) {
  check_parents(a, b, n);
  for (const auto& child : children) check_child(a, b, child);
}

/// The checks of an `apply`, which makes one child from chosen cuts.
template <class A, class B, class T>
void check_family(const A& a, const B& b, const T& child, int n) {
  check_parents(a, b, n);
  check_child(a, b, child);
}

/// Calls `make(first parent, second parent, child)` for each child, the parents taking turns.
/// `draw` is called before each two children, which then share their random choices.
template <class A, class B, class Children, class Draw, class Make>
void in_pairs(const A& a, const B& b, const Children& children, const Draw& draw,
              const Make& make) {
  for (int index = 0; index < children.size(); index += 2) {
    draw();
    make(a, b, children[index]);
    if (index + 1 < children.size()) make(b, a, children[index + 1]);
  }
}

template <class A, class B, class Children, class Make>
void in_turns(const A& a, const B& b, const Children& children, const Make& make) {
  in_pairs(a, b, children, [] {}, make);
}

template <class A, class B, class Children>
void copy_parents(const A& a, const B& b, const Children& children) {
  in_turns(a, b, children, [](const auto& parent, const auto& /*mate*/, const auto& child) {
    child.assign(parent);
  });
}

/// The frame of a crossover: checks the call, has `Derived::prepare` size the scratch, and hands
/// views of at least four cities to `Derived::cross`.
template <class Derived>
class CrossoverFrame : public Own<Derived> {
 public:
  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    static_cast<Derived&>(*this).prepare(cities_of(problem));
  }

  /// Fills each of the children from the parents `a` and `b`.
  template <Tour A, Tour B, Children C, Problem P, Generator G>
  void operator()(const A& a, const B& b, C&& children, const P& problem, G& rng) {
    check_mating(a, b, children, cities_of(problem));
    if (cities_of(problem) < 4) return copy_parents(view(a), view(b), brood_of(children));
    static_cast<Derived&>(*this).reserve(problem);
    static_cast<Derived&>(*this).cross(view(a), view(b), brood_of(children), problem, rng);
  }
};

}  // namespace subtour::detail
