#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/crossover/colouring.hpp"

namespace subtour {

/// Natural crossover, a reconstruction after Jung and Moon (2002). Random curves cut the plane into
/// parts, which belong to the two parents in turn. The child has each parent's edges in that
/// parent's parts, and joins the paths greedily. The curves are lines and ellipses that are defined
/// by distances, so it needs no coordinates. For k paths it takes O(n + k log k) on points,
/// and else O(n + k^2) at worst.
class Natural : public detail::ColouringCrossover<Natural> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "natural";

  /// With two curves.
  Natural() = default;
  /// With this many curves.
  explicit Natural(int curves)
      : curves_(detail::checked_at_least(curves, 1, "the number of curves")) {}

  void list_parameters(detail::Parameters& list) const { list.add(curves_); }

 private:
  friend ColouringCrossover;

  template <class P, class G>
  void colour(const P& problem, G& rng) {
    const int n = detail::cities_of(problem);
    is_first_.assign(n, true);
    for (int curve = 0; curve < curves_; ++curve) {
      const City one = random_below(rng, n);
      const City other = detail::wrapped(one + 1 + random_below(rng, n - 1), n);
      // The line halfway between the two cities, or an ellipse round them through a third.
      const bool is_line = detail::coin(rng);
      const auto level = [&](City city) {
        const Length<P> to_other = apart(problem, city, other);
        return apart(problem, city, one) + (is_line ? -to_other : to_other);
      };
      const Length<P> limit = is_line ? 0 : level(random_below(rng, n));
      for (City city = 0; city < n; ++city) is_first_[city] ^= level(city) < limit;
    }
  }

  int curves_ = 2;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
