#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <array>
#include <string_view>

#include "subtour/detail/mutation/bridge.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

/// A double bridge of three short segments in a row. It costs O(reach) in a tour of any size.
class LocalDoubleBridge : public detail::PicksBridge, public detail::Own<LocalDoubleBridge> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "local-double-bridge";

  LocalDoubleBridge() = default;
  /// Each segment has from 1 to `reach` cities.
  explicit LocalDoubleBridge(int reach) : reach_(detail::checked_at_least(reach, 1, "the reach")) {}

  /// Changes the tour at random, and returns the cities whose edges changed.
  template <MutableTour T, Problem P, Generator G>
  Changed operator()(T&& tour, const P& problem, G& rng) const {
    const int n = detail::cities_of(problem);
    detail::check_input(tour, n, "the tour");
    if (n < 4) return {};
    const int start = random_below(rng, n);
    return detail::bridge_segments(detail::view(tour), start, sizes(n, rng));
  }

  void list_parameters(detail::Parameters& list) const { list.add(reach_); }

 private:
  friend PicksBridge;

  template <class G>
  std::array<int, 3> sizes(int n, G& rng) const {
    const int longest = std::min(reach_, (n - 1) / 3);
    return {1 + random_below(rng, longest), 1 + random_below(rng, longest),
            1 + random_below(rng, longest)};
  }

  template <class Structure, class P, class G>
  auto picker(const Structure& tour, const P& problem, G& rng) const {
    return [this, &tour, n = detail::cities_of(problem), &rng](City city) {
      std::array<City, 4> cities{city};
      int count = 1;
      for (int size : sizes(n, rng)) {
        for (; size > 0; --size) city = tour.next(city);
        cities[count++] = city;
      }
      return cities;
    };
  }

  int reach_ = 30;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
