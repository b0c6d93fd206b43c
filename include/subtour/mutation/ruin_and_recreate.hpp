#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/route/ruin.hpp"

namespace subtour {

/// Ruin and recreate (Schrimpf, Schneider, Stamm-Wilbrandt and Dueck, 2000), for a problem with
/// rules. It removes strings of stops that lie near each other, and puts each back at the place,
/// and as the member of its group, that the rules like best. Optional stops may come and go.
class RuinAndRecreate : public detail::SeesRules, public detail::Own<RuinAndRecreate> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "ruin-and-recreate";

  /// It removes from one stop up to this many.
  explicit RuinAndRecreate(int most = 15)
      : most_(detail::checked_at_least(most, 1, "the number of stops to remove")) {}

  /// Changes the tour.
  template <MutableTour T, Problem P, Generator G>
  void operator()(T&& tour, const P& problem, G& rng) {
    detail::check_input(tour, detail::cities_of(problem), "the tour");
    auto* const scratch = scratch_.of(problem);
    if (scratch == nullptr) return;
    scratch->load(detail::view(tour));
    detail::Ruin(*scratch, rng).strike(most_);
    scratch->store(detail::view(tour));
  }

  void list_parameters(detail::Parameters& list) const { list.add(most_); }

 private:
  int most_;
  detail::AnyRouteScratch scratch_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
