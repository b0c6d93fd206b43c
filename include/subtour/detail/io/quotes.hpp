#pragma once

#include <string>
#include <string_view>

#include "subtour/detail/io/cell_numbers.hpp"

namespace subtour::detail {

/// Puts one letter for each quoted field that is no number, so that what is inside it has no say.
inline std::string without_quoted_words(std::string_view text) {
  constexpr std::string_view boundaries = ",;|\t \n";
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '"' || (at > 0 && boundaries.find(text[at - 1]) == std::string_view::npos)) {
      plain += text[at];
      continue;
    }
    std::size_t close = text.find('"', at + 1);
    while (close < text.size() - 1 && text[close + 1] == '"') close = text.find('"', close + 2);
    if (close == std::string_view::npos) return plain += text.substr(at);
    const bool is_kept = is_number(trimmed(text.substr(at + 1, close - at - 1)));
    plain += is_kept ? text.substr(at, close + 1 - at) : "x";
    at = close;
  }
  return plain;
}

}  // namespace subtour::detail
