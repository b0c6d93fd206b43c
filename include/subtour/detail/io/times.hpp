#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/io/cell_numbers.hpp"

namespace subtour::detail {

/// The minutes of a time such as 9:30, 17:05:30 or 2:15 pm. Hours may pass 24, for later days.
inline std::optional<double> parse_clock(std::string_view cell) {
  const std::string half = cell.size() > 2 ? lower_case(cell.substr(cell.size() - 2)) : "";
  const bool has_half = half == "am" || half == "pm";
  if (has_half) cell = trimmed(cell.substr(0, cell.size() - 2));
  if (!has_half && cell.find(':') == std::string_view::npos) return {};
  double minutes = 0;
  for (const double unit : {60.0, 1.0, 1.0 / 60}) {
    const std::string_view digits = cell.substr(0, cell.find(':'));
    const bool is_hours = unit == 60;
    if (digits.empty() || digits.size() > 4 || !std::ranges::all_of(digits, is_digit)) return {};
    const double value = parse_number(digits).value_or(0);
    if (is_hours ? has_half && (value < 1 || value > 12) : value >= 60 || digits.size() != 2)
      return {};
    minutes += product(
        is_hours && has_half ? (value == 12 ? 0 : value) + (half == "pm" ? 12 : 0) : value, unit);
    if (digits.size() == cell.size()) return minutes;
    cell.remove_prefix(digits.size() + 1);
  }
  return {};
}

/// "hours", "minutes" or "seconds", or nothing if the word is no such unit.
inline std::string_view unit_of_time(std::string_view word) {
  if (is_one_of(word, {"h", "hr", "hrs", "hour", "hours"})) return "hours";
  if (is_one_of(word, {"min", "mins", "minute", "minutes"})) return "minutes";
  return is_one_of(word, {"s", "sec", "secs", "second", "seconds"}) ? "seconds" : "";
}

}  // namespace subtour::detail
