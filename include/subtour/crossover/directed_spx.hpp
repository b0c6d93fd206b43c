#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/crossover/frame.hpp"
#include "subtour/detail/route/subtour_splicer.hpp"

namespace subtour {

/// SPX for a problem with rules. A child follows its own parent, then the other for a random run of
/// subtours, and then its own again. Each subtour that it has passed over is joined in where the
/// rules like it best. It keeps the subtours that both parents travel in one direction, unless a
/// rule would then be broken.
class DirectedSpx : public detail::SeesRules, public detail::Own<DirectedSpx> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "directed-spx";

  /// Fills each of the children from the parents `a` and `b`.
  template <Tour A, Tour B, Children C, Problem P, Generator G>
  void operator()(const A& a, const B& b, C&& children, const P& problem, G& rng) {
    detail::check_mating(a, b, children, detail::cities_of(problem));
    auto* const scratch = scratch_.of(problem);
    const auto make = [&](const auto& own, const auto& mate, const auto& child) {
      if (scratch == nullptr) return child.assign(own);
      scratch->load(mate);
      scratch->keep();
      scratch->load(own);
      splicer_.cross(*scratch, rng);
      scratch->store(child);
    };
    detail::in_turns(detail::view(a), detail::view(b), detail::brood_of(children), make);
  }

 private:
  detail::AnyRouteScratch scratch_;
  detail::Scratch<detail::SubtourSplicer> splicer_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
