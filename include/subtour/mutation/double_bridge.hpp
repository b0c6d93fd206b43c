#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <array>
#include <string_view>

#include "subtour/detail/mutation/bridge.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

/// The double bridge (Martin, Otto and Felten, 1991): cuts the tour into A B C D and makes it
/// A D C B. It changes four edges in a way that no sequential move undoes. O(n).
class DoubleBridge : public detail::PicksBridge, public detail::Own<DoubleBridge> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "double-bridge";

  /// Changes the tour at random, and returns the cities whose edges changed.
  template <MutableTour T, Problem P, Generator G>
  Changed operator()(T&& tour, const P& problem, G& rng) const {
    const int n = detail::cities_of(problem);
    detail::check_input(tour, n, "the tour");
    if (n < 4) return {};
    return detail::bridge_after(detail::view(tour), any_four(random_below(rng, n), n, rng));
  }

  /// Cuts after four different positions.
  template <MutableTour T>
  static Changed apply(T&& tour, std::array<int, 4> cuts) {
    for (const int cut : cuts) {
      detail::check_index(cut, detail::size_of(tour), "a cut");
      if (std::ranges::count(cuts, cut) > 1) detail::refuse("the cut ", cut, " is given twice");
    }
    return detail::bridge_after(detail::view(tour), cuts);
  }

 private:
  friend PicksBridge;

  template <class G>
  static std::array<int, 4> any_four(int first, int n, G& rng) {
    return detail::four_different(first, n, rng,
                                  [&](int /*previous*/) { return random_below(rng, n); });
  }

  template <class Structure, class P, class G>
  static auto picker(const Structure& /*tour*/, const P& problem, G& rng) {
    return [n = detail::cities_of(problem), &rng](City first) { return any_four(first, n, rng); };
  }
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
