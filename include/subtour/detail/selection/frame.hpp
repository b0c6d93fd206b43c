#pragma once

#include <algorithm>
#include <limits>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour::detail {

/// The frame of a selection: checks the call, then lets `Derived::select` fill a view of `chosen`.
template <class Derived>
class SelectionFrame : public Own<Derived> {
 public:
  /// Fills `chosen` with indices into `costs`. Each two in a row mate.
  template <std::ranges::random_access_range Costs, MutableTour Chosen, Generator G>
    requires Number<std::ranges::range_value_t<Costs>>
  void operator()(const Costs& costs, Chosen&& chosen, G& rng) {
    if (std::ranges::empty(chosen)) return;
    if (std::ranges::empty(costs)) refuse("a selection needs at least one cost");
    static_cast<Derived&>(*this).select(std::ranges::begin(costs), size_of(costs), view(chosen),
                                        rng);
  }
};

/// Shares of a circle, found by bisection.
class Wheel {
 public:
  /// If all weights are 0, the shares are equal.
  template <class Weight>
  void divide(int count, const Weight& weight) {
    ends_.resize(count);
    double sum = 0;
    for (int index = 0; index < count; ++index) ends_[index] = sum += weight(index);
    for (int index = 0; index < count && !(sum > 0); ++index) ends_[index] = index + 1;
  }

  /// Shares by how far a cost is below the worst, which suits lengths of any sign and offset.
  template <class Costs>
  void divide_by_lead(Costs costs, int count) {
    if constexpr (std::floating_point<std::iter_value_t<Costs>>) {
      divide_by_real_lead(costs, count);
    } else {
      const auto worst = *std::max_element(costs, costs + count);
      divide(count, [&](int index) { return static_cast<double>(worst - costs[index]); });
    }
  }

  /// The share at a fraction of the way round, in [0, 1).
  int at(double fraction) const {
    return static_cast<int>(
        std::upper_bound(ends_.begin(), ends_.end() - 1, fraction * ends_.back()) - ends_.begin());
  }

 private:
  /// An infinite cost has no share, unless all are infinite.
  template <class Costs>
  void divide_by_real_lead(Costs costs, int count) {
    const auto cost = [&](int index) { return static_cast<double>(costs[index]); };
    double best = std::numeric_limits<double>::max();
    double worst = -best;
    for (int index = 0; index < count; ++index) {
      if (!is_finite(cost(index))) continue;
      best = std::min(best, cost(index));
      worst = std::max(worst, cost(index));
    }
    divide(count, [&](int index) {
      if (!is_finite(cost(index))) return 0.0;
      // Scaled down, exactly, so that the sum of even the largest penalties is finite.
      return best == worst ? 1 : worst * 0x1p-32 - cost(index) * 0x1p-32;
    });
  }

  Buffer<double> ends_;
};

}  // namespace subtour::detail
