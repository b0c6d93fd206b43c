#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

#include "subtour/core/tour.hpp"

namespace subtour::detail {

/// The functions here take samples that are not empty.
using Sample = std::vector<double>;

inline double mean_of(const Sample& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / size_of(values);
}

/// Interpolates between the two nearest values, as R and NumPy do by default.
inline double quantile_of(Sample values, double share) {
  std::sort(values.begin(), values.end());
  const double place = share * (size_of(values) - 1);
  const int below = static_cast<int>(place);
  const int above = std::min(below + 1, size_of(values) - 1);
  return values[below] + (place - below) * (values[above] - values[below]);
}

/// With n - 1, so one value has none.
inline std::optional<double> deviation_of(const Sample& values) {
  if (values.size() < 2) return {};
  const double mean = mean_of(values);
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return std::sqrt(squares / (size_of(values) - 1));
}

/// The 97.5 % point of Student's t: a table, and past it an expansion that is good to 0.001.
inline double student_quantile(int freedom) {
  constexpr std::array table{12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262};
  if (freedom <= size_of(table)) return table[freedom - 1];
  const double x = 1.0 / freedom;
  return 1.959964 + x * (2.372272 + x * (2.822499 + x * 2.555850));
}

/// Half the width of the mean's 95 % confidence interval.
inline std::optional<double> interval_of(const Sample& values) {
  const auto deviation = deviation_of(values);
  if (!deviation) return {};
  return student_quantile(size_of(values) - 1) * *deviation / std::sqrt(size_of(values));
}

/// Corrects p-values for their number, by the method of Holm (1979).
inline Sample corrected_by_holm(const Sample& p_values) {
  std::vector<int> order(p_values.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) { return p_values[a] < p_values[b]; });
  Sample corrected(p_values.size());
  double highest = 0;
  int left = size_of(order);
  for (const int index : order)
    corrected[index] = highest = std::clamp(p_values[index] * left--, highest, 1.0);
  return corrected;
}

}  // namespace subtour::detail
