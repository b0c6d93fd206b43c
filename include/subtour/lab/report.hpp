#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/lab/anytime.hpp"
#include "subtour/detail/lab/ioh.hpp"
#include "subtour/detail/lab/layouts.hpp"
#include "subtour/detail/lab/median_curve.hpp"
#include "subtour/detail/lab/table_across.hpp"
#include "subtour/lab/ranking.hpp"
#include "subtour/lab/row.hpp"

namespace subtour::lab {

/// The form of a table. CSV and JSON have all digits, and the others are rounded.
enum class Format : std::uint8_t { text, markdown, latex, csv, json };

/// What a table has a line for.
enum class Layout : std::uint8_t {
  /// Each variant on each problem.
  rows,
  /// Each problem, with the variants side by side, the best in bold, and a summary.
  across,
  /// Each variant, as `Report::ranking` has it.
  ranks,
  /// Each run.
  runs,
  /// Each better tour of each run.
  improvements,
};

/// What a plot has on its horizontal axis.
enum class Against : std::uint8_t { evaluations, seconds, generations };

/// The results of a comparison.
struct Report {
  /// Problem by problem, and within each in the order in which the variants were added.
  std::vector<Row> rows{};
  /// The variant that the others are tested against.
  std::string baseline{};
  /// After a race, the variants that are left. The winner comes first.
  std::vector<std::string> survivors{};

  /// For `rows` and `across`, `columns` may choose the figures, by their names in the CSV.
  std::string table(Format format = Format::text, Layout layout = Layout::rows,
                    const std::vector<std::string>& columns = {}) const {
    detail::TextGrid grid = grid_for(format, layout, detail::figures_named(columns));
    for (const std::string& name : survivors)
      grid.more_json +=
          (grid.more_json.empty() ? R"(, "survivors": [)" : ", ") + detail::json_string(name);
    grid.more_json += survivors.empty() ? "" : "]";
    if (format == Format::markdown) return grid.markdown();
    if (format == Format::latex) return grid.latex();
    if (format == Format::csv) return grid.csv();
    return format == Format::json ? grid.json() : grid.aligned();
  }

  /// Mean ranks and tests across the problems.
  Ranking ranking() const { return detail::ranking_of(rows, baseline); }

  /// An SVG picture with one chart for each problem. It shows each variant's median, in a band that
  /// holds the middle half of its runs.
  std::string plot(Against against = Against::evaluations) const {
    const auto [across, place_of] = axis_for(against);
    std::vector<detail::chart::Panel> panels;
    for (const Row& row : rows) {
      const bool has_gap = row.gap(0).has_value();
      const std::string gap = detail::text("median gap to ", row.is_bound ? "a lower " : "the ",
                                           detail::kind_of_reference(row), ", %");
      if (panels.empty() || panels.back().title != row.problem)
        panels.push_back({row.problem, across, has_gap ? gap : "median cost", true, has_gap});
      panels.back().series.push_back(detail::median_curve(row, place_of));
    }
    return detail::chart::plot_svg(panels);
  }

  /// An SVG picture of the share of targets that each variant has reached, over all problems and
  /// runs. A problem's targets are its best known cost, and gaps from 0.01 % to 1,000 % above that.
  std::string anytime_plot(Against against = Against::evaluations) const {
    const auto [across, place_of] = axis_for(against);
    detail::chart::Panel panel{"all instances", across, "targets reached, %", true};
    for (const std::string& variant : detail::names_in(rows, &Row::variant))
      panel.series.push_back(detail::share_of_targets(variant, rows, place_of));
    return detail::chart::plot_svg({panel});
  }

  /// Writes all improvements into a folder, which it makes if need be, as IOHanalyzer reads them.
  void save_for_iohanalyzer(const std::filesystem::path& folder) const {
    detail::save_ioh(rows, folder);
  }

 private:
  detail::TextGrid grid_for(Format format, Layout layout, std::vector<int> figures) const {
    const detail::CellMaker number{format != Format::csv && format != Format::json};
    if (layout == Layout::across) {
      if (figures.empty()) figures = detail::figures_named({"mean", "deviation"});
      return detail::TableAcross(rows, figures, number).grid;
    }
    if (layout == Layout::rows) {
      if (figures.empty() && format == Format::text)
        figures = detail::figures_named({"runs", "minimum", "mean", "maximum", "gap_percent",
                                         "generations", "cpu_seconds", "p_value"});
      return detail::table_of_rows(rows, figures, number);
    }
    if (!figures.empty())
      detail::refuse("columns can be chosen only for the layouts rows and across");
    if (layout == Layout::ranks) return detail::table_of_ranks(ranking(), number);
    return layout == Layout::runs ? detail::table_of_runs(rows, number)
                                  : detail::table_of_improvements(rows, number);
  }

  static std::pair<const char*, detail::PlaceOfMoment> axis_for(Against against) {
    if (against == Against::seconds)
      return {"seconds", [](const Moment& now) { return now.seconds; }};
    if (against == Against::generations)
      return {"generations", [](const Moment& now) { return static_cast<double>(now.generation); }};
    return {"evaluations", [](const Moment& now) { return static_cast<double>(now.evaluations); }};
  }
};

}  // namespace subtour::lab

#include "subtour/detail/host/end.inc"
