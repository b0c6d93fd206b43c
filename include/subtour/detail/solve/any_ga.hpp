#pragma once

#include <string>
#include <utility>

#include "subtour/detail/solve/any_operator.hpp"
#include "subtour/engine/ga.hpp"
#include "subtour/replacement/entropy.hpp"

// GAs whose operators can be exchanged without changing their type.
namespace subtour::detail {

template <class Replacement>
using AnyGa = Ga<AnyTour, AnyMutation, AnySelection, AnyCrossover, AnyMutation, AnySearch,
                 Replacement, Unset, Unset>;

using AnyEax = Then<AnyGa<Entropy>, AnyGa<Entropy>>;

template <Slot S, class Any, class Op, class G>
auto erase_slot(const G& ga) {
  const Op& op = Access::data(ga).template policy<Op>(S);
  return Access::with_policy<S, Any>(ga, share(new Any(name_of(op), op)));
}

/// The same algorithm, with its operators behind their `Any` types. A judge of edits stays as it
/// is.
template <class A>
auto erased(const A& algorithm) {
  return Access::map(algorithm, []<class G>(const G& ga) {
    using Types = Access::Types<G>;
    const auto first =
        erase_slot<initialization_slot, AnyMutation, typename Types::Initialization>(ga);
    const auto second = erase_slot<selection_slot, AnySelection, typename Types::Selection>(first);
    const auto third = erase_slot<crossover_slot, AnyCrossover, typename Types::Crossover>(second);
    const auto fourth = erase_slot<mutation_slot, AnyMutation, typename Types::Mutation>(third);
    auto fifth = erase_slot<local_search_slot, AnySearch, typename Types::LocalSearch>(fourth);
    if constexpr (Declares<typename Types::Replacement, JudgesEdits>) {
      return fifth;
    } else {
      return erase_slot<replacement_slot, AnyReplacement, typename Types::Replacement>(fifth);
    }
  });
}

/// An erased algorithm in which `search` reseeds parents that are the same cycle.
template <class A, class Search>
A reseeded(A algorithm, const Search& search) {
  Access::for_each_ga(algorithm, [&](auto& ga) {
    Shared& slot = Access::data(ga).policies[crossover_slot];
    const auto& crossover = shared_as<AnyCrossover>(slot);
    // Only SPX has a reseeding to turn off; the others must stay as they are.
    if (search.is_none() && crossover.name != "spx") return;
    slot =
        share(new AnyCrossover(crossover.name + '+' + search.name, Reseeding(crossover, search)));
  });
  Access::note_change(algorithm, "reseed", search.name);
  return algorithm;
}

}  // namespace subtour::detail
