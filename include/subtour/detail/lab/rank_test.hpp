#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

#include "subtour/detail/lab/statistics.hpp"

namespace subtour::detail {

/// The rank of each value from 1, doubled, which makes the mean rank of tied values whole.
inline std::vector<std::int64_t> doubled_ranks_of(const Sample& values) {
  Sample sorted = values;
  std::sort(sorted.begin(), sorted.end());
  std::vector<std::int64_t> ranks;
  for (const double value : values) {
    const auto [from, to] = std::equal_range(sorted.begin(), sorted.end(), value);
    ranks.push_back((from - sorted.begin()) + (to - sorted.begin()) + 1);
  }
  return ranks;
}

/// The two-sided test of Mann and Whitney (1947). Tied values share their mean rank.
class RankTest {
 public:
  RankTest(const Sample& first, const Sample& second) : m_(size_of(first)), n_(size_of(second)) {
    Sample all = first;
    all.insert(all.end(), second.begin(), second.end());
    ranks_ = doubled_ranks_of(all);
    for (std::int64_t& rank : ranks_) rank -= m_ + n_ + 1;
    excess_ = std::accumulate(ranks_.begin(), ranks_.begin() + m_, std::int64_t{0});
    std::sort(ranks_.begin(), ranks_.end());
  }

  /// Exact, unless so many values differ from the commonest that the normal distribution is close.
  double p_value() const {
    const std::optional<double> exact = exact_p_value();
    return exact ? std::min(*exact, 1.0) : normal_p_value();
  }

  /// The A of Vargha and Delaney (2000): the chance that a value of the first sample is less than
  /// one of the second. A tie counts half.
  double chance_of_less() const { return 0.5 - static_cast<double>(excess_) / (2.0 * m_ * n_); }

 private:
  static constexpr int most_distinct = 200;
  static constexpr std::int64_t most_work = 100'000'000;

  /// The chance of each sum of ranks, in rising order of the sums.
  struct Outcome {
    std::int64_t sum;
    double chance;
  };
  using Distribution = std::vector<Outcome>;

  /// Deals the ranks to the two samples at random, one by one. Those of the commonest value come
  /// last and fill the places that are left, so ties cost nothing.
  std::optional<double> exact_p_value() const {
    const std::optional<std::int64_t> commonest = commonest_rank();
    if (!commonest) return {};
    std::vector<Distribution> by_count{{{0, 1}}};
    int left = m_ + n_;
    std::int64_t work = 0;
    for (const std::int64_t rank : ranks_) {
      if (rank == *commonest) continue;
      work += deal(rank, left--, by_count);
      if (work > most_work) return {};
    }
    double as_far = 0;
    for (int count = 0; count < size_of(by_count); ++count) {
      for (const auto [sum, chance] : by_count[count])
        as_far += std::abs(sum + (m_ - count) * *commonest) >= std::abs(excess_) ? chance : 0;
    }
    return as_far;
  }

  /// Nothing if there are too many different ranks.
  std::optional<std::int64_t> commonest_rank() const {
    std::int64_t commonest = 0;
    std::ptrdiff_t most = 0;
    int distinct = 0;
    for (auto from = ranks_.begin(); from != ranks_.end(); ++distinct) {
      const auto to = std::upper_bound(from, ranks_.end(), *from);
      if (to - from > most) commonest = *from;
      most = std::max(most, to - from);
      from = to;
    }
    return distinct <= most_distinct ? std::optional(commonest) : std::nullopt;
  }

  /// `by_count[k]` is for k ranks in the first sample so far. Returns the work that it took.
  std::int64_t deal(std::int64_t rank, int left, std::vector<Distribution>& by_count) const {
    if (size_of(by_count) <= m_) by_count.emplace_back();
    std::int64_t work = 0;
    for (int count = size_of(by_count) - 1; count >= 0; --count) {
      const double to_second = 1 - static_cast<double>(m_ - count) / left;
      const double to_first = static_cast<double>(m_ - count + 1) / left;
      if (to_second <= 0) by_count[count].clear();
      for (Outcome& outcome : by_count[count]) outcome.chance *= to_second;
      if (count > 0) by_count[count] = merged(by_count[count], by_count[count - 1], rank, to_first);
      work += 1 + size_of(by_count[count]);
    }
    return work;
  }

  static Distribution merged(const Distribution& kept, const Distribution& moved, std::int64_t by,
                             double share) {
    Distribution both;
    both.reserve(kept.size() + moved.size());
    auto next = kept.begin();
    for (const auto [sum, chance] : moved) {
      for (; next != kept.end() && next->sum < sum + by; ++next) both.push_back(*next);
      const bool is_shared = next != kept.end() && next->sum == sum + by;
      both.push_back({sum + by, chance * share + (is_shared ? (next++)->chance : 0)});
    }
    both.insert(both.end(), next, kept.end());
    return both;
  }

  /// With the correction for ties. That for continuity is half the least step between two ranks.
  double normal_p_value() const {
    const double total = m_ + n_;
    double squares = 0;
    std::int64_t step = 0;
    for (const std::int64_t rank : ranks_) {
      squares += static_cast<double>(rank) * static_cast<double>(rank);
      step = std::gcd(step, rank - ranks_[0]);
    }
    const double variance = squares * m_ * n_ / (total * (total - 1));
    const double beyond = static_cast<double>(2 * std::abs(excess_) - step) / 2;
    return beyond > 0 ? std::erfc(beyond / std::sqrt(2 * variance)) : 1;
  }

  int m_;
  int n_;
  /// Doubled, less their mean, and sorted.
  std::vector<std::int64_t> ranks_;
  /// The sum of the first sample's.
  std::int64_t excess_ = 0;
};

}  // namespace subtour::detail
