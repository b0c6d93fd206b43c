#pragma once

#include <algorithm>
#include <atomic>
#include <limits>

#include "subtour/detail/core/run_context.hpp"
#include "subtour/problem/problem.hpp"

// Searches cannot work with an infinite distance, so they see a large finite one in its place.
namespace subtour::detail {

/// The range of those distances of a problem that are at most some limit.
template <class L>
struct DistanceRange {
  /// Looks at each pair once, or in both directions.
  template <class P>
  [[gnu::cold, gnu::noinline]] DistanceRange(const P& problem, bool both_directions, double limit)
      : n_(cities_of(problem)), limit_(limit) {
    for (City a = 0; a < n_ && !was_stopped_; ++a) {
      was_stopped_ = must_stop(current_signal());
      for (City b = 0; b < (both_directions ? n_ : a) && !was_stopped_; ++b) {
        if (b != a) include(problem.distance(a, b), a, b);
      }
    }
  }

  /// No distance within the limit is further from 0.
  double bound() const { return std::max(highest_, -lowest_); }
  bool exceeds_limit() const { return exceeds_limit_; }
  /// By this thread's run. The range is then too narrow.
  bool was_stopped() const { return was_stopped_; }

  /// So long that any tour without such an edge is shorter than any tour with one, if the limit
  /// leaves room for that.
  L penalty() const {
    const double enough = highest_ + (n_ + 1) * (highest_ - lowest_);
    return static_cast<L>(std::min(enough > 0 ? enough : 1, limit_));
  }

 private:
  template <class Distance>
  void include(Distance value, City a, City b) {
    check_distance_or_infinity(value, a, b, n_);
    if (static_cast<double>(value) > limit_) {
      exceeds_limit_ = true;
      return;
    }
    lowest_ = std::min(lowest_, static_cast<double>(value));
    highest_ = std::max(highest_, static_cast<double>(value));
  }

  int n_;
  double limit_;
  double lowest_ = 0;
  double highest_ = 0;
  bool exceeds_limit_ = false;
  bool was_stopped_ = false;
};

/// The base of a problem whose distances come from the caller. The library's operators see a
/// penalty in place of a distance that forbids its edge or that would overflow a sum. Finding the
/// penalty takes a look at all distances, so that waits until it is needed.
template <class Derived, class Distance, bool = can_be_oversized<Distance>>
class WithPenalty {
  using L = SumOf<Distance>;

 public:
  /// A copy keeps the penalty for forbidden edges, if that is known already.
  WithPenalty(const WithPenalty& other) noexcept
      : largest_(other.largest_), penalty_(other.known()) {}
  /// A copy keeps the penalty for forbidden edges, if that is known already.
  WithPenalty& operator=(const WithPenalty& other) noexcept {
    if (this == &other) return *this;
    largest_ = other.largest_;
    penalty_.store(other.known(), std::memory_order_relaxed);
    return *this;
  }
  ~WithPenalty() = default;

  [[gnu::always_inline]] friend L searched_length(const WithPenalty& self, Distance value) {
    if (value > self.largest_) [[unlikely]]
      return self.penalty();
    return static_cast<L>(value);
  }

  friend bool has_used_penalty(const WithPenalty& self) { return self.known() != 0; }

 private:
  friend Derived;
  explicit WithPenalty(int n)
      : largest_(static_cast<Distance>(std::min<long double>(
            largest_safe_distance<L>(n), std::numeric_limits<Distance>::max()))) {}

  L known() const { return penalty_.load(std::memory_order_relaxed); }

  [[gnu::noinline]] L penalty() const {
    if (known() == 0) {
      const DistanceRange<L> range(static_cast<const Derived&>(*this), false,
                                   static_cast<double>(largest_));
      if (range.was_stopped()) return static_cast<L>(largest_);
      penalty_.store(range.penalty(), std::memory_order_relaxed);
    }
    return known();
  }

  Distance largest_;
  mutable std::atomic<L> penalty_{0};
};

template <class Derived, class Distance>
class WithPenalty<Derived, Distance, false> {
  friend Derived;
  explicit WithPenalty(int /*n*/) {}
};

}  // namespace subtour::detail
