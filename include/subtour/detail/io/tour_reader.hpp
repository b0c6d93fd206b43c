#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "subtour/detail/io/bracket_splitter.hpp"
#include "subtour/detail/io/csv_separator.hpp"
#include "subtour/detail/io/other_formats.hpp"
#include "subtour/detail/io/tsplib_syntax.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour::detail {

/// Reads the first tour of a file, and names the line of a fault.
class TourReader {
 public:
  /// If it `may_skip`, a route need not have all cities.
  TourReader(int n, bool may_skip, Source& source)
      : source_(source), n_(n), may_skip_(may_skip), seen_(n) {}

  std::vector<City> read(std::string text) {
    // Our own header is proof, whatever the names below it look like.
    if (text.starts_with("order,city,name,")) {
      read_stops(CsvSplitter::split(std::move(text), ',', &source_));
    } else if (looks_like_tsplib(text)) {
      read_tsplib(text);
    } else if (const std::string list = without_wrappers(text); has_words(list)) {
      read_stops(split_csv(std::move(text), source_));
    } else {
      read_bare(words_of({list, 1}));
    }
    if (size_of(tour_) < (may_skip_ ? 1 : n_)) {
      source_.refuse("the tour has ", tour_.size(), " of ", n_, " cities: it lacks city ",
                     std::find(seen_.begin(), seen_.end(), false) - seen_.begin() + first_number_);
    }
    return std::move(tour_);
  }

 private:
  using Numbers = std::span<const Field>;

  static std::vector<Field> words_of(const Field& section) {
    std::vector<Field> all;
    Words words(section, true);
    for (std::string_view word = words.next(); !word.empty(); word = words.next())
      all.push_back({word, words.line()});
    return all;
  }

  /// Blanks what a program may have round a list of numbers: a heading, an assignment, calls such
  /// as `np.int64(...)`, and brackets.
  static std::string without_wrappers(std::string text) {
    const auto blank = [&](std::size_t first, std::size_t end) {
      text.replace(first, end - first, end - first, ' ');
    };
    const std::size_t start = std::min(text.find_first_not_of(" \t\n"), text.size());
    const std::string_view line = trimmed(Lines(std::string_view(text).substr(start)).peek());
    const bool is_heading = line.find_first_of("0123456789,;\t([") == std::string_view::npos;
    blank(start, start + line.size() - (is_heading ? 0 : without_assignment(line).size()));
    for (std::size_t at = 0, name = 0; at < text.size(); ++at) {
      const bool is_in_name =
          is_letter(text[at]) || is_digit(text[at]) || text[at] == '.' || text[at] == '_';
      if (text[at] == '(' && is_letter(text[name])) blank(name, at);
      if (is_opening(text[at]) || is_closing(text[at])) text[at] = ' ';
      if (!is_in_name) name = at + 1;
    }
    return text;
  }

  /// Letters other than an exponent's.
  static bool has_words(std::string_view text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      const bool is_exponent = (text[at] | 0x20) == 'e' && at > 0 && is_digit(text[at - 1]);
      if (is_letter(text[at]) && !is_exponent) return true;
    }
    return false;
  }

  static bool is(const Field& word, double value) { return parse_number(word.text) == value; }

  void add(const Field& word) {
    const City city = city_at(word.text, first_number_, n_, source_, word.line);
    // Many programs close a tour by repeating its first city.
    if (size_of(tour_) == n_ && city == tour_[0] && !std::exchange(is_closed_, true)) return;
    if (seen_[city])
      source_.refuse_at(word.line, "the tour has city ", city + first_number_, " twice");
    seen_[city] = true;
    tour_.push_back(city);
  }

  /// Cities count from 0 if there is a 0.
  void add_all(Numbers cities) {
    if (std::ranges::any_of(cities, [](const Field& word) { return is(word, 0); }))
      first_number_ = 0;
    if (may_skip_ && cities.size() > 1 && cities.front().text == cities.back().text)
      cities = cities.first(cities.size() - 1);
    for (const Field& word : cities) add(word);
  }

  /// Up to a -1, which ends a tour.
  Numbers until_end_mark(Numbers numbers) const {
    const auto is_mark = [](const Field& word) { return word.text == "-1"; };
    const auto mark = std::find_if(numbers.begin(), numbers.end(), is_mark);
    if (const auto more = std::find_if_not(mark, numbers.end(), is_mark); more != numbers.end())
      warn_of_more(*more);
    return {numbers.begin(), mark};
  }

  void warn_of_more(const Field& next) const {
    source_.warn("it has several tours, and only the first is used; the second begins on line ",
                 next.line);
  }

  void read_tsplib(std::string_view text) {
    const TsplibFile file(text, source_);
    if (const Field* type = file.find("TYPE"); type != nullptr && type->first_word() != "TOUR")
      source_.refuse_at(type->line, "TYPE is ", cited(type->first_word()), ", not TOUR");
    if (const Field* size = file.find("DIMENSION");
        size != nullptr && !is(*size, n_) && !may_skip_) {
      source_.refuse_at(size->line, "DIMENSION is ", cited(size->text), ", but the problem has ",
                        n_, " cities");
    }
    const std::vector<Field> numbers = words_of(file.require("TOUR_SECTION"));
    add_all(until_end_mark(numbers));
  }

  /// Cities alone, or after their count as Concorde writes them, or after their count and the
  /// length as GA-EAX does. Or edges, as linkern does.
  void read_bare(const std::vector<Field>& all) {
    const Numbers numbers = until_end_mark(all);
    if (may_skip_) return add_all(numbers);
    const int count = size_of(numbers);
    const auto ends_line = [&](int index) {
      return index == count - 1 || (index < count && numbers[index + 1].line > numbers[index].line);
    };
    const bool has_count = count > n_ && is(numbers[0], n_);
    const bool has_pair = has_count && !ends_line(0) && ends_line(1) && count >= n_ + 2;
    if (has_pair && is(numbers[1], n_) && count == 2 + 3 * n_ && ends_line(4) &&
        std::ranges::any_of(numbers, [](const Field& word) { return is(word, 0); }))
      return read_edges(numbers.subspan(2));

    const Numbers window = numbers.first(std::min(count, n_ + 1));
    const bool is_from_zero =
        std::ranges::any_of(window, [](const Field& word) { return is(word, 0); });
    int head = 0;
    if (has_pair && count % (n_ + 2) == 0 &&
        !(is_from_zero && numbers[1].text == numbers[n_ + 1].text)) {
      head = 2;
    } else if (has_count &&
               (is_from_zero || (ends_line(0) && !is(numbers[n_], n_) && count % n_ != 0))) {
      head = 1;
    }
    for (const int size : {head + n_, head + n_ + 1}) {
      if (count <= size || count % size != 0 || !ends_line(size - 1) || n_ < 3) continue;
      if (size > head + n_ && numbers[size - 1].text != numbers[head].text) continue;
      warn_of_more(numbers[size]);
      return add_all(numbers.subspan(head, size - head));
    }
    add_all(numbers.subspan(head));
  }

  /// Each is two cities from 0 and a length, and begins where the last one ended.
  void read_edges(Numbers edges) {
    first_number_ = 0;
    for (int edge = 0; edge < n_; ++edge) {
      const Field& end = edges[3 * static_cast<std::size_t>(edge) + 1];
      const Field& next = edges[3 * static_cast<std::size_t>(after(edge, n_))];
      add(edges[3 * static_cast<std::size_t>(edge)]);
      if (end.text != next.text) {
        source_.refuse_at(end.line, "the edge ends at city ", cited(end.text),
                          ", but the next begins at ", cited(next.text));
      }
    }
  }

  /// The column "city" of a table of stops.
  void read_stops(const Table& table) {
    for (int header = 0; header < table.rows(); ++header) {
      for (int column = 0; column < table.width(header); ++column) {
        if (lower_case(table.cell(header, column)) != "city") continue;
        std::vector<Field> cities;
        for (int row = header + 1; row < table.rows(); ++row)
          cities.push_back({table.cell(row, column), table.line(row)});
        return add_all(cities);
      }
    }
    source_.refuse("it is not a tour: it has no TOUR_SECTION, and no column \"city\"");
  }

  Source& source_;
  int n_;
  bool may_skip_;
  int first_number_ = 1;
  std::vector<bool> seen_;
  std::vector<City> tour_;
  bool is_closed_ = false;
};

inline std::vector<City> read_tour(std::string bytes, int cities, bool may_skip, Source& source) {
  std::string text = decode(std::move(bytes), source);
  if (!text.starts_with("order,city,name,") && !looks_like_tsplib(text))
    refuse_other_formats(text, source);
  return TourReader(checked_city_count(cities), may_skip, source).read(std::move(text));
}

/// Whether the file is one that `save_tour` has written.
inline bool is_own_tour(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 1000);
  const std::size_t comment = start.find(".tour\nCOMMENT : ");
  return start.find("order,city,name,") <= 3 ||
         (comment != std::string_view::npos &&
          start.find('=', comment) > start.find("TYPE", comment));
}

/// A tour's numbers count the rows of the problem's file. Another program may have meant its ids,
/// if those are the same numbers in another order.
inline void warn_of_ids(const InstanceData& data, Source& source) {
  std::vector<double> ids = data.ids;
  for (City city = 0; data.ids.empty() && city < size_of(data.city_names); ++city)
    ids.push_back(parse_number(data.city_names[city]).value_or(-1));
  if (std::is_sorted(ids.begin(), ids.end())) return;
  std::sort(ids.begin(), ids.end());
  for (std::size_t index = 0; index < ids.size(); ++index) {
    if (ids[index] != (ids[0] == 0 ? 0 : 1) + static_cast<double>(index)) return;
  }
  source.warn("its numbers are taken for the rows of ", cited(data.name),
              ", whose ids are in another order; if they are ids, sort that table by id");
}

}  // namespace subtour::detail
