#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

#include "subtour/detail/io/matrix_collector.hpp"
#include "subtour/detail/io/tsplib_syntax.hpp"

// The usual format for time windows: n, a matrix of n by n, and n lines of earliest and latest.
namespace subtour::detail {

/// Whether the last line of data is so short that it is no row of a matrix.
inline bool ends_in_pairs(std::string_view text) {
  text = trimmed(text, " \t\n,;");
  while (!text.empty()) {
    const std::size_t start = text.rfind('\n') + 1;
    if (const std::int64_t words = Words({text.substr(start), 1}, true).count(); words > 0)
      return words <= 2;
    text = text.substr(0, std::max<std::size_t>(start, 1) - 1);
  }
  return false;
}

/// The n of a file that has this form, or 0. Its first window tells, so a file that is cut short is
/// refused as what it is.
inline int tsptw_size(std::string_view text) {
  Words words({text, 1}, true);
  const double n = parse_number(words.next()).value_or(0);
  if (n < 3 || n > limits::matrix_cities || n != std::floor(n) || !ends_in_pairs(text)) return 0;
  // Takes a line's first so many numbers.
  const auto begins_line = [&](int count) {
    const std::int64_t before = words.line();
    bool holds = is_number(words.next()) && words.line() > before;
    for (const std::int64_t line = words.line(); holds && --count > 0;)
      holds = is_number(words.next()) && words.line() == line;
    return holds;
  };
  if (!begins_line(3)) return 0;
  for (std::int64_t cell = 3; cell < static_cast<std::int64_t>(n * n); ++cell) {
    if (!is_number(words.next())) return 0;
  }
  return begins_line(2) && begins_line(1) ? static_cast<int>(n) : 0;
}

inline InstanceData read_tsptw(std::string_view file, int n, const LoadOptions& options,
                               Source& source) {
  check_matrix_request(n, options, source);
  InstanceData data;
  data.cities = n;
  data.reading = {Input::matrix, "a matrix with time windows"};
  Words words({file, 1}, true);
  words.next();
  DistanceCells cells(options, Decimal::point, source);
  MatrixCollector collector(data, cells, {}, source);
  for (City row = 0; row < n; ++row) {
    for (City column = 0; column < n; ++column) {
      const std::string_view word = words.next();
      collector.add(row, column, word, words.line());
    }
  }
  collector.finish(options.directed.value_or(true), "", true);
  data.stops.windows.resize(n);
  for (City city = 0; city < n; ++city) {
    for (const int end : {0, 1}) {
      const std::string_view word = words.next();
      data.stops.windows[city][end] = number_at(word, Decimal::point, source, words.line(), [&] {
        return text("the ", end == 0 ? "earliest" : "latest", " time of city ", city + 1);
      });
    }
  }
  if (!words.next().empty())
    source.refuse_at(words.line(), "it goes on after the time windows of its ", n, " cities");
  return data;
}

}  // namespace subtour::detail
