#pragma once

#include <string_view>

#include "subtour/detail/io/cell_numbers.hpp"

// What stands in a matrix besides distances.
namespace subtour::detail {

/// How programs write that there is no road.
inline bool says_no_edge(std::string_view word) {
  return word.size() <= 12 && is_one_of(lower_case(word.starts_with('+') ? word.substr(1) : word),
                                        {"", "inf", "infinity", "\xe2\x88\x9e", "na", "n/a", "#n/a",
                                         "<na>", "nan", "-nan", "null", "none", "nil", "missing",
                                         "\\n", "np.inf", "math.inf", "np.nan"});
}

/// What people put on a diagonal, or in the half that a triangle leaves free, besides 0.
inline bool is_placeholder(std::string_view cell) {
  return is_one_of(cell, {"-", "--", ".", "x", "X", "*", "\xe2\x80\x93", "\xe2\x80\x94"}) ||
         says_no_edge(cell) || is_no_number(cell);
}

inline bool is_nothing(std::string_view cell) {
  const auto value = parse_number(cell);
  return value ? *value == 0 : is_placeholder(cell) || parse_number(cell, Decimal::comma) == 0;
}

inline bool is_label(std::string_view cell) { return !is_number(cell) && !is_placeholder(cell); }

inline bool is_same_label(std::string_view one, std::string_view other) {
  return !one.empty() &&
         (one == other || (parse_number(one) && parse_number(one) == parse_number(other)));
}

}  // namespace subtour::detail
