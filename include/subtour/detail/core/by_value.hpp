#pragma once

#include <concepts>
#include <iterator>
#include <type_traits>

// Finds an operator that takes by value the tour that it should change, and so changes a copy.
//
// The parameter of a generic lambda cannot be inspected, and a trial call with another type might
// not compile. So the operator's call competes with a rival's, whose tour is `const volatile`:
// any reference is a better match than that, and a copy only an equal one.
namespace subtour::detail {

struct RivalWon {};

/// A worse match than any parameter of the tour's own type.
struct AnyArgument {
  template <class T>
  AnyArgument(T& /*argument*/) {}
};

/// The arguments that stand before the tour.
template <class... Arguments>
struct Leading {};

template <class Op, class Before, class Tour, class... After>
struct Rivals;

/// The rival must match as well as the operator in all else, so there is one for a `const` call
/// and one for a mutable call.
template <class Op, class... Before, class Tour, class... After>
struct Rivals<Op, Leading<Before...>, Tour, After...> {
  struct OfConstCall : Op {
    using Op::operator();
    RivalWon operator()(Before..., Tour, After...) const;
  };
  struct OfMutableCall : Op {
    using Op::operator();
    RivalWon operator()(Before..., Tour, After...);
  };
};

template <class Contest, class... Arguments>
concept BeatsRival = std::invocable<Contest&, Arguments...> &&
                     !std::same_as<std::invoke_result_t<Contest&, Arguments...>, RivalWon>;

template <class Op, class Before, class T, class... After>
struct Parameter {
  static constexpr bool is_copy = false;
};

template <class Op, class... Before, class T, class... After>
  requires(std::is_class_v<Op> && !std::is_final_v<Op>)
struct Parameter<Op, Leading<Before...>, T, After...> {
  using Reference = Rivals<Op, Leading<Before...>, const volatile T&, After...>;
  using Conversion = Rivals<Op, Leading<Before...>, AnyArgument, After...>;

  template <class WithReference, class WithConversion>
  static constexpr bool only_ties() {
    if constexpr (BeatsRival<WithReference, Before..., T&, After...>) {
      return false;
    } else {
      // A view of the tour, such as a span, cannot be made from a temporary.
      return requires {
        requires BeatsRival<WithConversion, Before..., T&, After...>;
        requires std::invocable<Op&, Before..., T, After...>;
      };
    }
  }

  static constexpr bool is_copy =
      only_ties<typename Reference::OfConstCall, typename Conversion::OfConstCall>() ||
      only_ties<typename Reference::OfMutableCall, typename Conversion::OfMutableCall>();
};

template <class Result, class T, class... Others, bool NoExcept, class... After>
struct Parameter<Result (*)(T, Others...) noexcept(NoExcept), Leading<>, T, After...> {
  static constexpr bool is_copy = true;
};

/// Whether `op(before..., tour, after...)` changes only a copy. A copy of a view is harmless.
template <class Op, class Before, class T, class... After>
concept CopiesTour =
    !std::ranges::borrowed_range<std::remove_cvref_t<T>> &&
    !std::ranges::enable_view<std::remove_cvref_t<T>> &&
    Parameter<std::remove_cvref_t<Op>, Before, std::remove_cvref_t<T>, After...>::is_copy;

/// For the parts of a wrapper, which no slot of a GA sees.
template <class Op, class T, class P, class G>
constexpr void expect_reference() {
  static_assert(!CopiesTour<Op, Leading<>, T, const P&, G&>,
                "subtour: the operator takes its tour by value, and would change only a copy; take "
                "it by reference");
}

}  // namespace subtour::detail
