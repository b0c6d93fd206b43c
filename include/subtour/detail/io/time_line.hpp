#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string>

#include "subtour/detail/io/escape.hpp"
#include "subtour/detail/rules/figures.hpp"
#include "subtour/problem/instance.hpp"
#include "subtour/rules/rule.hpp"

namespace subtour::detail {

/// A row for each visit: its window as a bar, its wait as a dotted line and its service as a mark.
class TimeLine {
 public:
  /// It is empty if there are no windows.
  TimeLine(const Instance& instance, std::span<const Visit> visits, double width, double top)
      : instance_(instance),
        stops_(data_of(instance).stops),
        visits_(stops_.windows.empty() ? visits.first(0) : visits),
        width_(width),
        top_(top),
        row_(std::min(16.0, 4000.0 / static_cast<double>(visits.size()))) {
    if (visits_.empty()) return;
    first_ = visits[0].arrival;
    last_ = visits.back().arrival + visits.back().wait;
    const double span = last_ > first_ ? last_ - first_ : 1;
    last_ = first_ + 1.05 * span;
  }

  double height() const {
    return visits_.empty() ? 0 : std::ceil(row_ * static_cast<double>(visits_.size()) + 40);
  }

  std::string svg() const {
    if (visits_.empty()) return {};
    std::string drawn = "<g class=\"time-line\" font-size=\"11\">\n" + axis();
    for (int index = 0; index < size_of(visits_); ++index)
      drawn += row(visits_[index], top_ + 20 + index * row_,
                   index > 0 && visits_[index].city == visits_[0].city);
    return drawn + "</g>\n";
  }

 private:
  static constexpr double left = 150;

  double x(double time) const {
    return left +
           (std::clamp(time, first_, last_) - first_) / (last_ - first_) * (width_ - left - 30);
  }
  std::string time(double value) const {
    return is_finite(value) ? time_text(value, stops_.has_clock) : "any time";
  }

  std::string axis() const {
    double step =
        stops_.has_clock ? 15 : std::pow(10.0, std::floor(std::log10((last_ - first_) / 10)));
    while ((last_ - first_) / step > 10)
      step *= step * 5 <= (last_ - first_) / 4 && !stops_.has_clock ? 5 : 2;
    std::string ticks;
    for (int count = 0; count <= 10; ++count) {
      const double tick = (std::ceil(first_ / step) + count) * step;
      if (tick > last_) break;
      ticks += text(R"(<path stroke="#ddd" d="M)", fixed(x(tick), 2), ' ', top_ + 16, 'v',
                    height() - 32, R"("/><text text-anchor="middle" x=")", fixed(x(tick), 2),
                    R"(" y=")", top_ + 10, "\">", time(tick), "</text>\n");
    }
    return ticks;
  }

  std::string bar(const char* kind, const char* colour, double from, double to, double y) const {
    return text(R"(<rect class=")", kind, R"(" fill=")", colour, R"(" x=")", fixed(x(from), 2),
                R"(" y=")", fixed(y + row_ / 8, 2), R"(" width=")",
                fixed(std::max(x(to) - x(from), 2.0), 2), R"(" height=")", fixed(row_ * 0.75, 2),
                "\"/>");
  }

  std::string row(const Visit& visit, double y, bool is_return) const {
    const auto [earliest, latest, service] = stops_.windows[visit.city];
    const double begin = visit.arrival + visit.wait;
    const std::string name = xml_text(instance_.city_name(visit.city));
    const std::string label = text(R"(<text text-anchor="end" x=")", left - 8, R"(" y=")",
                                   fixed(y + 12, 2), "\">", name, "</text>");
    const std::string wait =
        text(R"(<path stroke="#d1342f" stroke-dasharray="2 2" d="M)", fixed(x(visit.arrival), 2),
             ' ', fixed(y + row_ / 2, 2), 'H', fixed(x(begin), 2), "\"/>");
    return text("<g><title>", name, ": open from ", time(earliest), " to ", time(latest),
                ", reached at ", time(visit.arrival), "</title>",
                bar("window", "#cfe0f3", earliest, latest, y), visit.wait > 0 ? wait : "",
                bar("visit", "#1f5fa8", begin, begin + (is_return ? 0 : service), y),
                row_ >= 12 ? label : "", "</g>\n");
  }

  const Instance& instance_;
  const StopData& stops_;
  std::span<const Visit> visits_;
  double width_;
  double top_;
  double row_;
  /// The times at the ends of the axis.
  double first_ = 0;
  double last_ = 1;
};

}  // namespace subtour::detail
