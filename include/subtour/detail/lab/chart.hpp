#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/io/escape.hpp"
#include "subtour/detail/lab/axis.hpp"

namespace subtour::detail::chart {

struct Series {
  std::string name;
  std::vector<std::pair<double, double>> points{};
  /// Each value holds until the next point, as a best length does.
  bool in_steps = false;
  /// The corners of an area to shade.
  std::vector<std::pair<double, double>> band{};
  /// The points are not joined.
  bool as_dots = false;
};

struct Panel {
  std::string title;
  std::string x_label;
  std::string y_label;
  bool logarithmic_x = false;
  bool logarithmic_y = false;
  std::vector<Series> series{};
};

inline constexpr int panel_width = 480;
inline constexpr int panel_height = 320;

inline constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                    "#e69f00", "#56b4e9", "#333333"};

inline std::string pen(std::size_t index) {
  constexpr std::array dashes{"none", "6 3", "2 2", "8 3 2 3", "12 4"};
  return text(R"(fill="none" stroke-width="1.7" stroke=")", colours[index % colours.size()],
              R"(" stroke-dasharray=")", dashes[index / colours.size() % dashes.size()], '"');
}

inline std::string label(double x, double y, const char* anchor, const std::string& words,
                         const char* more = "") {
  return text(R"(<text x=")", fixed(x, 1), R"(" y=")", fixed(y, 1), R"(" text-anchor=")", anchor,
              '"', more, '>', xml_text(words), "</text>\n");
}

inline std::string curve(const Series& series, const Axis& x, const Axis& y,
                         const std::string& style) {
  std::string path;
  std::string last;
  for (const auto& [across, up] : series.points) {
    const std::string column = fixed(x.pixel(across), 1);
    const std::string row = fixed(y.pixel(up), 1);
    if (last == text(column, ' ', row)) continue;
    last = text(column, ' ', row);
    const std::string onward = series.in_steps ? text('H', column, 'V', row) : 'L' + last;
    path += path.empty() ? 'M' + last : onward;
  }
  if (path.empty()) return {};
  return text(R"(<path d=")", path, "\" ", style, "/>\n", R"(<circle cx=")",
              fixed(x.pixel(series.points.back().first), 1), R"(" cy=")",
              fixed(y.pixel(series.points.back().second), 1), R"(" r="2.5" )", style, "/>\n");
}

inline std::string dots(const Series& series, const Axis& x, const Axis& y, std::size_t index) {
  std::string path;
  for (const auto& [across, up] : series.points)
    path += text('M', fixed(x.pixel(across), 1), ' ', fixed(y.pixel(up), 1), "h0.01");
  return text(R"(<path stroke-width="3.5" stroke-linecap="round" stroke=")",
              colours[index % colours.size()], R"(" d=")", path, "\"/>\n");
}

inline std::string band(const Series& series, const Axis& x, const Axis& y, std::size_t index) {
  if (series.band.empty()) return {};
  std::string corners;
  for (const auto& [across, up] : series.band)
    corners += text(fixed(x.pixel(across), 1), ',', fixed(y.pixel(up), 1), ' ');
  return text(R"(<polygon fill-opacity="0.18" fill=")", colours[index % colours.size()],
              R"(" points=")", corners, "\"/>\n");
}

inline std::string draw(const Panel& panel, const std::vector<std::string>& names) {
  constexpr double left = 76;
  constexpr double right = panel_width - 20;
  constexpr double top = 34;
  constexpr double bottom = panel_height - 48;
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Series& series : panel.series) {
    for (const auto& [x, y] : series.points) {
      xs.push_back(x);
      ys.push_back(y);
    }
    for (const auto& corner : series.band) ys.push_back(corner.second);
  }
  // Lone marks would hide on the frame.
  const double inset =
      xs.size() == panel.series.size() || (!xs.empty() && panel.series[0].as_dots) ? 14 : 0;
  const Axis x(xs, panel.logarithmic_x, left + inset, right - inset);
  const Axis y(ys, panel.logarithmic_y, bottom - inset, top + inset);
  std::string svg = label((left + right) / 2, 20, "middle", panel.title, R"( font-weight="bold")");
  std::string grid;
  for (const double tick : x.ticks()) {
    grid += text('M', fixed(x.pixel(tick), 1), ' ', top, 'V', bottom);
    svg += label(x.pixel(tick), bottom + 17, "middle", readable(tick));
  }
  for (const double tick : y.ticks()) {
    grid += text('M', left, ' ', fixed(y.pixel(tick), 1), 'H', right);
    svg += label(left - 6, y.pixel(tick) + 4, "end", readable(tick));
  }
  svg += text(R"(<path stroke="#e2e2e2" d=")", grid, "\"/>\n",
              R"(<path fill="none" stroke="#777" d="M)", left, ' ', top, 'V', bottom, 'H', right,
              "\"/>\n");
  svg += label((left + right) / 2, bottom + 36, "middle", panel.x_label);
  svg +=
      label(-(top + bottom) / 2, 16, "middle", panel.y_label, R"svg( transform="rotate(-90)")svg");
  for (const Series& series : panel.series) {
    const std::size_t index = std::ranges::find(names, series.name) - names.begin();
    svg += band(series, x, y, index) +
           (series.as_dots ? dots(series, x, y, index) : curve(series, x, y, pen(index)));
  }
  return svg;
}

/// Line charts, two in a row, with one legend. A series has one colour in all of them.
inline std::string plot_svg(const std::vector<Panel>& panels) {
  std::vector<std::string> names;
  std::size_t entry_width = 0;
  for (const Panel& panel : panels) {
    for (const Series& series : panel.series) {
      if (std::ranges::find(names, series.name) == names.end()) names.push_back(series.name);
      entry_width = std::max(entry_width, 54 + 7 * series.name.size());
    }
  }
  const std::size_t width = panel_width * std::clamp<std::size_t>(panels.size(), 1, 2);
  std::size_t height = panel_height * ((panels.size() + 1) / 2);
  std::string body;
  for (std::size_t index = 0; index < panels.size(); ++index) {
    body += text("<g transform=\"translate(", index % 2 * panel_width, ' ',
                 index / 2 * panel_height, ")\">\n", draw(panels[index], names), "</g>\n");
  }
  for (std::size_t index = 0, x = width; index < names.size(); ++index, x += entry_width) {
    if (x + entry_width > width) {
      x = 40;
      height += 20;
    }
    body += text(
        R"(<path d="M)", x, ' ', height - 10, "h30\" ", pen(index), "/>\n",
        label(static_cast<double>(x + 36), static_cast<double>(height - 6), "start", names[index]));
  }
  return text(R"(<svg xmlns="http://www.w3.org/2000/svg" width=")", width, R"(" height=")",
              height + 10, R"(" viewBox="0 0 )", width, ' ', height + 10,
              R"(" font-family="sans-serif" font-size="12">)",
              "\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n", body, "</svg>\n");
}

}  // namespace subtour::detail::chart
