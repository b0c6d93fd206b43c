#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <vector>

namespace cli {

/// The figures of a sample, which must not be empty.
struct Summary {
  explicit Summary(const std::vector<double>& values)
      : minimum(std::ranges::min(values)),
        maximum(std::ranges::max(values)),
        mean(std::accumulate(values.begin(), values.end(), 0.0) /
             static_cast<double>(values.size())) {
    if (values.size() < 2) return;
    const auto count = static_cast<double>(values.size());
    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    deviation = std::sqrt(squares / (count - 1));
    interval = student_quantile(values.size() - 1) * deviation / std::sqrt(count);
  }

  /// The 97.5 % point of Student's t: a table, and past it an expansion that is good to 0.001.
  static double student_quantile(std::size_t freedom) {
    constexpr std::array table{12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262};
    if (freedom <= table.size()) return table[freedom - 1];
    const double x = 1 / static_cast<double>(freedom);
    return 1.959964 + x * (2.372272 + x * (2.822499 + x * 2.555850));
  }

  double minimum;
  double maximum;
  double mean;
  /// Of the sample, with n - 1.
  double deviation = NAN;
  /// Half the width of the mean's 95 % confidence interval.
  double interval = NAN;
};

}  // namespace cli
