#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "subtour/detail/io/csv_separator.hpp"
#include "subtour/detail/io/tsplib_syntax.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour {

namespace detail {

/// Collects a tour's cities, numbered from 1, and names the line of a fault.
class TourCollector {
 public:
  TourCollector(int n, const Source& source) : source_(source), n_(n), seen_(n) {}

  void add(std::string_view word, std::int64_t line) {
    const City city = city_at(word, n_, source_, line);
    // Many programs close a tour by repeating its first city.
    const bool closes = size_of(tour_) == n_ && city == tour_[0] && !std::exchange(closed_, true);
    if (closes) return;
    if (seen_[city]) source_.refuse_at(line, "the tour has city ", city + 1, " twice");
    seen_[city] = true;
    tour_.push_back(city);
  }

  std::vector<City> finish() {
    if (size_of(tour_) < n_) {
      source_.refuse("the tour has ", tour_.size(), " of ", n_, " cities: it lacks city ",
                     std::find(seen_.begin(), seen_.end(), false) - seen_.begin() + 1);
    }
    return std::move(tour_);
  }

 private:
  const Source& source_;
  int n_;
  std::vector<bool> seen_;
  std::vector<City> tour_;
  bool closed_ = false;
};

inline void read_tsplib_tour(std::string_view text, int n, TourCollector& tour, Source& source) {
  const TsplibFile file(text, source);
  if (const Field* type = file.find("TYPE"); type != nullptr && type->first_word() != "TOUR") {
    source.refuse_at(type->line, "TYPE is ", cited(type->first_word()), ", not TOUR");
  }
  if (const Field* dimension = file.find("DIMENSION");
      dimension != nullptr && parse_number(dimension->text) != n) {
    source.refuse_at(dimension->line, "DIMENSION is ", cited(dimension->text),
                     ", but the problem has ", n, " cities");
  }
  Words words(file.require("TOUR_SECTION"), true);
  for (std::string_view word = words.next(); !word.empty() && word != "-1"; word = words.next())
    tour.add(word, words.line());
}

/// Bare numbers: from 1, or from 0 if there is a 0, and then perhaps after their count.
inline void read_bare_tour(std::string_view list, int n, TourCollector& tour,
                           const Source& source) {
  bool from_zero = false;
  Words words({list, 1}, true);
  for (std::string_view word = words.next(); !word.empty(); word = words.next())
    from_zero = from_zero || word == "0";
  words = {{list, 1}, true};
  std::string_view word = words.next();
  if (from_zero && parse_number(word) == n) word = words.next();
  for (; !word.empty() && word != "-1"; word = words.next()) {
    const auto id = parse_number(word);
    if (from_zero && id >= n)
      source.refuse_at(words.line(), "city ", word, " is outside 0..", n - 1);
    tour.add(from_zero && id ? text(*id + 1) : std::string(word), words.line());
  }
}

/// The column "city" of a table of stops.
inline void read_stops(const CsvTable& table, TourCollector& tour, const Source& source) {
  for (int header = 0; header < table.rows(); ++header) {
    for (int column = 0; column < table.width(header); ++column) {
      if (lower_case(table.cell(header, column)) != "city") continue;
      for (int row = header + 1; row < table.rows(); ++row)
        tour.add(table.cell(row, column), table.line(row));
      return;
    }
  }
  source.refuse("it is not a tour: it has no TOUR_SECTION, and no column \"city\"");
}

}  // namespace detail

/// Reads a tour of `cities` cities from a file's bytes: a TSPLIB tour (the first, if there are
/// several), the CSV that `save_tour` writes, or bare numbers.
inline std::vector<City> parse_tour(std::string bytes, int cities,
                                    const std::string& name = "tour") {
  detail::Source source{name};
  std::string text = detail::decode(std::move(bytes), source);
  detail::TourCollector tour(detail::checked_city_count(cities), source);
  // Our own header is proof, whatever the names below it look like.
  if (text.starts_with("order,city,name,")) {
    detail::read_stops({std::move(text), ',', &source}, tour, source);
  } else if (detail::looks_like_tsplib(text)) {
    detail::read_tsplib_tour(text, cities, tour, source);
  } else if (std::ranges::any_of(text, detail::is_letter)) {
    detail::read_stops(detail::read_table(std::move(text), source), tour, source);
  } else {
    detail::read_bare_tour(text, cities, tour, source);
  }
  return tour.finish();
}

/// The same from a file.
inline std::vector<City> load_tour(const std::filesystem::path& path, int cities) {
  return parse_tour(detail::read_input(path), cities, path.string());
}

}  // namespace subtour
