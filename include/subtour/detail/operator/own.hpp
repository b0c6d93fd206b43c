#pragma once

#include <concepts>
#include <type_traits>

#include "subtour/detail/operator/parameters.hpp"

namespace subtour {
struct IgnoresCityNumbers;
}

namespace subtour::detail {

/// The base of each of the library's operators. It names the operator's exact type, so a class
/// that a user derives from one is not taken for the library's.
template <class Op>
struct Own {};

/// The base of an operator that follows the rules of a problem, and not only its distances.
struct SeesRules {};

/// Whether an operator and all that it wraps are the library's, or else derive from `Pardon`.
template <class Op, class Pardon = void>
inline constexpr bool is_wholly_own =
    std::derived_from<Op, Own<Op>> || std::derived_from<Op, Pardon>;

template <template <class...> class Wrapper, class... Parts, class Pardon>
inline constexpr bool is_wholly_own<Wrapper<Parts...>, Pardon> =
    std::derived_from<Wrapper<Parts...>, Pardon> ||
    (std::derived_from<Wrapper<Parts...>, Own<Wrapper<Parts...>>> &&
     std::conjunction_v<std::bool_constant<is_wholly_own<Parts, Pardon>>...>);

template <class Op>
inline constexpr bool ignores_city_numbers = is_wholly_own<Op, IgnoresCityNumbers>;

/// The base of a search that calls the objective.
struct CallsObjective {};

/// Whether an operator does so, or one that it wraps.
template <class Op>
inline constexpr bool calls_objective = std::derived_from<Op, CallsObjective>;

template <template <class...> class Wrapper, class... Parts>
inline constexpr bool calls_objective<Wrapper<Parts...>> =
    std::derived_from<Wrapper<Parts...>, CallsObjective> ||
    std::disjunction_v<std::bool_constant<calls_objective<Parts>>...>;

/// The base of a judge of edits that is a plain replacement where costs are not lengths.
struct JudgesOnlyLengths {};

/// The base of a crossover that is called as `op(parents, children, problem, rng)`.
struct TakesManyParents {};

}  // namespace subtour::detail
