#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <string>
#include <vector>

#include "subtour/detail/lab/columns.hpp"
#include "subtour/detail/lab/median_curve.hpp"
#include "subtour/lab/row.hpp"

namespace subtour::lab {

/// The form of a table. CSV and JSON have all digits, and the others are rounded.
enum class Format : std::uint8_t { text, markdown, latex, csv, json };

/// What a plot has on its horizontal axis.
enum class Against : std::uint8_t { evaluations, seconds, generations };

/// The results of a comparison.
struct Report {
  /// Problem by problem, and within each in the order in which the variants were added.
  std::vector<Row> rows{};

  /// A table with one line for each row.
  std::string table(Format format = Format::text) const {
    detail::TextGrid grid{detail::comparison_columns()};
    const bool is_rounded = format != Format::csv && format != Format::json;
    for (const Row& row : rows) grid.lines.push_back(detail::cells_of(row, is_rounded));
    if (format == Format::markdown) return grid.markdown();
    if (format == Format::latex) return grid.latex();
    if (format == Format::csv) return grid.csv();
    return format == Format::json ? grid.json() : grid.aligned();
  }

  /// An SVG picture with one chart for each problem. It shows each variant's median, in a band that
  /// holds the middle half of its runs.
  std::string plot(Against against = Against::evaluations) const {
    const char* across = "evaluations";
    detail::PlaceOfMoment place_of = [](const Moment& now) {
      return static_cast<double>(now.evaluations);
    };
    if (against == Against::seconds) {
      across = "seconds";
      place_of = [](const Moment& now) { return now.seconds; };
    } else if (against == Against::generations) {
      across = "generations";
      place_of = [](const Moment& now) { return static_cast<double>(now.generation); };
    }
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
};

}  // namespace subtour::lab

#include "subtour/detail/host/end.inc"
