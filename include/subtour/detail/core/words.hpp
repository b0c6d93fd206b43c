#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace subtour::detail {

// These ignore the locale, unlike <cctype>.
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  return lower;
}

inline std::string upper_case(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = is_letter(c) ? static_cast<char>(c & ~0x20) : c;
  return upper;
}

inline std::string_view trimmed(std::string_view text, std::string_view filler = " \t\n\v\f") {
  text.remove_prefix(std::min(text.find_first_not_of(filler), text.size()));
  return text.substr(0, text.find_last_not_of(filler) + 1);
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// A piece of a file for a message: short, on one line and free of control characters.
inline std::string cited(std::string_view piece) {
  std::size_t size = std::min<std::size_t>(piece.size(), 40);
  while (size < piece.size() && (piece[size] & 0xc0) == 0x80) ++size;
  std::string shown = "\"";
  for (const char c : piece.substr(0, size))
    shown += static_cast<unsigned char>(c) < 0x20 || c == 0x7f ? ' ' : c;
  return shown + (size < piece.size() ? "...\"" : "\"");
}

/// Takes a text apart line by line.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  bool at_end() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }
  std::string_view peek() const { return rest_.substr(0, rest_.find('\n')); }
  /// Of the line that `peek` shows, from 1.
  std::int64_t number() const { return number_; }

  void skip() {
    rest_.remove_prefix(std::min(peek().size() + 1, rest_.size()));
    ++number_;
  }

 private:
  std::string_view rest_;
  std::int64_t number_ = 1;
};

}  // namespace subtour::detail
