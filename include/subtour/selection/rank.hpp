#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/core/ranking.hpp"
#include "subtour/detail/selection/frame.hpp"

namespace subtour {

/// Linear ranking (Baker, 1985): the best member is drawn `pressure` times as often as the
/// average one, and the worst `2 - pressure` times. O(N log N).
class Rank : public detail::SelectionFrame<Rank> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "rank";

  Rank() = default;
  /// The best member is drawn `pressure` times as often as the average one.
  explicit Rank(double pressure) : pressure_(pressure) {
    if (!detail::is_within(pressure, 1, 2))
      detail::refuse("the pressure must be between 1 and 2, not ", pressure);
  }

  void list_parameters(detail::Parameters& list) const { list.add(pressure_); }

 private:
  friend SelectionFrame;

  template <class Costs, class Chosen, class G>
  void select(Costs costs, int count, const Chosen& chosen, G& rng) {
    detail::rank_by(order_, count, [&](int index) { return costs[index]; });
    const double slope = 2 * (pressure_ - 1);
    wheel_.divide(count, [&](int rank) {
      return detail::product(pressure_, count - 1) - detail::product(slope, rank);
    });
    for (int place = 0; place < chosen.size(); ++place)
      chosen.set(place, order_[wheel_.at(random_unit(rng))]);
  }

  double pressure_ = 1.8;
  detail::Buffer<int> order_;
  detail::Wheel wheel_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
