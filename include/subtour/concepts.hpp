#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "subtour/core/changed.hpp"
#include "subtour/core/edit.hpp"
#include "subtour/core/individual.hpp"
#include "subtour/core/random.hpp"
#include "subtour/core/tour.hpp"
#include "subtour/detail/operator/own.hpp"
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

/// `op(costs, chosen, rng)` fills `chosen` with indices into `costs`; each two in a row mate,
/// unless the crossover takes `ManyParents`.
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

/// A crossover that is called as `op(a, b, population, children, problem, rng)`, or a selection
/// that is called as `op(costs, members, chosen, rng)`. One that has no other call need not say so.
struct SeesPopulation {};

/// A crossover that also has `op.propose(a, b, count, edits, problem, rng)`: from two
/// `LinkedTour`s it tries `count` children, and adds those that shorten `a` to the `EditList`.
struct ProposesEdits {};

/// A replacement that chooses among edits; see `Entropy`.
struct JudgesEdits {};

/// A crossover, mutation or local search that learns from its offspring; see `AdaptiveMix`. It has
///  - `memory()`: a `std::span<double>` over all that it has learnt, of a fixed size;
///  - `take_choice()`: a number from 0 for what it chose in its last call, and then -1;
///  - `learn(choice, gain)`: by how much an offspring of that choice beat its better parent.
struct Learns {};

/// An operator that looks up nothing by a city's number but through the problem. `solve` may then
/// renumber and merge the cities, which is faster. The library's own operators need not say so.
struct IgnoresCityNumbers {};

/// No operator: for the crossover, mutation and local search slots, and for reseeding.
struct None : StartsFromCities, detail::Own<None> {
  /// Its name in checkpoints.
  static constexpr std::string_view name = "none";

  /// Leaves the tour as it is.
  template <class T, Problem P, Generator G>
  Length<P> operator()(T&& /*tour*/, const P& /*problem*/, G& /*rng*/) const {
    return 0;
  }
  /// Leaves the tour as it is.
  template <class T, Problem P, Generator G>
  Length<P> operator()(T&& /*tour*/, std::span<const City> /*cities*/, const P& /*problem*/,
                       G& /*rng*/) const {
    return 0;
  }

  /// The children are copies of the parents, in turn.
  template <Tour A, Tour B, Children C, Problem P, Generator G>
  void operator()(const A& a, const B& b, C&& children, const P& problem, G& /*rng*/) const {
    const int n = detail::cities_of(problem);
    detail::check_input(a, n, "the first parent");
    detail::check_input(b, n, "the second parent");
    bool from_first = true;
    for (auto&& child : children) {
      detail::check_size(child, n, "a child");
      from_first ? detail::view(child).assign(detail::view(a))
                 : detail::view(child).assign(detail::view(b));
      from_first = !from_first;
    }
  }
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
