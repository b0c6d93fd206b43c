#pragma once

#include <cmath>
#include <cstdint>
#include <string>

#include "subtour/core/error.hpp"

namespace subtour::detail {

/// A sum for people, without the digits that rounding has left in it.
inline double figure(double value) {
  double scale = 1;
  while (std::abs(value) * scale < 1e5 && scale < 1e15) scale *= 10;
  return std::round(value * scale) / scale;
}

/// As a number or, for minutes of a day, as 9:30 or 9:30:15.
inline std::string time_text(double time, bool as_clock) {
  if (!as_clock || !is_within(time, 0, 1e12)) return text(figure(time));
  const std::int64_t seconds = std::llround(time * 60);
  const auto part = [](std::int64_t value) { return text(value < 10 ? ":0" : ":", value); };
  return text(seconds / 3600, part(seconds / 60 % 60), seconds % 60 == 0 ? "" : part(seconds % 60));
}

}  // namespace subtour::detail
