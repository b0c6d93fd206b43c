#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>

#include "subtour/detail/io/decode.hpp"
#include "subtour/io/numbers.hpp"

// The numbers in a file: their decimal mark, and the message for a cell that is none.
namespace subtour::detail {

inline bool is_number(std::string_view text) {
  return parse_number(text) || parse_number(text, Decimal::comma);
}

/// How programs write a value that is not a number.
inline bool is_no_number(std::string_view text) {
  return text.size() <= 10 &&
         is_one_of(lower_case(trimmed(text, "+-#!")), {"nan", "inf", "infinity", "na", "n/a",
                                                       "null", "none", "div/0", "value", "num"});
}

/// A number, or a word that stands where one is missing.
inline bool is_value(std::string_view text) { return is_number(text) || is_no_number(text); }

inline bool is_well_known_point(std::string_view cell) {
  return upper_case(cell.substr(0, 5)) == "POINT";
}

/// Both are empty unless the cell is two numbers.
inline std::array<std::string_view, 2> pair_in(std::string_view cell) {
  cell = trimmed(cell.substr(is_well_known_point(cell) ? 5 : 0), " ()[]");
  if (is_number(cell)) return {};
  for (const std::string_view between : {";", ", ", " ", ","}) {
    const std::size_t place = cell.find(between);
    if (place == std::string_view::npos) continue;
    const std::array halves{trimmed(cell.substr(0, place)), trimmed(cell.substr(place + 1))};
    if (is_number(halves[0]) && is_number(halves[1])) return halves;
  }
  return {};
}

/// How spreadsheets label a row of sums.
inline bool is_total(std::string_view label) {
  return is_one_of(lower_case(label), {"total", "totals", "grand total", "sum", "all"});
}

/// A finite number, or a refusal that names the place.
template <class Place>
double number_at(std::string_view word, Decimal decimal, const Source& source, std::int64_t line,
                 const Place& place) {
  const auto value = parse_number(word, decimal);
  if (value && is_finite(*value)) [[likely]]
    return *value;
  if (word.empty()) source.refuse_at(line, place(), " is missing");
  if (value || is_no_number(word))
    source.refuse_at(line, place(), " is ", cited(word), ", not a finite number");
  source.refuse_at(line, place(), " is ", cited(word),
                   is_number(word) ? ", but the file's other numbers have another decimal mark"
                                   : ", not a number");
}

/// Finds a file's decimal mark from all its numbers, since 1,234 alone could be either.
class DecimalSurvey {
 public:
  bool is_proven() const { return proven_.has_value(); }

  void see(std::string_view word, std::int64_t line) {
    if (proven_) return;
    const std::size_t mark = word.find_first_of(".,");
    if (mark == std::string_view::npos) {
      has_bare_number_ = has_bare_number_ || parse_number(word).value_or(0) != 0;
      return;
    }
    const bool by_point = parse_number(word, Decimal::point).has_value();
    const bool by_comma = parse_number(word, Decimal::comma).has_value();
    if (by_point != by_comma) proven_ = by_point ? Decimal::point : Decimal::comma;
    if (!by_point || !by_comma || !doubtful_.empty()) return;
    doubtful_ = word;
    doubtful_mark_ = static_cast<Decimal>(word[mark]);
    doubtful_line_ = line;
  }

  /// `usual` is the mark that goes with the file's separator. Degrees have no thousands.
  Decimal verdict(Decimal usual, bool in_degrees, Source& source) const {
    if (proven_ || doubtful_.empty()) return proven_.value_or(usual);
    if (doubtful_mark_ == usual || in_degrees) return doubtful_mark_;
    if (doubtful_mark_ == Decimal::point && !has_bare_number_) {
      source.warn("the point in ", cited(doubtful_),
                  " is read as a decimal point; if it groups thousands, use --decimal comma");
      return Decimal::point;
    }
    source.refuse_at(doubtful_line_, "the number ", cited(doubtful_),
                     " is ambiguous: its mark may begin a fraction or group thousands; use "
                     "--decimal point or --decimal comma");
  }

 private:
  std::optional<Decimal> proven_;
  std::string_view doubtful_;
  Decimal doubtful_mark_ = Decimal::point;
  std::int64_t doubtful_line_ = 0;
  bool has_bare_number_ = false;
};

}  // namespace subtour::detail
