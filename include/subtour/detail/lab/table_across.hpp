#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "subtour/detail/lab/columns.hpp"
#include "subtour/detail/lab/comparisons.hpp"

namespace subtour::detail {

/// The table of a paper: variants across and instances down.
class TableAcross {
 public:
  TableAcross(const std::vector<lab::Row>& rows, const std::vector<int>& figures, CellMaker number)
      : variants_(names_in(rows, &lab::Row::variant)), number_(number), gaps_(variants_.size()) {
    for (const int figure : figures) add_figure(figure);
    grid.headings.push_back({"instance", true});
    for (const std::string& variant : variants_) {
      for (const Figure& figure : figures_) grid.headings.push_back(heading_of(variant, figure));
    }
    for (const std::string& problem : names_in(rows, &lab::Row::problem))
      add_line(problem, rows_on(problem, variants_, rows));
    add_summary();
  }

  TextGrid grid;

 private:
  struct Figure {
    int column;
    /// The column that follows a plus-minus sign in the same cell.
    std::optional<int> spread;
    FriedmanTest ranks;
  };

  void add_figure(int column) {
    const bool is_spread =
        column == column_named("deviation") || column == column_named("interval95");
    if (number_.is_rounded && is_spread && !figures_.empty() &&
        figures_.back().column == column_named("mean") && !figures_.back().spread) {
      figures_.back().spread = column;
    } else {
      figures_.push_back({column, {}, FriedmanTest(size_of(variants_))});
    }
  }

  Heading heading_of(const std::string& variant, const Figure& figure) const {
    const Column& column = comparison_columns[figure.column];
    const char* const name = number_.is_rounded ? column.heading : column.name;
    return {figures_.size() == 1 ? variant : text(variant, ' ', name), column.is_text};
  }

  Cell& cell_at(int variant, int figure) {
    return grid.lines.back()[1 + variant * size_of(figures_) + figure];
  }

  void begin_line(const std::string& name) {
    grid.lines.emplace_back(grid.headings.size())[0].words = name;
  }

  void add_line(const std::string& problem, const std::vector<const lab::Row*>& rows) {
    begin_line(problem);
    for (int variant = 0; variant < size_of(rows); ++variant) {
      if (rows[variant] == nullptr) continue;
      const TextGrid::Line all = cells_of(*rows[variant], number_);
      for (int index = 0; index < size_of(figures_); ++index) {
        Cell& cell = cell_at(variant, index) = all[figures_[index].column];
        if (const auto spread = figures_[index].spread; spread && all[*spread].value)
          cell.words += text(' ', TextGrid::plus_minus, ' ', all[*spread].words);
      }
      if (const auto gap = all[column_named("gap_percent")].value) gaps_[variant].push_back(*gap);
    }
    for (int index = 0; index < size_of(figures_); ++index) {
      const Sample scores = mark_the_best(index, comparison_columns[figures_[index].column].better);
      if (!scores.empty() && std::ranges::count(rows, nullptr) == 0)
        figures_[index].ranks.add(scores);
    }
  }

  /// In the last line. Returns the variants' values, so that lower is better and unknown is worst.
  Sample mark_the_best(int figure, Better better) {
    if (better == Better::neither) return {};
    constexpr double unknown = 1e300;
    Sample scores;
    for (int variant = 0; variant < size_of(variants_); ++variant) {
      const std::optional<double> value = cell_at(variant, figure).value;
      scores.push_back(!value ? unknown : better == Better::lower ? *value : -*value);
    }
    scores = with_ties(scores);
    const double least = std::ranges::min(scores);
    for (int variant = 0; variant < size_of(variants_); ++variant)
      cell_at(variant, figure).is_best = scores[variant] == least && least != unknown;
    return least != unknown ? scores : Sample();
  }

  void add_summary() {
    if (grid.lines.empty()) return;
    const std::size_t problems = grid.lines.size();
    if (std::ranges::all_of(gaps_, [&](const Sample& gaps) { return gaps.size() == problems; })) {
      begin_line("mean gap %");
      const auto is_gap = [](const Figure& figure) {
        return figure.column == column_named("gap_percent");
      };
      const int index =
          static_cast<int>(std::ranges::find_if(figures_, is_gap) - figures_.begin()) %
          size_of(figures_);
      for (int variant = 0; variant < size_of(variants_); ++variant)
        cell_at(variant, index) = number_(mean_of(gaps_[variant]), 3);
      mark_the_best(index, Better::lower);
    }
    begin_line("mean rank");
    for (int index = 0; index < size_of(figures_); ++index) {
      const FriedmanTest& ranks = figures_[index].ranks;
      for (int variant = 0; variant < size_of(variants_) && ranks.blocks() > 0; ++variant)
        cell_at(variant, index) = number_(ranks.mean_rank(variant), 2);
      mark_the_best(index, Better::lower);
    }
    grid.summary_lines = static_cast<int>(grid.lines.size() - problems);
  }

  std::vector<std::string> variants_;
  CellMaker number_;
  std::vector<Figure> figures_;
  /// Of each variant, on the problems that have gaps.
  std::vector<Sample> gaps_;
};

}  // namespace subtour::detail
