#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "subtour/core/tour.hpp"
#include "subtour/detail/io/cell_numbers.hpp"
#include "subtour/detail/io/quotes.hpp"

// Takes a TSPLIB file apart into header fields and sections, without judging their values.
namespace subtour::detail {

/// What people and spreadsheets put round keywords and values.
inline constexpr std::string_view tsplib_filler = " \t\v\f,;\":=";

/// The text after a keyword: a field's value, or all of a section.
struct Field {
  std::string_view text;
  std::int64_t line = 0;

  std::string first_word() const {
    return upper_case(text.substr(0, text.find_first_of(" \t,;\"(")));
  }
};

struct KeywordLine {
  std::string keyword;
  std::string_view rest;
};

inline KeywordLine split_keyword(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(tsplib_filler), line.size()));
  std::size_t size = 0;
  while (size < line.size() && (is_letter(line[size]) || line[size] == '_')) ++size;
  const std::string keyword = upper_case(line.substr(0, size));
  // One of TSPLIB's own files has it so.
  return {keyword == "FIXED_EDGES" ? "FIXED_EDGES_SECTION" : keyword, line.substr(size)};
}

inline bool is_tsplib_field(std::string_view keyword) {
  return is_one_of(
      keyword, {"NAME", "COMMENT", "TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT",
                "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "CAPACITY", "EDGE_DATA_FORMAT", "GTSP_SETS",
                "COST_LIMIT", "SERVICE_TIME"});
}

inline bool is_tsplib_section(std::string_view keyword) {
  return is_one_of(keyword, {"NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION",
                             "FIXED_EDGES_SECTION", "TOUR_SECTION", "DEMAND_SECTION",
                             "DEPOT_SECTION", "EDGE_DATA_SECTION", "TIME_WINDOW_SECTION",
                             "SERVICE_TIME_SECTION", "GTSP_SET_SECTION", "NODE_SCORE_SECTION"});
}

/// Only lines that no CSV header would begin with count.
inline bool has_tsplib_line(std::string_view text) {
  for (Lines lines(text); !lines.at_end() && lines.number() <= 10'000; lines.skip()) {
    const auto [keyword, rest] = split_keyword(lines.peek());
    if (is_tsplib_section(keyword) ||
        is_one_of(keyword, {"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"}))
      return true;
    if (keyword != "TYPE" && keyword != "DIMENSION") continue;
    const std::string value = upper_case(trimmed(rest, tsplib_filler));
    if (keyword == "TYPE" ? is_one_of(value, {"TSP", "TOUR", "ATSP", "SOP", "HCP", "CVRP"})
                          : trimmed(rest).starts_with(':') && is_number(value))
      return true;
  }
  return false;
}

/// A line inside a quoted field of a CSV file says nothing about the format.
inline bool looks_like_tsplib(std::string_view text) {
  return has_tsplib_line(text) &&
         (text.find('"') == std::string_view::npos || has_tsplib_line(without_quoted_words(text)));
}

/// The numbers of a section, one by one.
class Words {
 public:
  Words(const Field& section, bool commas_separate)
      : rest_(section.text), line_(section.line), commas_separate_(commas_separate) {}

  /// Of the last word.
  std::int64_t line() const { return line_; }

  /// Empty at the end.
  std::string_view next() {
    std::size_t first = 0;
    std::int64_t line = line_;
    for (; first < rest_.size() &&
           (separates(rest_[first]) || rest_[first] == ',' || rest_[first] == '#');
         ++first) {
      if (rest_[first] == '#') first = std::min(rest_.find('\n', first), rest_.size()) - 1;
      line += static_cast<int>(rest_[first] == '\n');
    }
    std::size_t end = first;
    while (end < rest_.size() && !separates(rest_[end])) ++end;
    std::string_view word = rest_.substr(first, end - first);
    rest_.remove_prefix(end);
    while (word.ends_with(',')) word.remove_suffix(1);
    if (!word.empty()) line_ = line;
    return word;
  }

  std::int64_t count() {
    std::int64_t words = 0;
    while (!next().empty()) ++words;
    return words;
  }

 private:
  bool separates(char c) const {
    return c <= ',' ? is_blank(c) || c == '"' || (c == ',' && commas_separate_) : c == ';';
  }

  std::string_view rest_;
  std::int64_t line_;
  bool commas_separate_;
};

class TsplibFile {
 public:
  TsplibFile(std::string_view text, Source& source) : source_(source) {
    for (Lines lines(text); !lines.at_end() && !has_eof_;) read_entry(lines);
  }

  bool has_eof() const { return has_eof_; }

  const Field* find(const std::string& keyword) const {
    const auto found = fields_.find(keyword);
    return found == fields_.end() ? nullptr : &found->second;
  }

  const Field& require(const std::string& keyword) const {
    const Field* field = find(keyword);
    if (field == nullptr)
      source_.refuse(keyword, " is missing", has_eof_ ? "" : "; the file may be truncated");
    return *field;
  }

 private:
  static bool is_keyword(std::string_view word) {
    return word == "EOF" || word.ends_with("_SECTION") || is_tsplib_field(word);
  }
  static bool begins_with_keyword(std::string_view line) {
    return !line.empty() && !is_digit(line[0]) && is_keyword(split_keyword(line).keyword);
  }

  void read_entry(Lines& lines) {
    const std::string_view line = lines.peek();
    const std::int64_t number = lines.number();
    const auto [keyword, rest] = split_keyword(line);
    lines.skip();
    if (keyword == "EOF") {
      has_eof_ = true;
      if (lines.rest().find("TOUR_SECTION") != std::string_view::npos)
        warn_of_second_tour(number + 1);
      else if (!trimmed(lines.rest(), " \t\n,;\"").empty())
        source_.warn("the text after EOF on line ", number, " is ignored");
    } else if (is_tsplib_section(keyword)) {
      while (!lines.at_end() && !begins_with_keyword(lines.peek())) lines.skip();
      const char* first =
          rest.data() + std::min(rest.find_first_not_of(tsplib_filler), rest.size());
      store(keyword, {{first, lines.rest().data()}, number});
    } else if (is_tsplib_field(keyword)) {
      store(keyword, {trimmed(rest, tsplib_filler), number});
    } else {
      pass_over(trimmed(line, tsplib_filler), keyword, number);
    }
  }

  void pass_over(std::string_view line, std::string_view keyword, std::int64_t number) {
    if (line.empty() || line[0] == '#') return;
    if (keyword.ends_with("_SECTION"))
      source_.refuse_at(number, "unknown section ", cited(keyword));
    if (!fields_.empty() && is_number(line.substr(0, line.find_first_of(tsplib_filler)))) {
      source_.refuse_at(number, "numbers outside any section: ", cited(line));
    }
    if (++ignored_ <= 5)
      source_.warn("line ", number, " is not TSPLIB and is ignored: ", cited(line));
  }

  void warn_of_second_tour(std::int64_t line) {
    source_.warn("it has several tours, and only the first is used; the next is at line ", line);
  }

  void store(const std::string& keyword, Field field) {
    const auto [entry, is_new] = fields_.emplace(keyword, field);
    if (is_new || keyword == "COMMENT" || keyword == "NAME") return;
    if (keyword == "TOUR_SECTION") return warn_of_second_tour(field.line);
    if (is_tsplib_section(keyword) || entry->second.first_word() != field.first_word()) {
      source_.refuse_at(field.line, keyword, " was already given on line ", entry->second.line);
    }
  }

  Source& source_;
  std::map<std::string, Field> fields_;
  bool has_eof_ = false;
  int ignored_ = 0;
};

/// A city's number from `first`, as a city from 0.
inline City city_at(std::string_view word, int first, int n, const Source& source,
                    std::int64_t line) {
  const auto id = parse_number(word);
  if (!id || *id != std::floor(*id)) source.refuse_at(line, cited(word), " is not a city's number");
  if (*id < first || *id >= first + n)
    source.refuse_at(line, "city ", word, " is outside ", first, "..", first + n - 1);
  return static_cast<City>(*id) - first;
}

}  // namespace subtour::detail
