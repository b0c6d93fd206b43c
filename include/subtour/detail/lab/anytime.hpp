#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <vector>

#include "subtour/detail/lab/comparisons.hpp"
#include "subtour/detail/lab/median_curve.hpp"

// The share of targets that a variant has reached, as the COCO platform plots it (Hansen and
// others, 2021).
namespace subtour::detail {

/// The best cost that is known for a problem, and those from 0.01 % to 1,000 % above it, ten for
/// each power of ten.
inline Sample targets_for(const std::string& problem, const std::vector<lab::Row>& rows) {
  double best = std::numeric_limits<double>::max();
  for (const lab::Row& row : rows) {
    if (row.problem != problem) continue;
    best = std::min(
        {best, std::ranges::min(row.costs()), row.is_bound ? best : row.reference.value_or(best)});
  }
  Sample targets{best};
  for (int step = -40; step <= 10; ++step)
    targets.push_back(best + (best != 0 ? std::abs(best) : 1) * std::pow(10.0, step / 10.0));
  return targets;
}

/// Each problem has the same weight.
inline chart::Series share_of_targets(const std::string& variant, const std::vector<lab::Row>& rows,
                                      PlaceOfMoment place_of) {
  const auto problems = static_cast<double>(std::ranges::count(rows, variant, &lab::Row::variant));
  std::vector<std::pair<double, double>> hits;
  double end = 0;
  for (const lab::Row& row : rows) {
    if (row.variant != variant) continue;
    const Sample targets = targets_for(row.problem, rows);
    for (const lab::Run& run : row.runs) {
      end = std::max(end, place_of(run.moments.back()));
      for (const double target : targets) {
        const auto hit = std::ranges::find_if(
            run.moments, [&](const lab::Moment& now) { return !is_shorter(target, now.cost); });
        if (hit != run.moments.end())
          hits.emplace_back(place_of(*hit),
                            100 / (problems * size_of(row.runs) * size_of(targets)));
      }
    }
  }
  hits.emplace_back(end, 0);
  std::sort(hits.begin(), hits.end());
  chart::Series series{variant, {}, true};
  double share = 0;
  for (const auto& [place, weight] : hits) {
    if (!series.points.empty() && series.points.back().first == place) series.points.pop_back();
    series.points.emplace_back(place, share += weight);
  }
  return series;
}

}  // namespace subtour::detail
