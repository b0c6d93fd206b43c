#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "subtour/detail/io/column_roles.hpp"
#include "subtour/detail/io/phrases.hpp"

namespace subtour::detail {

/// Finds the columns of a table whose header names them.
class HeaderLayout {
 public:
  static std::optional<ColumnLayout> find(const TableJob& job) {
    const int row = job.options.header == false ? -1 : header_row(job);
    if (row < 0) return {};
    if (row + 1 == job.table.rows())
      job.source.refuse_at(job.table.line(row), "there are no cities after the header");
    return HeaderLayout(job, row).read();
  }

 private:
  static constexpr int longest_title = 100;

  HeaderLayout(const TableJob& job, int row) : job_(job), table_(job.table), row_(row) {}

  /// Whether a row has the headings that the option gives, and names the roles that it does not.
  static bool names_columns(const TableJob& job, int row) {
    const Headings headings(job.table, row);
    const bool by_blanks = job.table.separator() == Table::blanks;
    bool gives_headings = false;
    for (const Role role : all_roles) {
      if (!job.given.is_heading(role)) continue;
      const std::string& text = job.given[role];
      if (headings.with_text(text).empty() &&
          !(by_blanks && !headings.with_text(text.substr(0, text.find(' '))).empty()))
        return false;
      gives_headings = true;
    }
    if (roles_in_header(headings, job).empty()) return false;
    if (gives_headings) return true;
    // Numbers for all roles would make any row pass.
    const GivenColumns none("");
    const TableJob by_words{job.table, job.options, none, job.source};
    return job.table.count_numbers(row, 2) < 2 &&
           (!roles_in_header(headings, by_words).empty() || !is_all_by_number(job));
  }

  static bool is_all_by_number(const TableJob& job) { return !roles_in_header({}, job).empty(); }

  /// The last row before the data that names columns.
  static int header_row(const TableJob& job) {
    int found = -1;
    for (int row = 0; row < std::min(job.table.rows(), longest_title); ++row) {
      const bool is_edges = found >= 0 && roles_in_header({job.table, found}, job)[0] == Role::from;
      const int enough = is_edges ? 1 : 2;
      if (found >= 0 && job.table.count_numbers(row, enough) == enough) break;
      if (names_columns(job, row) && !is_edge(job, row)) found = row;
    }
    return found;
  }

  /// A list may begin with "Start,End,5".
  static bool is_edge(const TableJob& job, int row) {
    return roles_in_header({job.table, row}, job)[0] == Role::from &&
           job.table.count_numbers(row, 1) > 0 && job.table.cell(row, 2) != "0" &&
           !job.given.is_heading(Role::from);
  }

  std::optional<ColumnLayout> read() {
    ColumnLayout layout{.first_row = row_ + 1, .headings = {table_, row_}};
    if (table_.separator() == Table::blanks) join_headings(layout.headings);
    join_words(table_, layout.first_row, layout.headings.size());
    // Under its header, pandas prints the name of a named index.
    if (table_.width(row_ + 1) == 1 && row_ + 2 < table_.rows() && table_.is_indented(row_) &&
        table_.width(row_ + 2) == layout.headings.size() + 1 && is_word(table_.cell(row_ + 1, 0)))
      ++row_, ++layout.first_row, ++extra_header_rows_;
    if (has_row_names(layout.headings)) layout.headings.shift();
    layout.width = layout.headings.size();
    for (const Role role : all_roles) {
      // A column that is given by its number needs no heading.
      if (job_.given.number(role) && *job_.given.number(role) > table_.number(layout.width - 1))
        layout.width = std::max(layout.width, table_.width(layout.first_row));
    }
    const std::vector<Role> roles = roles_in_header(layout.headings, job_);
    RoleAssigner assigner(job_, layout);
    for (const Role role : roles) assigner.assign(role);
    if (!layout.columns.are_complete()) {
      job_.source.refuse_at(
          table_.line(row_), "the header does not name all columns that are ",
          "needed: x and y, lat and lon, or from, to and distance; see --columns");
    }
    join_words_before_numbers(layout);
    table_.pass_over_title(row_ - extra_header_rows_, job_.source);
    if (!layout.columns.are_edges()) finish_points(layout);
    return layout;
  }

  /// A row that lacks an optional last field is no wider than the header, even with a name of two
  /// words.
  void join_words_before_numbers(const ColumnLayout& layout) const {
    const int column = std::max(layout.columns[Role::x], layout.columns[Role::lat]);
    for (int row = layout.first_row; row < table_.rows() && table_.separator() == Table::blanks;
         ++row) {
      if (column > 0 && column < table_.width(row) && is_word(table_.cell(row, column)))
        table_.join_cells(row, [&](int at) { return are_two_words(table_, row, at); });
    }
  }

  /// Whether the numbers that these headings promise are there.
  bool fit(const Headings& headings) const {
    const std::vector<Role> roles = roles_in_header(headings, job_);
    return !roles.empty() && std::ranges::all_of(roles, [&](Role role) {
      const std::vector<int> found = candidates_for(role, headings, job_);
      if (found.empty()) return !job_.given.has(role);
      return role == Role::z || !holds_numbers(role) ||
             is_numeric_column(table_, row_ + 1, found[0]);
    });
  }

  /// The least and the greatest width of the first rows.
  std::pair<int, int> widths() const {
    std::pair range{limits::cities, 0};
    for (int row = row_ + 1; row < end_of_sample(table_, row_ + 1); ++row)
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
    for (int row = row_ + 1; row < end_of_sample(table_, row_ + 1); ++row) {
      for (int column = 0; column < widths().first; ++column) {
        if (is_word(table_.cell(row, column)) != is_word(table_.cell(row_ + 1, column)))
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
    const int first = row_ + 1;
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

  void finish_points(ColumnLayout& layout) const {
    Columns& columns = layout.columns;
    if (!job_.input() && layout.headings.first_with({"from", "source"}) >= 0 &&
        layout.headings.first_with({"to", "target"}) >= 0 &&
        !layout.headings.suggesting(Role::distance).empty())
      job_.source.warn("the rows are taken for points, but could be edges; --input settles it");
    const bool is_chosen = job_.options.metric || job_.given.is_degrees();
    if (columns.are_in_degrees() && layout.headings.suggest_both(Role::x, Role::y) && !is_chosen)
      job_.source.warn(
          "latitude and longitude are used, not x and y; for those, use --metric euclidean");
    if (!columns.are_in_degrees() && job_.options.metric && is_spherical(*job_.options.metric))
      job_.source.warn(
          "x is read as the latitude and y as the longitude; --columns lat=COLUMN,lon=COLUMN "
          "chooses");
    bool has_height = false;
    for (int row = layout.first_row; row < table_.rows() && columns.has(Role::z) && !has_height;
         ++row)
      has_height = !table_.cell(row, columns[Role::z]).empty();
    if (!has_height) columns[Role::z] = -1;

    if (job_.given.has(Role::name)) return RoleAssigner(job_, layout).assign(Role::name);
    int name = layout.headings.first_with(
        {"name", "label", "stop", "city", "place", "location", "address"});
    if (name < 0 || columns.uses(name)) name = first_text_column(table_, layout);
    if (name < 0) name = layout.headings.first_with({"id"});
    columns[Role::name] = name >= 0 && columns.uses(name) ? -1 : name;
  }

  static constexpr int most_words = 200;

  const TableJob& job_;
  Table& table_;
  int row_;
  int extra_header_rows_ = 0;
};

}  // namespace subtour::detail
