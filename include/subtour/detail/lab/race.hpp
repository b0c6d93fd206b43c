#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "subtour/detail/core/ranking.hpp"
#include "subtour/detail/lab/comparisons.hpp"

namespace subtour::detail {

/// Decides which variants stay in a race. All that stay run on one block after another, which is a
/// problem and a seed. A variant drops out when Friedman's test shows it to be worse than the
/// leader (Birattari and others, 2002), or to meet the budget, of which each halving gets an equal
/// part.
class Race {
 public:
  Race(int variants, double budget) : alive_(variants), scores_(variants), budget_(budget) {
    std::iota(alive_.begin(), alive_.end(), 0);
  }

  /// The leader comes first.
  const std::vector<int>& alive() const { return alive_; }

  /// The first block is run whatever the budget.
  bool goes_on() const {
    return spent_ == 0 || (alive_.size() > 1 && spent_ + size_of(alive_) <= budget_);
  }

  /// `rows` are in the order of `alive()`, and each has the block's run last.
  void judge(const std::vector<const lab::Row*>& rows) {
    const Sample block = scores_of(rows);
    for (int place = 0; place < size_of(alive_); ++place)
      scores_[alive_[place]].push_back(block[place]);
    spent_ += size_of(alive_);
    const FriedmanTest test = test_of_the_alive();
    Buffer<int> order;
    rank_by(order, size_of(alive_), [&](int place) { return test.mean_rank(place); });
    const bool differ = test.p_value() < significance;
    std::vector<int> staying;
    for (const int place : order) {
      if (size_of(staying) < most_alive() &&
          !(differ && test.p_value(place, order[0]) < significance))
        staying.push_back(alive_[place]);
    }
    alive_ = staying;
  }

 private:
  /// Lower is better. Of runs that reached their stop, the one with fewer evaluations wins.
  static Sample scores_of(const std::vector<const lab::Row*>& rows) {
    Sample costs;
    Sample efforts;
    for (const lab::Row* row : rows) {
      const lab::Moment& end = row->runs.back().moments.back();
      costs.push_back(costs_to_rank(*row).back());
      const bool has_stopped = row->stopping_cost && !is_shorter(*row->stopping_cost, end.cost);
      efforts.push_back(has_stopped ? static_cast<double>(end.evaluations) : 0);
    }
    const std::vector<std::int64_t> by_cost = doubled_ranks_of(with_ties(costs));
    const std::vector<std::int64_t> by_effort = doubled_ranks_of(efforts);
    Sample scores;
    for (int index = 0; index < size_of(rows); ++index)
      scores.push_back(static_cast<double>(by_cost[index] * 2 * size_of(rows) + by_effort[index]));
    return scores;
  }

  FriedmanTest test_of_the_alive() const {
    FriedmanTest test(size_of(alive_));
    for (std::size_t block = 0; block < scores_[alive_[0]].size(); ++block) {
      Sample scores;
      for (const int variant : alive_) scores.push_back(scores_[variant][block]);
      test.add(scores);
    }
    return test;
  }

  int most_alive() const {
    const double left = std::max(1 - spent_ / budget_, 0.0);
    return static_cast<int>(std::ceil(std::pow(size_of(scores_), left) - 1e-9));
  }

  std::vector<int> alive_;
  /// Each variant's scores, block by block.
  std::vector<Sample> scores_;
  double budget_;
  double spent_ = 0;
};

}  // namespace subtour::detail
