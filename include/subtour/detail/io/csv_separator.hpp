#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "subtour/detail/io/csv_splitter.hpp"
#include "subtour/detail/io/quotes.hpp"
#include "subtour/detail/io/wrappers.hpp"

namespace subtour::detail {

/// How well a separator takes the start of a file apart.
struct SeparatorTrial {
  SeparatorTrial(std::string_view sample, char tried, char rival = '\n') : separator(tried) {
    Table table = CsvSplitter::split(std::string(sample), separator, nullptr);
    static_cast<void>(Units(table));
    for (int row = 0; row < table.rows(); ++row) {
      // An edge is two names and a number.
      const int enough = table.fields(row) > 2 ? 1 : 2;
      lead_of_rows_with_numbers += table.count_numbers(row, enough) == enough ? 1 : -1;
      for (int column = 0; column < table.width(row) && table.width(row) > 1; ++column) {
        const std::string_view cell = table.cell(row, column);
        if (is_number(cell) || (cell.find(',') != std::string_view::npos &&
                                separator != Table::blanks && !pair_in(cell)[0].empty())) {
          covered += cell.size();
        } else if (cell.find(rival) != std::string_view::npos &&
                   (std::ranges::any_of(cell, is_digit) ||
                    (cell.back() == rival && table.count_numbers(row, 1) > 0))) {
          ++cells_with_rival;
        }
      }
    }
  }

  char separator;
  std::size_t covered = 0;  // Characters in cells that are numbers.
  int lead_of_rows_with_numbers = 0;
  int cells_with_rival = 0;
};

/// The separator that leaves the most of the text as numbers. Blanks also stand in names, so they
/// win only if they explain every use of the best other separator among the data.
inline char find_separator(std::string_view text) {
  const std::string sample = without_quoted_words(text.substr(0, 1 << 18));
  SeparatorTrial best(sample, ',');
  for (const char separator : {';', '|', '\t'}) {
    const SeparatorTrial trial(sample, separator);
    if (trial.covered > best.covered) best = trial;
  }
  if (best.separator != ',' && best.lead_of_rows_with_numbers >= 0) return best.separator;
  const SeparatorTrial by_blanks(sample, Table::blanks, best.separator);
  const bool explains_all = by_blanks.cells_with_rival == 0 || best.lead_of_rows_with_numbers < 0;
  return by_blanks.covered > best.covered && explains_all ? Table::blanks : best.separator;
}

inline Table split_csv(std::string text, const Source& source) {
  // A spreadsheet's own hint. It is blanked, so that line numbers hold.
  const std::string_view hint = trimmed(Lines(text).peek(), "\"");
  if (hint.size() < 5 || lower_case(hint.substr(0, 4)) != "sep=" ||
      hint.find_first_not_of(hint[4], 5) != std::string_view::npos) {
    const char separator = find_separator(text);
    return CsvSplitter::split(std::move(text), separator, &source);
  }
  const char separator = hint[4];
  text.erase(0, Lines(text).peek().size());
  return CsvSplitter::split(std::move(text), separator, &source);
}

}  // namespace subtour::detail
