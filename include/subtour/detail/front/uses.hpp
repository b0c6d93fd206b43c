#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

#include "subtour/detail/generation/policy.hpp"

// The type of a `Ga` says only which types of policy it may hold, so that a run knows what to
// compile. How they are combined is data.
namespace subtour {

template <class T, class... Lists>
class Ga;

namespace detail {

/// A set of `Use`s. A `Ga` has one for each slot up to the objective, with what setters replace,
/// and a last one with what the functions of `repeat` and `planned` may add.
template <class... U>
struct Uses {};

inline constexpr std::size_t added_uses = objective_slot + 1;

template <class... Old, class New>
auto operator+(Uses<Old...>, std::type_identity<New>)
    -> std::conditional_t<(std::is_same_v<Old, New> || ...), Uses<Old...>, Uses<Old..., New>>;

template <class... Old, class... New>
auto operator|(Uses<Old...>, Uses<New...>)
    -> decltype((Uses<Old...>{} + ... + std::type_identity<New>{}));

template <class... Lists>
using AllUses = decltype((Uses<>{} | ... | Lists{}));

/// The sets of a `Ga`, by name.
template <class I, class S, class C, class M, class L, class R, class W, class O, class Added>
struct UsesOfSlots {
  using Operators = AllUses<I, S, C, M, L, R, Added>;
  using Replacements = R;
  using MatingObservers = W;
  using Objectives = O;
  using Additions = Added;
  static constexpr bool has_objective = !std::is_same_v<O, Uses<>>;
  static constexpr bool observes_matings = !std::is_same_v<W, Uses<>>;
};

/// The type of one GA with these operators.
template <class T, class I, class S, class C, class M, class L, class R>
using GaOf =
    Ga<T, Uses<Use<initialization_slot, I>>, Uses<Use<selection_slot, S>>,
       Uses<Use<crossover_slot, C>>, Uses<Use<mutation_slot, M>>, Uses<Use<local_search_slot, L>>,
       Uses<Use<replacement_slot, R>>, Uses<>, Uses<>, Uses<>>;

/// The type of a GA that skips every slot.
template <class T>
using NoOperators = Ga<T, Uses<>, Uses<>, Uses<>, Uses<>, Uses<>, Uses<>, Uses<>, Uses<>, Uses<>>;

template <class T, class... Lists>
UsesOfSlots<Lists...> uses_of(const Ga<T, Lists...>&);

template <class A>
using UsesOf = decltype(uses_of(std::declval<const A&>()));

template <class A>
concept IsAlgorithm = requires(const A& algorithm) { uses_of(algorithm); };

template <std::size_t Place, class List, class T, class... Lists, std::size_t... Index>
Ga<T, std::conditional_t<Index == Place, List, Lists>...> with_list(const Ga<T, Lists...>&,
                                                                    std::index_sequence<Index...>);

/// The type of an algorithm with another set in one place.
template <class A, std::size_t Place, class List>
using WithUses = decltype(with_list<Place, List>(std::declval<const A&>(),
                                                 std::make_index_sequence<added_uses + 1>{}));

/// The type of an algorithm that may also come to hold these, whatever is set on it.
template <class A, class List>
using Adding = WithUses<A, added_uses, AllUses<typename UsesOf<A>::Additions, List>>;

template <class T, class... Lists, class Other, class... More>
Ga<T, AllUses<Lists, More>...> joined_type(const Ga<T, Lists...>&, const Ga<Other, More...>&);

/// The type of an algorithm that has two others as its parts.
template <class A, class B>
using Joined = decltype(joined_type(std::declval<const A&>(), std::declval<const B&>()));

}  // namespace detail
}  // namespace subtour
