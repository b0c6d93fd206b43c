#pragma once

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include "subtour/detail/lab/columns.hpp"
#include "subtour/detail/lab/comparisons.hpp"

// The tables of a report that have a line for each row, variant, run or improvement.
namespace subtour::detail {

/// The instance and the variant come first, whether or not they are named.
inline std::vector<int> figures_named(const std::vector<std::string>& names) {
  std::vector<int> figures;
  for (const std::string& name : names) {
    if (const int column = column_named(name); column >= 2) figures.push_back(column);
  }
  return figures;
}

/// With no `figures` it has them all, under the names for programs.
inline TextGrid table_of_rows(const std::vector<lab::Row>& rows, std::vector<int> figures,
                              CellMaker number) {
  const bool is_for_people = number.is_rounded && !figures.empty();
  figures.insert(figures.begin(), {0, 1});
  if (figures.size() == 2) {
    figures.resize(comparison_columns.size());
    std::iota(figures.begin(), figures.end(), 0);
  }
  TextGrid grid;
  for (const int figure : figures) {
    const Column& column = comparison_columns[figure];
    grid.headings.push_back({is_for_people ? column.heading : column.name, column.is_text});
  }
  for (const lab::Row& row : rows) {
    const TextGrid::Line all = cells_of(row, number);
    TextGrid::Line& line = grid.lines.emplace_back();
    for (const int figure : figures) line.push_back(all[figure]);
  }
  return grid;
}

inline TextGrid table_of_ranks(const lab::Ranking& ranking, CellMaker number) {
  const auto heading = [&](const char* name, const char* words) {
    return Heading{number.is_rounded ? words : name};
  };
  TextGrid grid{{{"variant", true},
                 heading("mean_rank", "mean rank"),
                 {"wins"},
                 {"ties"},
                 {"losses"},
                 heading("significant_wins", "sig. wins"),
                 heading("significant_losses", "sig. losses"),
                 heading("p_value", "p")}};
  double least = size_of(ranking.variants);
  for (const lab::Standing& own : ranking.variants) least = std::min(least, own.mean_rank);
  for (const lab::Standing& own : ranking.variants) {
    TextGrid::Line line{{own.variant}, number(own.mean_rank, 2)};
    line[1].is_best = own.mean_rank == least;
    for (const int count :
         {own.wins, own.ties, own.losses, own.significant_wins, own.significant_losses})
      line.push_back(own.p_value ? number(count, 0) : Cell());
    line.push_back(number.chance(own.p_value));
    if (!number.is_rounded)
      line.insert(line.end(), {number(ranking.problems, 0), number(ranking.statistic, 0),
                               number(ranking.p_value, 0)});
    grid.lines.push_back(line);
  }
  if (!number.is_rounded)
    grid.headings.insert(grid.headings.end(),
                         {{"instances"}, {"friedman_statistic"}, {"friedman_p_value"}});
  grid.note = text("Friedman's test on ", ranking.problems,
                   ranking.problems == 1 ? " instance" : " instances", ": statistic ",
                   fixed(ranking.statistic, 2), ", p = ", digits_of(ranking.p_value, 'g', 2), '.');
  return grid;
}

/// The columns that a run and an improvement share.
inline TextGrid table_of_moments() {
  return {{{"instance", true},
           {"variant", true},
           {"seed"},
           {"generation"},
           {"evaluations"},
           {"seconds"},
           {"cost"},
           {"gap_percent"}}};
}

inline TextGrid::Line cells_of(const lab::Moment& moment, const lab::Run& run, const lab::Row& row,
                               CellMaker number) {
  return {{row.problem},
          {row.variant},
          {text(run.seed)},
          {text(moment.generation)},
          {text(moment.evaluations)},
          number(moment.seconds, 3),
          number.cost(moment.cost, moment.cost),
          number(row.gap(moment.cost), 3)};
}

inline TextGrid table_of_runs(const std::vector<lab::Row>& rows, CellMaker number) {
  TextGrid grid = table_of_moments();
  grid.headings.insert(grid.headings.end(),
                       {{"cpu_seconds"}, {"target_evaluations"}, {"target_seconds"}});
  for (const lab::Row& row : rows) {
    for (const lab::Run& run : row.runs) {
      TextGrid::Line& line =
          grid.lines.emplace_back(cells_of(run.moments.back(), run, row, number));
      line.push_back(number(run.cpu_seconds, 3));
      const lab::Moment& finish = finish_of(run, row);
      if (has_succeeded(run, row))
        line.insert(line.end(), {{text(finish.evaluations)}, number(finish.seconds, 3)});
      line.resize(grid.headings.size());
    }
  }
  return grid;
}

/// A run's end is one only if it is better than all before.
inline std::vector<lab::Moment> improvements_of(const lab::Run& run) {
  std::vector<lab::Moment> found;
  for (const lab::Moment& moment : run.moments) {
    if (found.empty() || is_shorter(moment.cost, found.back().cost)) found.push_back(moment);
  }
  return found;
}

inline TextGrid table_of_improvements(const std::vector<lab::Row>& rows, CellMaker number) {
  TextGrid grid = table_of_moments();
  for (const lab::Row& row : rows) {
    for (const lab::Run& run : row.runs) {
      for (const lab::Moment& moment : improvements_of(run))
        grid.lines.push_back(cells_of(moment, run, row, number));
    }
  }
  return grid;
}

}  // namespace subtour::detail
