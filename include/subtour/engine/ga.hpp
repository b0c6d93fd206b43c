#pragma once

#include "subtour/detail/host/begin.inc"

#include <vector>

#include "subtour/construction/random_tour.hpp"
#include "subtour/crossover/spx.hpp"
#include "subtour/engine/algorithm.hpp"
#include "subtour/engine/then.hpp"
#include "subtour/mutation/inversion.hpp"
#include "subtour/replacement/generational.hpp"
#include "subtour/selection/tournament.hpp"

namespace subtour {

/// The GA whose every slot has its default: 100 random tours, tournaments of 2, SPX at 0.9,
/// inversion at 0.1, no local search, and generational replacement with one elite.
template <class T = std::vector<City>>
auto ga() {
  return detail::GaOf<T, RandomTour, Tournament, Spx<>, Inversion, None, Generational>{};
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
