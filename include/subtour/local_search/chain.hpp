#pragma once

#include "subtour/detail/host/begin.inc"

#include <string>
#include <string_view>
#include <tuple>
#include <utility>

#include "subtour/detail/operator/calls.hpp"
#include "subtour/detail/operator/names.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

/// Several local searches as one: each runs once, in order, on the whole tour.
template <class... Searches>
class Chain : public detail::Own<Chain<Searches...>> {
  static_assert(detail::expect_no_learning<Searches...>());

 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "chain";

  /// Keeps the searches, in their order.
  explicit Chain(Searches... searches) : searches_(std::move(searches)...) {}

  void name_parts(detail::FullName& full) const {
    std::apply([&](const auto&... all) { full.add_parts(all...); }, searches_);
  }

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    std::apply([&](auto&... searches) { (detail::reserve(searches, problem), ...); }, searches_);
  }

  /// Shortens the tour if it can, and returns the gain.
  template <MutableTour T, Problem P, Generator G>
    requires(LocalSearch<Searches, T, P, G> && ...)
  Length<P> operator()(T&& tour, const P& problem, G& rng) {
    (detail::expect_reference<Searches, T, P, G>(), ...);
    Length<P> gain = 0;
    std::apply(
        [&](auto&... searches) {
          ((gain += static_cast<Length<P>>(searches(tour, problem, rng))), ...);
        },
        searches_);
    return gain;
  }

  void list_parameters(detail::Parameters& list) const {
    std::apply([&](const auto&... all) { list.add(all...); }, searches_);
  }

 private:
  std::tuple<Searches...> searches_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
