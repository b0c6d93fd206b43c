#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <vector>

#include "subtour/detail/lab/rank_test.hpp"

namespace subtour::detail {

/// The chance that a chi-squared variable exceeds `value`. For whole degrees of freedom it is a
/// finite sum, whose terms are made from their logarithms so that none underflows early.
inline double chi_squared_tail(double value, int freedom) {
  if (value <= 0) return 1;
  const double half = value / 2;
  const bool is_odd = freedom % 2 == 1;
  double tail = is_odd ? std::erfc(std::sqrt(half)) : 0;
  double log_term = -half + (is_odd ? std::log(4 * half / std::numbers::pi) / 2 : 0);
  for (int next = is_odd ? 3 : 2; next <= freedom; next += 2) {
    tail += std::exp(log_term);
    log_term += std::log(value / next);
  }
  return std::min(tail, 1.0);
}

/// The test of Friedman (1937). Each block has one value for each treatment, and lower is better.
class FriedmanTest {
 public:
  explicit FriedmanTest(int treatments) : sums_(treatments) {}

  void add(const Sample& block) {
    const std::vector<std::int64_t> ranks = doubled_ranks_of(block);
    for (int treatment = 0; treatment < size_of(sums_); ++treatment) {
      const double offset = static_cast<double>(ranks[treatment] - size_of(sums_) - 1) / 2;
      sums_[treatment] += offset;
      squares_ += offset * offset;
    }
    ++blocks_;
  }

  int blocks() const { return blocks_; }
  double mean_rank(int treatment) const {
    return (size_of(sums_) + 1) / 2.0 + sums_[treatment] / std::max(blocks_, 1);
  }

  /// The ranks' own variance stands in it, which corrects for ties.
  double statistic() const {
    const double between = std::inner_product(sums_.begin(), sums_.end(), sums_.begin(), 0.0);
    return squares_ > 0 ? (size_of(sums_) - 1) * between / squares_ : 0;
  }

  double p_value() const { return chi_squared_tail(statistic(), size_of(sums_) - 1); }

  /// Two-sided, for the difference of two mean ranks, and not yet corrected.
  double p_value(int one, int other) const {
    const double count = size_of(sums_);
    const double variance = count * (count + 1) / 6 * std::max(blocks_, 1);
    return std::erfc(std::abs(sums_[one] - sums_[other]) / std::sqrt(2 * variance));
  }

 private:
  /// Of each treatment's ranks, less their mean.
  Sample sums_;
  double squares_ = 0;
  int blocks_ = 0;
};

}  // namespace subtour::detail
