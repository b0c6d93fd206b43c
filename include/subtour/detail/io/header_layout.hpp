#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "subtour/detail/io/column_roles.hpp"
#include "subtour/detail/io/header_aligner.hpp"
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
    ColumnLayout layout = HeaderAligner(job_, row_).align();
    layout.width = layout.headings.size();
    for (const Role role : all_roles) {
      // A column that is given by its number needs no heading.
      if (job_.given.number(role) && *job_.given.number(role) > table_.number(layout.width - 1))
        layout.width = std::max(layout.width, table_.width(layout.first_row));
    }
    const std::vector<Role> roles = roles_in_header(layout.headings, job_);
    RoleAssigner assigner(job_, layout);
    for (const Role role : roles) assigner.assign(role);
    if (layout.columns.are_edges()) assigner.assign_reverse();
    if (!layout.columns.are_complete(std::max(layout.width, table_.width(layout.first_row)))) {
      job_.source.refuse_at(
          table_.line(row_), "the header does not name all columns that are ",
          "needed: x and y, lat and lon, or from, to and distance; see --columns");
    }
    join_words_before_numbers(layout);
    table_.pass_over_title(row_, job_.source);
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
    columns[Role::name] = column_of_names(table_, layout);
  }

  const TableJob& job_;
  Table& table_;
  int row_;
};

}  // namespace subtour::detail
