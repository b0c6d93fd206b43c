#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "subtour/detail/lab/statistics.hpp"
#include "subtour/detail/lab/tables.hpp"
#include "subtour/lab/row.hpp"
#include "subtour/problem/problem.hpp"

namespace subtour::detail {

/// The first moment at the target, of each run that has one.
inline std::vector<lab::Moment> successes_of(const lab::Row& row) {
  std::vector<lab::Moment> found;
  for (const lab::Run& run : row.runs) {
    const auto first = std::ranges::find_if(run.moments, [&](const lab::Moment& moment) {
      return row.target && !is_shorter(*row.target, moment.cost);
    });
    if (first != run.moments.end()) found.push_back(*first);
  }
  return found;
}

template <class Item, class Field>
std::optional<double> mean_over(const std::vector<Item>& items, Field Item::* field) {
  Sample values;
  for (const Item& item : items) values.push_back(static_cast<double>(item.*field));
  return values.empty() ? std::nullopt : std::optional(mean_of(values));
}

inline const char* kind_of_reference(const lab::Row& row) {
  return row.is_bound ? "bound" : row.is_reference ? "reference" : "optimum";
}

/// Later releases add columns only at the end.
inline std::vector<Heading> comparison_columns() {
  return {{"instance", true},
          {"variant", true},
          {"runs"},
          {"minimum"},
          {"mean"},
          {"maximum"},
          {"gap_percent"},
          {"generations"},
          {"cpu_seconds"},
          {"deviation"},
          {"interval95"},
          {"median"},
          {"evaluations"},
          {"gap_to", true},
          {"success_percent"},
          {"target_seconds"},
          {"target_evaluations"},
          {"p_value"},
          {"effect_size"}};
}

/// What is unknown is empty.
inline TextGrid::Line cells_of(const lab::Row& row, bool is_rounded) {
  const Sample costs = row.costs();
  const double mean = mean_of(costs);
  const int decimals = std::abs(mean) >= 100 ? 1 : 6;
  const auto number = [&](std::optional<double> value, int places) {
    if (!value) return std::string();
    return is_rounded ? fixed(*value, places) : text(*value);
  };
  const auto cost = [&](double share) {
    const double value = quantile_of(costs, share);
    return number(value, value == std::floor(value) ? 0 : decimals);
  };
  std::vector<lab::Moment> ends;
  for (const lab::Run& run : row.runs) ends.push_back(run.moments.back());
  const std::vector<lab::Moment> successes = successes_of(row);
  return {row.problem,
          row.variant,
          text(costs.size()),
          cost(0),
          number(mean, decimals),
          cost(1),
          number(row.gap(mean), 3),
          number(mean_over(ends, &lab::Moment::generation), 0),
          number(mean_over(row.runs, &lab::Run::cpu_seconds), 3),
          number(deviation_of(costs), decimals),
          number(interval_of(costs), decimals),
          cost(0.5),
          number(mean_over(ends, &lab::Moment::evaluations), 0),
          row.gap(mean) ? kind_of_reference(row) : "",
          row.target ? number(100.0 * size_of(successes) / size_of(costs), 0) : "",
          number(mean_over(successes, &lab::Moment::seconds), 3),
          number(mean_over(successes, &lab::Moment::evaluations), 0),
          row.p_value && is_rounded ? digits_of(*row.p_value, 'g', 2) : number(row.p_value, 0),
          number(row.effect_size, 2)};
}

}  // namespace subtour::detail
