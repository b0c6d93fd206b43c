#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>

#include "subtour/core/error.hpp"

namespace subtour {

/// An objective that is not asked twice for the same tour. The cache belongs to the run, and goes
/// into its checkpoints. It knows a tour by its cities alone, in their very order. A hit is no
/// evaluation, and a run ends by `Stop::stall` after 100,000 hits in a row.
template <class Objective>
class Cached {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "cached";

  /// `objective` may be `AskAndTell`. A cache with more than `capacity` tours forgets the older
  /// half.
  explicit Cached(Objective objective, std::int64_t capacity = 1'000'000)
      : objective_(std::move(objective)),
        capacity_(detail::checked_at_least(capacity, 1, "the capacity of the cache")) {}

  /// The most tours that it remembers.
  std::int64_t capacity() const { return capacity_; }

  /// Calls the objective.
  template <class T, class P>
  std::invoke_result_t<Objective&, const T&, const P&> operator()(const T& tour, const P& problem) {
    return objective_(tour, problem);
  }

 private:
  Objective objective_;
  std::int64_t capacity_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
