#pragma once

#include "subtour/detail/host/begin.inc"

#include <optional>
#include <string_view>

#include "subtour/core/limits.hpp"
#include "subtour/detail/core/number_parser.hpp"

namespace subtour {

/// The mark between a number's whole part and its fraction.
enum class Decimal : char { point = '.', comma = ',' };

/// A number as the readers of files take it, or nothing: correctly rounded, whatever the locale,
/// and perhaps with its thousands grouped. One that is too large for a double is infinite.
inline std::optional<double> parse_number(std::string_view text, Decimal decimal = Decimal::point) {
  return detail::NumberParser(text, static_cast<char>(decimal)).parse();
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
