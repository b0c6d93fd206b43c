#pragma once

#include <string>
#include <utility>
#include <vector>

namespace cli {

struct Series {
  std::string name;
  std::vector<std::pair<double, double>> points{};
  /// Each value holds until the next point, as a best length does.
  bool in_steps = false;
};

struct Panel {
  std::string title;
  std::string x_label;
  std::string y_label;
  bool logarithmic_x = false;
  bool logarithmic_y = false;
  std::vector<Series> series{};
};

/// Line charts, two in a row, with one legend. A series has one colour in all of them.
std::string plot_svg(const std::vector<Panel>& panels);

}  // namespace cli
