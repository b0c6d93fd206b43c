#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "subtour/core/error.hpp"
#include "subtour/detail/core/words.hpp"

namespace subtour::detail {

/// Reads a decimal number, correctly rounded, whatever the locale. Thousands may be grouped by the
/// other mark, a space or an apostrophe. A number too large for a double is infinite.
class NumberParser {
 public:
  NumberParser(std::string_view text, char mark) : rest_(text), mark_(mark) {}

  std::optional<double> parse() {
    const bool negative = take_sign();
    const std::string_view digits = rest_;
    if (!take_whole_part()) return {};
    // "3." is a number, but "3," is one and a separator.
    if (rest_ != "," && take(mark_)) exponent_ = -take_digits();
    const std::size_t digits_size = digits.size() - rest_.size();
    if (digit_count_ == 0 || ((take('e') || take('E')) && !take_exponent()) || !rest_.empty())
      return {};
    const double size = exact_value(digits.substr(0, digits_size));
    return negative ? -size : size;
  }

  /// After `parse`: the power of ten of the last digit.
  std::int64_t last_place() const { return exponent_; }

 private:
  bool take(char c) {
    if (rest_.empty() || rest_[0] != c) return false;
    rest_.remove_prefix(1);
    return true;
  }

  bool take_sign() {
    constexpr std::string_view typeset_minus = "\xe2\x88\x92";
    if (!rest_.starts_with(typeset_minus)) return !take('+') && take('-');
    rest_.remove_prefix(typeset_minus.size());
    return true;
  }

  std::int64_t take_digits() {
    std::size_t count = 0;
    for (; count < rest_.size() && is_digit(rest_[count]); ++count)
      mantissa_ = mantissa_ * 10 + static_cast<unsigned>(rest_[count] - '0');
    rest_.remove_prefix(count);
    digit_count_ += count;
    return static_cast<std::int64_t>(count);
  }

  bool take_whole_part() {
    const bool leading_zero = rest_.starts_with('0');
    const std::int64_t first_group = take_digits();
    const char separator = rest_.empty() ? mark_ : rest_[0];
    if (separator == mark_ ||
        (separator != '.' && separator != ',' && separator != ' ' && separator != '\''))
      return true;
    if (first_group < 1 || first_group > 3 || leading_zero) return false;
    while (take(separator)) {
      if (take_digits() != 3) return false;
    }
    return true;
  }

  bool take_exponent() {
    const bool negative = take_sign();
    std::int64_t power = 0;
    const std::size_t before = rest_.size();
    for (; !rest_.empty() && is_digit(rest_[0]); rest_.remove_prefix(1))
      power = std::min<std::int64_t>(power * 10 + (rest_[0] - '0'), 1'000'000'000);
    exponent_ += negative ? -power : power;
    return rest_.size() < before;
  }

  double exact_value(std::string_view digits) const {
    static constexpr std::array<double, 23> powers{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    // Both factors are exact here, so the one operation rounds correctly (Clinger, 1990).
    if (digit_count_ <= 19 && mantissa_ <= (std::uint64_t{1} << 53) && std::abs(exponent_) <= 22) {
      const auto whole = static_cast<double>(mantissa_);
      return exponent_ < 0 ? whole / powers[-exponent_] : whole * powers[exponent_];
    }
    // Without a decimal mark, the locale has nothing to change.
    std::string plain(digits);
    std::erase_if(plain, [](char c) { return !is_digit(c); });
    return std::strtod(text(plain, 'e', exponent_).c_str(), nullptr);
  }

  std::string_view rest_;
  char mark_;
  std::uint64_t mantissa_ = 0;
  std::size_t digit_count_ = 0;
  std::int64_t exponent_ = 0;
};

}  // namespace subtour::detail
