#pragma once

#include "subtour/detail/host/begin.inc"

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace subtour::lab {

/// A moment of a run.
struct Moment {
  /// The generations so far.
  std::int64_t generation = 0;
  /// The evaluations so far.
  std::int64_t evaluations = 0;
  /// Since the run began, by the wall clock. For an improvement it is the end of its generation.
  double seconds = 0;
  /// Of the best tour so far: its length or, for a GA with an objective, its cost.
  double cost = 0;
};

/// One run of a GA with one seed.
struct Run {
  /// The seed that it had.
  std::uint64_t seed = 0;
  /// The processor time that it took.
  double cpu_seconds = 0;
  /// Each moment at which it had a better tour, and last its end.
  std::vector<Moment> moments{};
};

/// The runs of one variant on one problem.
struct Row {
  /// The problem's name.
  std::string problem;
  /// The variant's name.
  std::string variant;
  /// Those that have finished, in the order of their seeds. There is at least one.
  std::vector<Run> runs{};
  /// What gaps are measured from: the reference or the optimum that was given, or else a lower
  /// bound.
  std::optional<double> reference{};
  /// Whether `reference` is only a lower bound.
  bool is_bound = false;
  /// The cost at which a run counts as a success.
  std::optional<double> target{};
  /// Of the two-sided Mann-Whitney test against the baseline on this problem, corrected by Holm's
  /// method for all the tests of the report. The baseline itself has none.
  std::optional<double> p_value{};
  /// The chance that a run of this variant ends better than one of the baseline. A tie counts half.
  std::optional<double> effect_size{};
  /// Whether `reference` was given as a reference, and so may be beaten.
  bool is_reference = false;
  /// The size of the problem.
  int cities = 0;
  /// The cost at which its runs stopped, if there was one. Tests take all that reach it as tied.
  std::optional<double> stopping_cost{};

  /// The cost at the end of each run.
  std::vector<double> costs() const {
    std::vector<double> all;
    for (const Run& run : runs) all.push_back(run.moments.back().cost);
    return all;
  }

  /// By how many percent a cost exceeds `reference`, if there is one other than 0.
  std::optional<double> gap(double cost) const {
    if (reference.value_or(0) == 0) return {};
    return 100 * (cost - *reference) / std::abs(*reference);
  }
};

}  // namespace subtour::lab

#include "subtour/detail/host/end.inc"
