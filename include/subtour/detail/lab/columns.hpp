#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/detail/core/words.hpp"
#include "subtour/detail/lab/statistics.hpp"
#include "subtour/detail/lab/tables.hpp"
#include "subtour/lab/row.hpp"
#include "subtour/problem/problem.hpp"

namespace subtour::detail {

/// A run's first moment at the target, or else its end.
inline const lab::Moment& finish_of(const lab::Run& run, const lab::Row& row) {
  return *std::find_if(run.moments.begin(), run.moments.end() - 1, [&](const lab::Moment& moment) {
    return row.target && !is_shorter(*row.target, moment.cost);
  });
}

inline bool has_succeeded(const lab::Run& run, const lab::Row& row) {
  return row.target && !is_shorter(*row.target, finish_of(run, row).cost);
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

/// Which end of a column is the good one.
enum class Better : std::uint8_t { neither, lower, higher };

struct Column {
  /// For programs.
  const char* name;
  /// For people.
  const char* heading;
  Better better = Better::lower;
  bool is_text = false;
};

/// Later releases add columns only at the end.
inline constexpr auto comparison_columns = std::to_array<Column>({
    {"instance", "instance", Better::neither, true},
    {"variant", "variant", Better::neither, true},
    {"runs", "runs", Better::neither},
    {"minimum", "best"},
    {"mean", "mean"},
    {"maximum", "worst"},
    {"gap_percent", "gap %"},
    {"generations", "gens", Better::neither},
    {"cpu_seconds", "CPU s"},
    {"deviation", "std dev"},
    {"interval95", "95 % CI"},
    {"median", "median"},
    {"evaluations", "evaluations"},
    {"gap_to", "gap to", Better::neither, true},
    {"success_percent", "success %", Better::higher},
    {"target_seconds", "s to target"},
    {"target_evaluations", "evals to target"},
    {"p_value", "p", Better::neither},
    {"effect_size", "effect size", Better::higher},
    {"expected_evaluations", "ERT, evals"},
    {"expected_seconds", "ERT, s"},
});

inline int column_named(std::string_view name) {
  std::string known;
  for (int index = 0; index < size_of(comparison_columns); ++index) {
    if (name == comparison_columns[index].name) return index;
    known += text(' ', comparison_columns[index].name);
  }
  refuse("a table has no column ", cited(name), "; it has", known);
}

/// Makes cells with all digits, or rounded for people.
struct CellMaker {
  bool is_rounded;

  Cell operator()(std::optional<double> value, int places) const {
    if (!value) return {};
    return {is_rounded ? fixed(*value, places) : text(*value), value};
  }

  Cell cost(double value, double typical) const {
    return (*this)(value, value == std::floor(value) ? 0 : places_for(typical));
  }

  Cell chance(std::optional<double> value) const {
    return value && is_rounded ? Cell{digits_of(*value, 'g', 2), value} : (*this)(value, 0);
  }

  static int places_for(double typical) { return std::abs(typical) >= 100 ? 1 : 6; }
};

/// In the order of `comparison_columns`.
inline TextGrid::Line cells_of(const lab::Row& row, CellMaker number) {
  const Sample costs = row.costs();
  const double mean = mean_of(costs);
  const int places = CellMaker::places_for(mean);
  std::vector<lab::Moment> ends;
  std::vector<lab::Moment> finishes;
  std::vector<lab::Moment> successes;
  for (const lab::Run& run : row.runs) {
    ends.push_back(run.moments.back());
    finishes.push_back(finish_of(run, row));
    if (has_succeeded(run, row)) successes.push_back(finishes.back());
  }
  // The expected running time is all that the runs spent, failures too, for each success.
  const auto expected = [&](auto field) -> std::optional<double> {
    if (successes.empty()) return {};
    return mean_over(finishes, field).value_or(0) * size_of(finishes) / size_of(successes);
  };
  return {{row.problem},
          {row.variant},
          number(size_of(costs), 0),
          number.cost(quantile_of(costs, 0), mean),
          number(mean, places),
          number.cost(quantile_of(costs, 1), mean),
          number(row.gap(mean), 3),
          number(mean_over(ends, &lab::Moment::generation), 0),
          number(mean_over(row.runs, &lab::Run::cpu_seconds), 3),
          number(deviation_of(costs), places),
          number(interval_of(costs), places),
          number.cost(quantile_of(costs, 0.5), mean),
          number(mean_over(ends, &lab::Moment::evaluations), 0),
          {row.gap(mean) ? kind_of_reference(row) : ""},
          row.target ? number(100.0 * size_of(successes) / size_of(costs), 0) : Cell(),
          number(mean_over(successes, &lab::Moment::seconds), 3),
          number(mean_over(successes, &lab::Moment::evaluations), 0),
          number.chance(row.p_value),
          number(row.effect_size, 2),
          number(expected(&lab::Moment::evaluations), 0),
          number(expected(&lab::Moment::seconds), 3)};
}

}  // namespace subtour::detail
