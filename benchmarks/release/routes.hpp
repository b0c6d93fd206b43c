#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "subtour/core/random.hpp"
#include "subtour/problem/metrics.hpp"

namespace bench {

inline constexpr std::array route_sizes{15, 20, 30, 50, 70, 100};

/// Stops in a square or, if they are clustered, in two to five towns of a twentieth of its side.
inline std::vector<subtour::Point> random_route(int cities, bool is_clustered, std::uint64_t seed) {
  subtour::Rng rng(seed * 1000 + cities);
  const auto spot = [&](double side) {
    return subtour::Point{side * random_unit(rng), side * random_unit(rng)};
  };
  std::vector<subtour::Point> towns(is_clustered ? 2 + seed % 4 : 1);
  for (auto& town : towns) town = spot(1000);
  std::vector<subtour::Point> points;
  for (int city = 0; city < cities; ++city) {
    const subtour::Point town = towns[random_below(rng, static_cast<int>(towns.size()))];
    const subtour::Point offset = spot(is_clustered ? 50 : 1000);
    points.push_back({town.x + offset.x, town.y + offset.y});
  }
  return points;
}

}  // namespace bench
