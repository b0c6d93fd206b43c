#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "subtour/core/changed.hpp"
#include "subtour/core/edit.hpp"
#include "subtour/core/individual.hpp"
#include "subtour/core/random.hpp"
#include "subtour/core/tour.hpp"
#include "subtour/problem/linked_tour.hpp"
#include "subtour/problem/problem.hpp"

// Every operator takes its tours, then the problem, then the generator.
namespace subtour {

/// A sized random-access range of tours to write, each already of the problem's size.
template <class C>
concept Children = std::ranges::random_access_range<C> && std::ranges::sized_range<C> &&
                   MutableTour<std::ranges::range_reference_t<C>>;

/// `op(a, b, children, problem, rng)` fills as many children as it is given.
template <class Op, class T, class P, class G = Rng>
concept Crossover = std::invocable<Op&, const T&, const T&, std::span<T>&, const P&, G&>;

/// `op(tour, problem, rng)` changes a tour, and may return `Changed`.
template <class Op, class T, class P, class G = Rng>
concept Mutation = std::invocable<Op&, T&, const P&, G&>;

/// `op(tour, problem, rng)` fills a tour that has the problem's size.
template <class Op, class T, class P, class G = Rng>
concept Initialization = std::invocable<Op&, T&, const P&, G&>;

/// `op(tour, problem, rng)` never lengthens the tour, and returns the length gained.
template <class Op, class T, class P, class G = Rng>
concept LocalSearch =
    Mutation<Op, T, P, G> && detail::Number<std::invoke_result_t<Op&, T&, const P&, G&>>;

/// `op(costs, chosen, rng)` fills `chosen` with indices into `costs`; each two in a row mate.
template <class Op, class L, class G = Rng>
concept Selection = std::invocable<Op&, std::span<const L>&, std::span<std::size_t>&, G&>;

/// `op(population, offspring, problem, rng)` makes `population` the next generation, best by
/// swapping offspring into it.
template <class Op, class T, class P, class G = Rng>
concept Replacement = std::invocable<Op&, std::span<Individual<T, Length<P>>>&,
                                     std::span<Individual<T, Length<P>>>&, const P&, G&>;

// An operator declares a refinement by deriving from its tag. A misspelt tag or a missing call
// is then a compile error, where a detected hook would be ignored in silence.

/// A local search that also has `op(tour, cities, problem, rng)`, which starts from `cities` alone.
struct StartsFromCities {};

/// A crossover that is called as `op(a, b, population, children, problem, rng)`.
struct SeesPopulation {};

/// A crossover that also has `op.propose(a, b, count, edits, problem, rng)`: from two
/// `LinkedTour`s it tries `count` children, and adds those that shorten `a` to the `EditList`.
struct ProposesEdits {};

/// A replacement that chooses among edits; see `Entropy`.
struct JudgesEdits {};

/// No operator: for the mutation and local search slots, and for reseeding.
struct None : StartsFromCities {
  static constexpr std::string_view name = "none";

  template <class T, Problem P, Generator G>
  Length<P> operator()(T&& /*tour*/, const P& /*problem*/, G& /*rng*/) const {
    return 0;
  }
  template <class T, Problem P, Generator G>
  Length<P> operator()(T&& /*tour*/, std::span<const City> /*cities*/, const P& /*problem*/,
                       G& /*rng*/) const {
    return 0;
  }
};

namespace detail {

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

/// An operator that is chosen at run time. It tells at run time, too, what it can do.
struct ChosenAtRunTime {};

template <class Op>
bool is_none(const Op& op) {
  if constexpr (Declares<Op, ChosenAtRunTime>) {
    return op.is_none();
  } else {
    return std::same_as<Op, None>;
  }
}

template <class Op>
bool proposes_edits(const Op& op) {
  if constexpr (Declares<Op, ChosenAtRunTime>) {
    return op.proposes_edits();
  } else {
    return Declares<Op, ProposesEdits>;
  }
}

/// What a checkpoint calls an operator.
template <class Op>
std::string_view name_of([[maybe_unused]] const Op& op) {
  if constexpr (requires {
                  { op.name } -> std::convertible_to<std::string_view>;
                }) {
    return op.name;
  } else {
    return "custom";
  }
}

/// The name of an operator and, in brackets, of those that it wraps.
struct FullName {
  template <class Op>
  static std::string of(const Op& op) {
    if constexpr (requires { op.parts(FullName{}); }) {
      return text(name_of(op), '(', op.parts(FullName{}), ')');
    } else {
      return text(name_of(op));
    }
  }

  template <class... Ops>
  static std::string of_all(const Ops&... ops) {
    return text(text(' ', of(ops))...).erase(0, 1);
  }
};

}  // namespace detail
}  // namespace subtour
