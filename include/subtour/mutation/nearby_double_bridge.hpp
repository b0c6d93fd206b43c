#pragma once

#include "subtour/detail/host/begin.inc"

#include <array>
#include <string_view>

#include "subtour/detail/mutation/bridge.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/problem/neighbour_source.hpp"

namespace subtour {

/// A double bridge at four cities that are near in space, however far apart in the tour: each is
/// the end of a random walk along neighbour lists. It costs O(n) alone, and O(steps + sqrt n) as
/// the kick of `Iterated`.
class NearbyDoubleBridge : public detail::PicksBridge, public detail::Own<NearbyDoubleBridge> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "nearby-double-bridge";

  NearbyDoubleBridge() : NearbyDoubleBridge(50) {}
  /// Its cities are found by random walks of `steps` steps along these neighbour lists.
  explicit NearbyDoubleBridge(int steps, Neighbourhood neighbourhood = {})
      : steps_(detail::checked_at_least(steps, 1, "the number of steps")),
        neighbours_(neighbourhood) {}

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    neighbours_.reserve(problem);
  }

  /// Changes the tour at random, and returns the cities whose edges changed.
  template <MutableTour T, Problem P, Generator G>
  Changed operator()(T&& tour, const P& problem, G& rng) {
    const int n = detail::cities_of(problem);
    detail::check_input(tour, n, "the tour");
    if (n < 4) return {};
    const auto cities = detail::view(tour);
    std::array<int, 4> cuts = picker(cities, problem, rng)(random_below(rng, n));
    for (int& cut : cuts) cut = cities.position_of(cut);
    return detail::bridge_after(cities, cuts);
  }

  void list_parameters(detail::Parameters& list) const { list.add(steps_, neighbours_); }

 private:
  friend PicksBridge;

  template <class Structure, class P, class G>
  auto picker(const Structure& /*tour*/, const P& problem, G& rng) {
    return [steps = steps_, lists = neighbours_.of(problem), n = detail::cities_of(problem),
            &rng](City first) {
      return detail::four_different(first, n, rng, [&](City city) {
        for (int step = 0; lists != nullptr && step < steps; ++step)
          city = lists->cities(city)[random_below(rng, lists->width())];
        return city;
      });
    };
  }

  int steps_;
  detail::NeighbourSource neighbours_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
