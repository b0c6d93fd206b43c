#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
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

/// A string of JSON or Python without its backslashes. It is never longer than before.
inline std::string unescaped(std::string_view rest) {
  const auto take_code = [&]() -> std::optional<std::uint32_t> {
    const std::size_t size = rest.starts_with("\\u") ? 6 : rest.starts_with("\\x") ? 4 : 0;
    std::uint32_t code = 0;
    if (size == 0 || size > rest.size() ||
        std::from_chars(&rest[2], rest.data() + size, code, 16).ptr != rest.data() + size)
      return {};
    rest.remove_prefix(size);
    return code;
  };
  std::string plain;
  while (!rest.empty()) {
    if (std::optional<std::uint32_t> code = take_code()) {
      // A character above 0xffff is written as two halves.
      if (*code >> 10 == 0x36)
        code = 0x10000 + ((*code & 0x3ff) << 10 | (take_code().value_or(0) & 0x3ff));
      append_utf8(plain, *code >> 11 == 0x1b ? 0xfffd : *code);
      continue;
    }
    const std::size_t escape = rest[0] == '\\' && rest.size() > 1
                                   ? std::string_view("\"'\\/nt").find(rest[1])
                                   : std::string_view::npos;
    plain += escape != std::string_view::npos ? "\"'\\/\n\t"[escape] : rest[0];
    rest.remove_prefix(escape != std::string_view::npos ? 2 : 1);
  }
  return plain;
}

}  // namespace subtour::detail
