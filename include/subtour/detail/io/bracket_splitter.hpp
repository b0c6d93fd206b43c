#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "subtour/detail/io/quotes.hpp"
#include "subtour/detail/io/table.hpp"

// Lists of lists, as Python, NumPy, JSON and C write them, and the matrices of MATLAB and Julia.
namespace subtour::detail {

inline bool is_opening(char c) { return c == '[' || c == '(' || c == '{'; }
inline bool is_closing(char c) { return c == ']' || c == ')' || c == '}'; }

/// A line without the `name =` or `name <-` that a program may have before a value. The name may
/// have subscripts.
inline std::string_view without_assignment(std::string_view line) {
  line = trimmed(line);
  std::size_t sign = 0;
  while ((sign = line.find_first_of("=,;\"([<", sign)) != std::string_view::npos &&
         line[sign] == '[')
    sign = line.find(']', sign);
  const std::string_view rest = line.substr(std::min(sign, line.size()));
  if (!(rest.starts_with('=') || rest.starts_with("<-")) || !is_letter(line[0])) return line;
  return trimmed(rest.substr(rest[0] == '=' ? 1 : 2));
}

/// Makes a row of each inner list. Calls, as in `array([...])` and `float('inf')`, count for
/// nothing, and neither do their keyword arguments.
class BracketSplitter {
 public:
  /// Nothing if the text is no bracketed list. A broken one is refused.
  static std::optional<Table> split(std::string_view text, Source& source) {
    Lines lines(text);
    bool has_title = false;
    for (; !lines.at_end() && !begins_list(without_assignment(lines.peek())); lines.skip()) {
      const std::string_view line = trimmed(lines.peek(), " \t,;");
      has_title = has_title || (!line.empty() && !line.starts_with('#'));
      if (lines.number() > longest_title || ends_in_two_numbers(line)) return {};
    }
    if (lines.at_end()) return {};
    const std::string_view list = text.substr(
        static_cast<std::size_t>(without_assignment(lines.peek()).data() - text.data()));
    BracketSplitter splitter(list, lines.number(), source, {});
    const Style style{.keeps_commas = splitter.has_decimal_commas(),
                      .has_bare_rows = splitter.is_one_flat_list()};
    if (style.keeps_commas || style.has_bare_rows) splitter = {list, lines.number(), source, style};
    // A table's first cell may be in brackets too, but hardly in two pairs.
    if (!splitter.fault_.empty() && splitter.deepest_ < 2) return {};
    if (!splitter.fault_.empty()) source.refuse_at(splitter.line_, splitter.fault_);
    if (splitter.table_.rows() < 2 && splitter.deepest_ < 2) {
      if (has_title) return {};
      source.refuse("it is one flat list, where a list of rows is needed");
    }
    if (has_title) source.warn("the text before line ", lines.number(), " is taken for a title");
    return std::move(splitter.table_);
  }

 private:
  static constexpr int longest_title = 10;
  static constexpr std::size_t most_open = 8;

  enum class Kind : std::uint8_t { list, call, argument };

  struct Style {
    /// Inside numbers.
    bool keeps_commas = false;
    /// A semicolon ends a row, and so does the end of a line after a value.
    bool has_bare_rows = false;
  };

  BracketSplitter(std::string_view list, std::int64_t line, const Source& source, Style style)
      : table_(std::string(list), Table::brackets), source_(&source), line_(line), style_(style) {
    while (read_ < list.size() && fault_.empty()) read_token();
    if (fault_.empty() && !open_.empty())
      fault_ = "a bracket is never closed; the file may be truncated";
    if (fault_.empty()) table_.finish();
  }

  static bool is_in_name(char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '.'; }

  static bool begins_list(std::string_view line) {
    const auto name =
        static_cast<std::size_t>(std::ranges::find_if_not(line, is_in_name) - line.begin());
    return name == 0 ? !line.empty() && is_opening(line[0]) : line.substr(name).starts_with("([");
  }

  static bool ends_in_two_numbers(std::string_view line) {
    for (int numbers = 0; numbers < 2; ++numbers) {
      const std::size_t start = line.find_last_of(" \t,;") + 1;
      if (!is_number(line.substr(start))) return false;
      line = trimmed(line.substr(0, start), " \t,;");
    }
    return true;
  }

  /// Where blanks separate the values, a comma between digits is part of a number.
  bool has_decimal_commas() const { return has_bare_gap_ && has_comma_in_digits_; }

  bool is_one_flat_list() const { return fault_.empty() && deepest_ == 1 && table_.rows() == 1; }

  char peek(std::size_t ahead = 0) {
    return read_ + ahead < table_.text().size() ? table_.text()[read_ + ahead] : '\n';
  }

  void read_token() {
    const char c = peek();
    if (c == '"' || c == '\'') return read_string(c);
    if (c == '#' || c == '%' || (c == '/' && peek(1) == '/')) {
      while (peek() != '\n') ++read_;
      return;
    }
    if (is_opening(c)) return open(Kind::list);
    if (is_closing(c)) return close();
    if (c != ',' && c != ';' && !is_blank(c)) return read_word();
    line_ += static_cast<int>(c == '\n');
    ++read_;
    if (style_.has_bare_rows && is_row_open_ && (c == ';' || (c == '\n' && follows_value_))) {
      table_.end_row(true, source_);
      table_.begin_row(read_, line_);
      follows_value_ = false;
    }
    follows_value_ = follows_value_ && c != ',' && c != ';';
  }

  void open(Kind kind) {
    const char bracket = peek();
    ++read_;
    if (std::ranges::find(open_, Kind::argument, &Open::kind) != open_.end()) kind = Kind::argument;
    open_.push_back({kind, bracket == '(' ? ')' : static_cast<char>(bracket + 2)});
    if (open_.size() > most_open) source_->refuse_at(line_, "its brackets are nested too deeply");
    if (kind != Kind::list) return;
    if (depth_ == 0 && deepest_ == 2) fault_ = "a second list begins after the first";
    if (depth_ > 0 && has_values_) fault_ = "a row has a list in it, where a number is needed";
    deepest_ = std::max(deepest_, ++depth_);
    if (depth_ > 2) fault_ = "its lists are nested too deeply: rows of numbers are needed";
    if (depth_ == 2 && table_.rows() > 0 && row_depth_ == 1)
      fault_ = "its rows are nested unevenly";
    table_.begin_row(read_, line_);
    follows_value_ = has_values_ = false;
    is_row_open_ = true;
  }

  void close() {
    if (open_.empty() || open_.back().closing != peek()) {
      fault_ = "a bracket is closed that is not open";
      return;
    }
    ++read_;
    if (open_.back().kind == Kind::list) {
      if (is_row_open_) table_.end_row(true, source_);
      row_depth_ = is_row_open_ ? depth_ : row_depth_;
      is_row_open_ = has_values_ = false;
      --depth_;
    }
    open_.pop_back();
  }

  void read_string(char quote) {
    const std::size_t first = ++read_;
    for (; peek() != quote; read_ += peek() == '\\' && peek(1) != '\n' ? 2 : 1) {
      if (peek() != '\n') continue;
      fault_ = "a quote is opened and never closed";
      return;
    }
    const std::string plain =
        unescaped(std::string_view(table_.text()).substr(first, read_ - first));
    table_.text().replace(first, plain.size(), plain);
    add_value(first, plain.size(), true);
    ++read_;
  }

  void read_word() {
    const std::size_t first = read_;
    for (char c = peek(); !is_blank(c) && c != ';' && !is_opening(c) && !is_closing(c);
         c = peek()) {
      const bool is_in_digits = c == ',' && is_digit(table_.text()[read_ - 1]) && is_digit(peek(1));
      has_comma_in_digits_ = has_comma_in_digits_ || is_in_digits;
      if (c == ',' && !(is_in_digits && style_.keeps_commas)) break;
      ++read_;
    }
    const std::string_view word = std::string_view(table_.text()).substr(first, read_ - first);
    const bool is_argument = !open_.empty() && open_.back().kind == Kind::call &&
                             word.find('=') != std::string_view::npos;
    if (peek() == '(' && (is_argument || is_letter(word[0]))) {
      open(is_argument ? Kind::argument : Kind::call);
    } else if (word == "...") {
      fault_ = "the list was shortened with \"...\" when it was printed; save all of it";
    } else if (!is_argument) {
      add_value(first, read_ - first, false);
    }
  }

  void add_value(std::size_t first, std::size_t size, bool quoted) {
    const std::string_view value = std::string_view(table_.text()).substr(first, size);
    if (!open_.empty() && open_.back().kind == Kind::argument) return;
    if (!is_row_open_) {
      fault_ = cited(value) + " stands outside the brackets of any row";
      return;
    }
    has_bare_gap_ = has_bare_gap_ || follows_value_;
    follows_value_ = has_values_ = true;
    table_.add_cell(value, quoted, source_);
  }

  struct Open {
    Kind kind;
    char closing;
  };

  Table table_;
  const Source* source_;
  std::size_t read_ = 0;
  std::int64_t line_;
  std::string fault_;
  std::vector<Open> open_;
  // Of lists alone.
  int depth_ = 0;
  int deepest_ = 0;
  int row_depth_ = 0;
  bool is_row_open_ = false;
  bool has_values_ = false;
  bool follows_value_ = false;
  Style style_;
  bool has_bare_gap_ = false;
  bool has_comma_in_digits_ = false;
};

/// A list whose brackets did not survive, as after a spreadsheet, must not pass for names.
inline void refuse_remains_of_list(const Table& table, const Source& source) {
  for (int row = 0; row < std::min(table.rows(), 20) && table.separator() != Table::brackets;
       ++row) {
    const std::string_view first = table.cell(row, 0);
    const std::string_view last = trimmed(table.cell(row, table.width(row) - 1), ",");
    const bool opens = !first.empty() && is_opening(first[0]) && table.width(row) > 1 &&
                       (trimmed(first, "[({ ").empty() || is_number(trimmed(first, "[({ "))) &&
                       !is_closing(first.back());
    if (opens && !last.empty() && is_closing(last.back()))
      source.refuse_at(table.line(row), "the row is in brackets, but the file is not a whole list");
  }
}

}  // namespace subtour::detail
