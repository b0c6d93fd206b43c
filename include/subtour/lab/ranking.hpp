#pragma once

#include "subtour/detail/host/begin.inc"

#include <optional>
#include <string>
#include <vector>

namespace subtour::lab {

/// How a variant does across the problems. On each problem the variants are ranked by their means.
struct Standing {
  /// The variant's name.
  std::string variant;
  /// 1 is the best. Tied variants share the mean of their ranks.
  double mean_rank = 0;
  /// The problems on which its mean is lower than the baseline's.
  int wins = 0;
  /// Those on which the means are equal.
  int ties = 0;
  /// Those on which its mean is higher.
  int losses = 0;
  /// The wins whose row has a p-value below 0.05.
  int significant_wins = 0;
  /// The losses whose row has one.
  int significant_losses = 0;
  /// Of the two-sided test of its mean rank against the baseline's (Demšar, 2006), corrected by
  /// Holm's method. The baseline itself has none.
  std::optional<double> p_value{};
};

/// The variants of a comparison, across the problems on which all of them have runs.
struct Ranking {
  /// In the order in which they were added.
  std::vector<Standing> variants{};
  /// The number of those problems.
  int problems = 0;
  /// Friedman's, with the correction for ties.
  double statistic = 0;
  /// The chance of so large a statistic if all variants were equally good.
  double p_value = 1;
};

}  // namespace subtour::lab

#include "subtour/detail/host/end.inc"
