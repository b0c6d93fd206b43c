#pragma once

#include "subtour/detail/host/begin.inc"

#include <string>
#include <vector>

#include "subtour/detail/core/pareto.hpp"
#include "subtour/detail/lab/chart.hpp"

namespace subtour::lab {

/// A picture of one or more fronts, with a chart for each pair of objectives.
class FrontPlot {
 public:
  /// With the names of the objectives, for the axes.
  explicit FrontPlot(const std::vector<std::string>& objectives)
      : objectives_(detail::size_of(objectives)) {
    detail::checked_at_least(objectives_, 2, "the number of objectives");
    for (int up = 1; up < objectives_; ++up) {
      for (int across = 0; across < up; ++across)
        panels_.push_back({"", objectives[across], objectives[up]});
    }
  }

  /// Adds a range of `Individual`s, or of ranges of costs. Infinite costs are left out.
  template <std::ranges::range Members>
  void add(const std::string& name, const Members& members) {
    detail::ParetoRanking points;
    points.assign(members);
    const auto count = std::ranges::distance(members);
    if (count > 0 && points.width() != objectives_)
      detail::refuse("the plot has ", objectives_, " objectives, but the members have ",
                     points.width());
    auto panel = panels_.begin();
    for (int up = 1; up < objectives_; ++up) {
      for (int across = 0; across < up; ++across, ++panel) {
        detail::chart::Series series{.name = name, .as_dots = true};
        for (int point = 0; point < count; ++point) {
          if (detail::is_finite(points[point][across] + points[point][up]))
            series.points.emplace_back(points[point][across], points[point][up]);
        }
        panel->series.push_back(series);
      }
    }
  }

  /// The picture.
  std::string svg() const { return detail::chart::plot_svg(panels_); }

 private:
  int objectives_;
  std::vector<detail::chart::Panel> panels_;
};

}  // namespace subtour::lab

#include "subtour/detail/host/end.inc"
