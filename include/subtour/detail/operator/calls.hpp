#pragma once

#include <concepts>
#include <span>
#include <type_traits>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/by_value.hpp"

// How a wrapper or the engine calls an operator, whichever refinements that declares.
namespace subtour::detail {

template <class Op, class Tag>
concept Declares = std::derived_from<std::remove_cvref_t<Op>, Tag>;

template <class Tag>
struct Undeclared {};

/// The base by which a wrapper passes on a refinement.
template <bool Declared, class Tag>
using TagIf = std::conditional_t<Declared, Tag, Undeclared<Tag>>;

/// Lets a wrapper take, at its first call, the scratch of an operator that it may call only later.
template <class Op, class P>
void reserve(Op& op, const P& problem) {
  if constexpr (requires { op.reserve(problem); }) op.reserve(problem);
}

template <class Op, class A, class B, class Population, class C, class P, class G>
void cross(Op& op, const A& a, const B& b, const Population& population, C& children,
           const P& problem, G& rng) {
  if constexpr (Declares<Op, SeesPopulation>) {
    op(a, b, population, children, problem, rng);
  } else {
    op(a, b, children, problem, rng);
  }
}

template <class Op, class T, class P, class G>
Changed mutate(Op& op, T& tour, const P& problem, G& rng) {
  if constexpr (std::same_as<decltype(op(tour, problem, rng)), Changed>) {
    return op(tour, problem, rng);
  } else {
    static_cast<void>(op(tour, problem, rng));
    return Changed::unknown();
  }
}

template <class Op, class T, class P, class G>
Length<P> search_from(Op& op, T& tour, std::span<const City> cities, const P& problem, G& rng) {
  if constexpr (Declares<Op, StartsFromCities>) {
    return static_cast<Length<P>>(op(tour, cities, problem, rng));
  } else {
    return static_cast<Length<P>>(op(tour, problem, rng));
  }
}

/// For a wrapper that has no way to tell its parts how their work turned out.
template <class... Ops>
constexpr bool expect_no_learning() {
  static_assert(!(Declares<Ops, Learns> || ...),
                "subtour: the operator that learns must stand in a slot itself, or in Reseeding");
  return true;
}

}  // namespace subtour::detail
