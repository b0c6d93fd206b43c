#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace subtour {

/// The base of everything that the library throws.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file, an argument or an option is wrong. The message names the place and the cause.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A file could not be written. What it held before is still there.
class WriteError : public Error {
 public:
  using Error::Error;
};

namespace detail {

inline void append(std::string& text, std::string_view part) { text += part; }
inline void append(std::string& text, char part) { text += part; }

template <std::integral Integer>
void append(std::string& text, Integer value) {
  std::array<char, 24> digits{};
  text.append(digits.data(),
              std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
}

/// The shortest digits that read back exactly; whole numbers get no exponent.
inline void append(std::string& text, double value) {
  if (value > -1e18 && value < 1e18 &&
      value == static_cast<double>(static_cast<std::int64_t>(value))) {
    append(text, static_cast<std::int64_t>(value));
    return;
  }
  std::array<char, 32> digits{};
  text.append(digits.data(),
              std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
}

/// Joins strings and numbers, whatever the locale.
template <class... Parts>
std::string text(const Parts&... parts) {
  std::string joined;
  (append(joined, parts), ...);
  return joined;
}

template <class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void refuse(Parts... parts) {
  throw InputError(text(parts...));
}

inline double checked_probability(double value, const char* what) {
  if (!(value >= 0 && value <= 1)) refuse(what, " must be between 0 and 1, not ", value);
  return value;
}

template <std::integral Integer>
Integer checked_at_least(Integer value, int least, const char* what) {
  if (value < least) refuse(what, " must be at least ", least, ", not ", value);
  return value;
}

#ifdef NDEBUG
inline constexpr bool debug_checks = false;
#else
inline constexpr bool debug_checks = true;
#endif

}  // namespace detail
}  // namespace subtour
