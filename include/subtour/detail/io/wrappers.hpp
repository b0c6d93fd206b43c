#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/detail/io/marks.hpp"
#include "subtour/detail/io/table.hpp"

// What stands round a table's numbers is taken off before its form is decided.
namespace subtour::detail {

/// In the data sets of neural solvers, a line is x y x y ... and then "output" and a tour. Returns
/// the first line's points as a table, or else the text as it is.
inline std::string without_appended_tour(std::string text, Source& source) {
  Lines lines(trimmed(text));
  const std::size_t mark = lines.peek().find(" output ");
  if (mark == std::string_view::npos) return text;
  std::string points = "x y";
  int count = 0;
  for (std::string_view rest = lines.peek().substr(0, mark); !rest.empty(); ++count) {
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t"));
    if (!is_number(word)) return text;
    points.append(count % 2 == 0 ? "\n" : " ").append(word);
    rest = trimmed(rest.substr(word.size()));
  }
  if (count % 2 != 0) source.refuse("it has ", count, " coordinates before \"output\", not pairs");
  lines.skip();
  if (!lines.at_end()) source.warn("it has a problem on each line, and only the first is used");
  return points + '\n';
}

/// Text that is copied from Markdown may keep the lines of backticks round it. The other lines keep
/// their numbers.
inline std::string without_fence(std::string text) {
  const std::string_view inner = trimmed(text, " \t\r\n");
  if (inner.size() < 6 || !inner.starts_with("```") || !inner.ends_with("```")) return text;
  // The name of a language may follow the first backticks.
  const std::size_t tag_end = inner.find_first_not_of("abcdefghijklmnopqrstuvwxyz", 3);
  const std::size_t opening = inner[tag_end] == '\r' || inner[tag_end] == '\n' ? tag_end : 3;
  text.resize(text.rfind("```"));
  return text.erase(text.find("```"), opening);
}

/// NumPy 2 prints a number as `np.int64(5)`, also into separated values.
inline std::string without_numpy_types(std::string text) {
  std::string plain;
  std::string_view rest = text;
  for (std::size_t at = rest.find("np."); at != std::string_view::npos; at = rest.find("np.")) {
    const std::string_view call = rest.substr(at, 60).substr(0, rest.substr(at, 60).find(')') + 1);
    const std::string_view value =
        trimmed(call.substr(std::min(call.find('('), call.size())), "()");
    const bool is_type =
        call.starts_with("np.int") || call.starts_with("np.uint") || call.starts_with("np.float");
    const bool wraps = is_type && is_value(value);
    plain.append(rest.substr(0, at)).append(wraps ? value : "np.");
    rest.remove_prefix(at + (wraps ? call.size() : 3));
  }
  return plain.empty() ? std::move(text) : plain.append(rest);
}

/// Files that are almost TSPLIB keep its last line.
inline void drop_end_mark(Table& table) {
  const int last = table.rows() - 1;
  if (last > 0 && table.width(last) == 1 && upper_case(table.cell(last, 0)) == "EOF")
    table.drop_last_row();
}

/// East Asian keyboards type digits of full width, which are U+FF10 to U+FF19.
inline void narrow_digits(Table& table) {
  constexpr std::string_view lead = "\xef\xbc";
  if (table.text().find(lead) == std::string::npos) return;
  for (int row = 0; row < table.rows(); ++row) {
    for (int column = 0; column < table.width(row); ++column) {
      std::string cell(table.cell(row, column));
      for (std::size_t at = cell.find(lead); at != std::string::npos && at + 2 < cell.size();
           at = cell.find(lead, at + 1))
        cell.replace(at, 3, 1, static_cast<char>((cell[at + 2] & 0x3f) + ' '));
      if (is_number(cell)) table.rewrite(row, column, cell);
    }
  }
}

/// Takes the units off numbers such as "568 km", "$4" and "8.5° W", and remembers those of each
/// column.
class Units {
 public:
  explicit Units(Table& table) : table_(table) {
    if (!has_any()) return;
    for (int row = 0; row < table.rows() && table.separator() == Table::blanks; ++row) {
      table.join_cells(row, [&](int column) {
        return is_number(table.cell(row, column)) && is_unit(table.cell(row, column + 1));
      });
    }
    for (int row = 0; row < table.rows(); ++row) survey(row);
    for (int row = 0; row < table.rows(); ++row) {
      for (int column = 0; column < table.width(row); ++column) {
        if (!columns_[column].has_words) strip(row, column);
      }
    }
  }

  /// The one unit of the columns for which `is_used(column)` holds, if they have any.
  template <class IsUsed>
  std::string common_to(const IsUsed& is_used, const Source& source) const {
    std::string common;
    for (int column = 0; column < size_of(columns_); ++column) {
      if (!is_used(column) || columns_[column].has_words) continue;
      for (const auto& [unit, line] : columns_[column].seen) {
        if (common.empty()) common = unit;
        if (unit != common)
          source.refuse_at(line, "a number is in ", unit, ", but others are in ", common,
                           "; give all in one unit");
      }
    }
    return common;
  }

 private:
  struct Seen {
    std::string unit;
    std::int64_t line;
  };
  struct Column {
    /// The first unit, and the first that differs from it.
    std::vector<Seen> seen;
    /// Whether it has names among its numbers, so that "5 m" may be a name too.
    bool has_words = false;
  };

  static constexpr std::string_view degree = "\xc2\xb0";

  static bool is_unit(std::string_view word) {
    return is_one_of(word, {"km",   "Km",    "KM",      "kms", "m",   "cm",   "mm",      "mi",
                            "mile", "miles", "ft",      "yd",  "nm",  "h",    "hr",      "hrs",
                            "min",  "mins",  "minutes", "s",   "sec", "secs", "seconds", "ms"});
  }

  /// A sign of degrees, a hemisphere, or both.
  static bool is_bearing(std::string_view word) {
    if (word.starts_with(degree)) word = trimmed(word.substr(degree.size()));
    return is_one_of(word, {"", "N", "S", "E", "W"});
  }

  /// Empty unless the cell is a number and a unit.
  static std::string_view unit_of(std::string_view cell) {
    for (const std::string_view sign : {"$", "\xe2\x82\xac", "\xc2\xa3"}) {
      const bool is_first = cell.starts_with(sign);
      if ((is_first || cell.ends_with(sign)) &&
          is_number(trimmed(cell.substr(is_first ? sign.size() : 0, cell.size() - sign.size()))))
        return sign;
    }
    if (cell.empty() || is_digit(cell.back())) return {};
    const std::size_t end = cell.find_last_of("0123456789") + 1;
    const std::string_view unit = trimmed(cell.substr(end));
    // Names such as "3E" are far more usual than degrees that have no fraction and no sign.
    const bool is_place =
        is_bearing(unit) && (unit.starts_with(degree) || cell.find_first_of(".,") < end);
    return (is_unit(unit) || is_place) && is_number(cell.substr(0, end)) ? unit : "";
  }

  bool has_any() const {
    for (int row = 0; row < std::min(table_.rows(), 50); ++row) {
      for (int column = 0; column < std::min(table_.width(row), 50); ++column) {
        const std::string_view cell = table_.cell(row, column);
        if (!unit_of(cell).empty() || (table_.separator() == Table::blanks && is_number(cell) &&
                                       is_unit(table_.cell(row, column + 1))))
          return true;
      }
    }
    return false;
  }

  void survey(int row) {
    if (table_.width(row) > size_of(columns_)) columns_.resize(table_.width(row));
    for (int column = 0; column < table_.width(row); ++column) {
      auto& [seen, has_words] = columns_[column];
      const std::string_view cell = table_.cell(row, column);
      const std::string_view written = unit_of(cell);
      if (written.empty()) {
        has_words = has_words || (!seen.empty() && is_label(cell));
      } else if (const std::string unit = is_bearing(written) ? "degrees" : lower_case(written);
                 seen.empty() || (seen.size() == 1 && seen[0].unit != unit)) {
        seen.push_back({unit, table_.line(row)});
      }
    }
  }

  void strip(int row, int column) {
    const std::string_view cell = table_.cell(row, column);
    const std::string_view unit = unit_of(cell);
    if (unit.empty()) return;
    const std::string_view number =
        trimmed(cell.substr(cell.ends_with(unit) ? 0 : unit.size(), cell.size() - unit.size()));
    const bool is_negative = (unit.ends_with('S') || unit.ends_with('W')) && is_digit(number[0]);
    table_.rewrite(row, column, text(is_negative ? "-" : "", number));
  }

  Table& table_;
  std::vector<Column> columns_;
};

}  // namespace subtour::detail
