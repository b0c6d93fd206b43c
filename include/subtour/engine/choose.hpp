#pragma once

#include "subtour/detail/host/begin.inc"

#include <concepts>
#include <utility>

#include "subtour/engine/then.hpp"

namespace subtour {

namespace detail {

template <class Yes, class No>
Joined<Yes, No> either(const Yes& yes, const No& no, const AlgorithmData& taken) {
  static_assert(std::same_as<typename Yes::TourType, typename No::TourType>,
                "subtour: choose expects two GAs with the same tour type");
  Access::data(yes).run.check_is_empty("on what choose returns");
  Access::data(no).run.check_is_empty("on what choose returns");
  return Access::make<Joined<Yes, No>>(taken);
}

}  // namespace detail

/// `yes` if `condition(plan)` holds for a run, and else `no`. The condition must depend on the
/// plan alone. A setter on the result changes both. Observers, islands and an objective are set on
/// the result too, and not on one of the two.
template <std::predicate<const Plan&> Condition, detail::IsAlgorithm Yes, detail::IsAlgorithm No>
[[gnu::cold]] auto choose(Condition condition, const Yes& yes, const No& no) {
  auto choice = detail::either(yes, no, detail::Access::data(yes));
  detail::AlgorithmData& data = detail::Access::data(choice);
  data.nest(1, detail::chosen_round<Condition>, detail::share(new Condition(std::move(condition))));
  data.add_part(detail::Access::data(no), "else");
  return choice;
}

/// The same by a condition that is known already.
template <detail::IsAlgorithm Yes, detail::IsAlgorithm No>
auto choose(bool condition, const Yes& yes, const No& no) {
  auto choice =
      detail::either(yes, no, condition ? detail::Access::data(yes) : detail::Access::data(no));
  // So that a deadline on the choice stands beside one on the part, and not in its place.
  detail::Access::data(choice).nest(1, nullptr, {});
  return choice;
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
