#pragma once

#include "subtour/detail/host/begin.inc"

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

#include "subtour/detail/host/digits.hpp"
#include "subtour/detail/host/exceptions.hpp"
#include "subtour/detail/host/special_values.hpp"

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

/// A string or a number on its way into a message. Erasing the type here keeps the formatting out
/// of every caller's code, and so out of every user's compile time.
class Piece {
 public:
  Piece(std::string_view words) : words_(words.data()), size_(words.size()) {}
  Piece(const std::string& words) : words_(words.data()), size_(words.size()) {}
  Piece(const char* words) : words_(words), size_(null_terminated) {}
  Piece(const char& letter) : words_(&letter), size_(1) {}
  Piece(double value) : real_(value), size_(real) {}
  template <std::integral Integer>
  Piece(Integer value)
      : whole_(static_cast<std::uint64_t>(value)),
        size_(std::is_signed_v<Integer> ? signed_whole : whole) {}

  /// A real gets the shortest digits that read back exactly, and no exponent if it is whole.
  [[gnu::noinline, gnu::cold]] void append_to(std::string& text) const {
    if (size_ <= null_terminated) {
      text += size_ == null_terminated ? std::string_view(words_) : std::string_view(words_, size_);
    } else if (size_ != real) {
      append_whole(text, whole_, size_ == signed_whole);
    } else if (is_finite(real_) && real_ > -1e18 && real_ < 1e18 &&
               real_ == static_cast<double>(static_cast<std::int64_t>(real_))) {
      append_whole(text, static_cast<std::uint64_t>(static_cast<std::int64_t>(real_)), true);
    } else {
      text += digits_of(real_);
    }
  }

 private:
  // Sizes that no words have, so that a caller fills only two fields.
  static constexpr std::size_t real = ~std::size_t{0};
  static constexpr std::size_t whole = real - 1;
  static constexpr std::size_t signed_whole = real - 2;
  static constexpr std::size_t null_terminated = real - 3;

  [[gnu::cold, gnu::noinline]] static void append_whole(std::string& text, std::uint64_t bits,
                                                        bool is_signed) {
    if (is_signed && bits >> 63 != 0) {
      text += "-";
      bits = 0 - bits;
    }
    if (bits >= 10) append_whole(text, bits / 10, false);
    text.append(&"0123456789"[bits % 10], 1);
  }

  union {
    const char* words_;
    std::uint64_t whole_;
    double real_;
  };
  std::size_t size_;
};

[[gnu::noinline]] inline std::string joined(std::initializer_list<Piece> pieces) {
  std::string text;
  for (const Piece& piece : pieces) piece.append_to(text);
  return text;
}

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_input_error(
    std::initializer_list<Piece> pieces) {
  fail_with(InputError(joined(pieces)));
}

/// Joins strings and numbers, whatever the locale.
template <class... Parts>
std::string text(const Parts&... parts) {
  return joined({parts...});
}

/// By value, so that a hot caller need not keep its variables in memory.
template <class... Parts>
[[noreturn, gnu::cold]] void refuse(Parts... parts) {
  throw_input_error({parts...});
}

inline double checked_probability(double value, const char* what) {
  if (!is_within(value, 0, 1)) refuse(what, " must be between 0 and 1, not ", value);
  return value;
}

/// A time that is past already counts as 0.
inline double checked_seconds(double seconds, const char* what) {
  if (is_nan(seconds)) refuse(what, " is not a number");
  return seconds > 0 ? seconds : 0;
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

#include "subtour/detail/host/end.inc"
