#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "subtour/detail/lab/friedman.hpp"
#include "subtour/lab/ranking.hpp"
#include "subtour/lab/row.hpp"
#include "subtour/problem/problem.hpp"

// The tests between the rows of a report.
namespace subtour::detail {

inline constexpr double significance = 0.05;

/// The rounding of a sum says nothing of a variant, so values that differ by no more become equal.
inline Sample with_ties(Sample values) {
  std::vector<double*> all;
  for (double& value : values) all.push_back(&value);
  std::sort(all.begin(), all.end(), [](const double* a, const double* b) { return *a < *b; });
  for (std::size_t index = 1; index < all.size(); ++index) {
    const double lower = *all[index - 1];
    const bool are_whole = lower == std::floor(lower) && *all[index] == std::floor(*all[index]);
    if (!are_whole && !is_shorter(lower, *all[index])) *all[index] = lower;
  }
  return values;
}

/// How far a run overshot its stop says nothing either.
inline Sample costs_to_rank(const lab::Row& row) {
  Sample costs = row.costs();
  for (double& cost : costs) cost = std::max(cost, row.stopping_cost.value_or(cost));
  return costs;
}

/// Each once, in the order of the rows.
inline std::vector<std::string> names_in(const std::vector<lab::Row>& rows,
                                         std::string lab::Row::* name) {
  std::vector<std::string> names;
  for (const lab::Row& row : rows) {
    if (std::ranges::find(names, row.*name) == names.end()) names.push_back(row.*name);
  }
  return names;
}

/// A problem's row of each variant, or null where it has none.
inline std::vector<const lab::Row*> rows_on(const std::string& problem,
                                            const std::vector<std::string>& variants,
                                            const std::vector<lab::Row>& rows) {
  std::vector<const lab::Row*> found(variants.size());
  for (const lab::Row& row : rows) {
    if (row.problem == problem)
      found[std::ranges::find(variants, row.variant) - variants.begin()] = &row;
  }
  return found;
}

/// Gives each row but the baseline's its test against the baseline on the same problem.
inline void test_against(const std::string& baseline, std::vector<lab::Row>& rows) {
  std::vector<lab::Row*> tested;
  Sample p_values;
  for (const lab::Row& base : rows) {
    if (base.variant != baseline) continue;
    for (lab::Row& row : rows) {
      if (row.problem != base.problem || &row == &base) continue;
      Sample costs = costs_to_rank(row);
      for (const double cost : costs_to_rank(base)) costs.push_back(cost);
      costs = with_ties(costs);
      const auto middle = costs.begin() + size_of(row.runs);
      const RankTest test(Sample(costs.begin(), middle), Sample(middle, costs.end()));
      row.effect_size = test.chance_of_less();
      p_values.push_back(test.p_value());
      tested.push_back(&row);
    }
  }
  p_values = corrected_by_holm(p_values);
  for (std::size_t index = 0; index < tested.size(); ++index)
    tested[index]->p_value = p_values[index];
}

inline void count_outcome(double excess, const lab::Row& row, lab::Standing& standing) {
  ++(excess < 0 ? standing.wins : excess > 0 ? standing.losses : standing.ties);
  // The test is of ranks, which may favour the other side than the means do.
  if (row.p_value.value_or(1) >= significance ||
      excess * (row.effect_size.value_or(0.5) - 0.5) >= 0)
    return;
  ++(excess < 0 ? standing.significant_wins : standing.significant_losses);
}

inline lab::Ranking ranking_of(const std::vector<lab::Row>& rows, const std::string& baseline) {
  const std::vector<std::string> variants = names_in(rows, &lab::Row::variant);
  const int count = size_of(variants);
  const auto named = std::ranges::find(variants, baseline);
  const int base = named != variants.end() ? static_cast<int>(named - variants.begin()) : 0;
  std::vector<lab::Standing> standings(count);
  FriedmanTest test(count);
  for (const std::string& problem : names_in(rows, &lab::Row::problem)) {
    const std::vector<const lab::Row*> own = rows_on(problem, variants, rows);
    if (std::ranges::count(own, nullptr) > 0) continue;
    Sample means;
    for (const lab::Row* row : own) means.push_back(mean_of(costs_to_rank(*row)));
    means = with_ties(means);
    test.add(means);
    for (int variant = 0; variant < count; ++variant)
      count_outcome(means[variant] - means[base], *own[variant], standings[variant]);
  }
  Sample p_values;
  for (int variant = 0; variant < count; ++variant) {
    standings[variant].variant = variants[variant];
    standings[variant].mean_rank = test.mean_rank(variant);
    if (variant != base) p_values.push_back(test.p_value(variant, base));
  }
  p_values = corrected_by_holm(p_values);
  for (int index = 0; index < size_of(p_values); ++index)
    standings[index < base ? index : index + 1].p_value = p_values[index];
  return {standings, test.blocks(), test.statistic(), test.p_value()};
}

}  // namespace subtour::detail
