#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "subtour/detail/io/column_roles.hpp"
#include "subtour/detail/io/phrases.hpp"

namespace subtour::detail {

/// Puts each heading above its column, though it has several words or the header is one short.
class HeaderAligner {
 public:
  HeaderAligner(const TableJob& job, int row)
      : job_(job), table_(job.table), row_(row), first_row_(row + 1) {}

  /// The layout has its first row and its headings.
  ColumnLayout align() {
    Headings headings(table_, row_);
    if (table_.separator() == Table::blanks) join_headings(headings);
    // In an edge, two words in a row are two names.
    const std::vector<Role> roles = roles_in_header(headings, job_);
    if (roles.empty() || roles[0] != Role::from) join_words(table_, first_row_, headings.size());
    // Under its header, pandas prints the name of a named index.
    if (table_.width(first_row_) == 1 && table_.width(first_row_ + 1) == headings.size() + 1 &&
        table_.is_indented(row_) && is_word(table_.cell(first_row_, 0)))
      ++first_row_;
    if (has_row_names(headings)) headings.shift();
    return {.first_row = first_row_, .headings = std::move(headings)};
  }

 private:
  static constexpr int most_words = 200;

  /// Whether the numbers that these headings promise are there.
  bool fit(const Headings& headings) const {
    const std::vector<Role> roles = roles_in_header(headings, job_);
    return !roles.empty() && std::ranges::all_of(roles, [&](Role role) {
      const std::vector<int> found = candidates_for(role, headings, job_);
      if (found.empty()) return !job_.given.has(role);
      return role == Role::z || !holds_numbers(role) ||
             is_numeric_column(table_, first_row_, found[0]);
    });
  }

  /// The least and the greatest width of the first rows.
  std::pair<int, int> widths() const {
    std::pair range{limits::cities, 0};
    for (int row = first_row_; row < end_of_sample(table_, first_row_); ++row)
      range = {std::min(range.first, table_.width(row)), std::max(range.second, table_.width(row))};
    return range;
  }

  template <class Joins>
  static Headings joined(Headings headings, int least, const Joins& joins) {
    for (int column = 0; column + 1 < headings.size() && headings.size() > least;) {
      if (joins(headings, column)) {
        headings.join(column);
      } else {
        ++column;
      }
    }
    return headings;
  }

  /// Between blanks, a header with more words than the rows have cells has headings of several
  /// words, or else columns at its end that the rows lack.
  void join_headings(Headings& headings) const {
    const int width = widths().first;
    if (headings.size() > most_words) return;
    const Headings by_gaps =
        joined(headings, 0, [](const Headings& own, int at) { return own.is_close_to_next(at); });
    const bool has_row_names = table_.is_indented(row_) && by_gaps.size() + 1 == width;
    if (has_row_names || (by_gaps.size() == width && fit(by_gaps))) {
      if (by_gaps.size() > 1 && !roles_in_header(by_gaps, job_).empty()) headings = by_gaps;
      return;
    }
    if (headings.size() <= width) return;
    std::vector<Headings> readings{joined(
        headings, width, [](const Headings& own, int at) { return own.is_phrase_with_next(at); })};
    if (readings[0].size() > width) readings.clear();
    for (int least = width; least <= headings.size(); ++least) {
      readings.push_back(joined(headings, least, [&](const Headings& own, int at) {
        return at == 0 && !has_role(own, 0) && !has_role(own, 1);
      }));
    }
    std::erase_if(readings, [&](const Headings& reading) { return !fit(reading); });
    if (readings.empty()) return;
    // Rows that are as wide as the header show that its last columns are optional.
    const bool is_whole = widths().second >= headings.size() && fit(headings) && has_no_phrase();
    if (is_whole) return;
    if (last_number(readings.front()) != last_number(readings.back()) && !is_all_by_number(job_)) {
      job_.source.warn("the header has more words than the rows have fields, so it is unclear ",
                       "which words belong together; --columns settles it");
    }
    headings = readings.front();
  }

  /// Whether the cells that widen some rows come after their numbers.
  bool has_no_phrase() const {
    for (int row = first_row_; row < end_of_sample(table_, first_row_); ++row) {
      for (int column = 0; column < widths().first; ++column) {
        if (is_word(table_.cell(row, column)) != is_word(table_.cell(first_row_, column)))
          return false;
      }
    }
    return true;
  }

  bool has_role(const Headings& headings, int column) const {
    return std::ranges::any_of(roles_in_header(headings, job_), [&](Role role) {
      return !job_.given.number(role) &&
             candidates_for(role, headings, job_) == std::vector{column};
    });
  }

  int last_number(const Headings& headings) const {
    int last = headings.size() - 1;
    while (last > 0 && !has_role(headings, last)) --last;
    return last;
  }

  /// R and pandas may give the column of row names no heading, so that the header is one short.
  bool has_row_names(const Headings& headings) const {
    const int first = first_row_;
    Headings shifted = headings;
    shifted.shift();
    if (widths().second != shifted.size() || table_.fields(first) < shifted.size() || !fit(shifted))
      return false;
    const bool is_marked = (table_.is_quoted(first, 0) && table_.is_quoted(row_, 0) &&
                            is_number(table_.cell(first, 0))) ||
                           (table_.separator() == Table::blanks && table_.is_indented(row_) &&
                            !table_.is_indented(first));
    const bool fits_unshifted = fit(headings) && !is_numeric_column(table_, first, headings.size());
    const auto name = [&](int index) { return table_.cell(first + index, 0); };
    const int rows = end_of_sample(table_, first) - first;
    if (is_marked || (!fits_unshifted && (is_word(name(0)) || counts_up(rows, name)))) return true;
    bool rises = rows > 1;
    for (int index = 0; index < rows && rises; ++index) {
      rises = std::ranges::all_of(name(index), is_digit) &&
              (index == 0 || parse_number(name(index)) > parse_number(name(index - 1)));
    }
    if (!rises) return false;
    const bool is_shifted = !fits_unshifted || has_role(headings, 0);
    if (!is_all_by_number(job_)) {
      job_.source.warn("the rows have one field more than the header, and the ",
                       is_shifted ? "first is taken for row names" : "last is ignored",
                       "; --columns with numbers settles it");
    }
    return is_shifted;
  }

  const TableJob& job_;
  Table& table_;
  int row_;
  int first_row_;
};

}  // namespace subtour::detail
