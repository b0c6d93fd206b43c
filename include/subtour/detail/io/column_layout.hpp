#pragma once

#include <algorithm>
#include <vector>

#include "subtour/detail/io/escape.hpp"
#include "subtour/detail/io/headings.hpp"
#include "subtour/io/load_options.hpp"

namespace subtour::detail {

/// What each step of reading a table needs.
struct TableJob {
  Table& table;
  const LoadOptions& options;
  const GivenColumns& given;
  Source& source;

  /// What the options say that the file holds.
  std::optional<Input> input() const { return options.input ? options.input : given.input(); }
};

/// Where a table has its points or edges, one in each row.
struct ColumnLayout {
  int first_row = 0;
  /// A number past this many cells means that the fields of its row have slipped.
  int width = 0;
  Columns columns{};
  /// None without a header.
  Headings headings{};
  /// If one column has both coordinates.
  bool longitude_is_first = false;
};

/// The first rows of data stand for all.
inline int end_of_sample(const Table& table, int first_row) {
  return std::min(table.rows(), first_row + 50);
}

/// Whether a column has a number, or a mark in its place, in most of the first rows.
inline bool is_numeric_column(const Table& table, int first_row, int column) {
  int lead = 0;
  for (int row = first_row; row < end_of_sample(table, first_row); ++row)
    lead += is_value(table.cell(row, column)) ? 1 : -1;
  return lead >= 0;
}

/// The first column of text that has no role yet, or -1.
inline int first_text_column(const Table& table, const ColumnLayout& layout) {
  for (int column = 0; column < table.width(layout.first_row); ++column) {
    const std::string_view cell = table.cell(layout.first_row, column);
    if (!layout.columns.uses(column) && !cell.empty() && !is_number(cell)) return column;
  }
  return -1;
}

inline bool varies(const Table& table, int first_row, int column) {
  int row = first_row;
  while (row < table.rows() && table.cell(row, column) == table.cell(first_row, column)) ++row;
  return row < table.rows();
}

/// The column that names the points, or -1.
inline int column_of_names(const Table& table, const ColumnLayout& layout) {
  int name = layout.headings.first_with({"name", "label", "stop", "city", "place", "location",
                                         "address", "nombre", "nom", "nome", "naam", "ort", "stadt",
                                         "ville", "ciudad"});
  if (name < 0 || layout.columns.uses(name)) name = first_text_column(table, layout);
  const int id = layout.headings.first_with({"id", "cityid"});
  if (name < 0 ||
      (id >= 0 && table.rows() > layout.first_row + 1 && !varies(table, layout.first_row, name)))
    name = id;
  return name >= 0 && layout.columns.uses(name) ? -1 : name;
}

/// A number past the last column means that the fields have slipped, as by a bare decimal comma.
inline void check_width(const Table& table, const ColumnLayout& layout, int row,
                        const Source& source) {
  for (int column = layout.width; column < table.width(row); ++column) {
    if (!is_number(table.cell(row, column))) continue;
    source.refuse_at(table.line(row), "the row has ", table.width(row), " fields, but ",
                     layout.headings.size() > 0 ? "the header has " : "the others have ",
                     layout.width, "; a field with the separator in it needs quotes");
  }
}

inline Decimal find_decimal(const TableJob& job, const ColumnLayout& layout, bool in_degrees) {
  if (job.options.decimal) return *job.options.decimal;
  DecimalSurvey survey;
  for (int row = layout.first_row; row < job.table.rows() && !survey.is_proven(); ++row) {
    for (const Role role : all_roles) {
      if (holds_numbers(role) && layout.columns.has(role))
        survey.see(job.table.cell(row, layout.columns[role]), job.table.line(row));
    }
  }
  return survey.verdict(job.table.usual_decimal(), in_degrees, job.source);
}

inline std::vector<Reading::Column> columns_for_reading(const Table& table,
                                                        const ColumnLayout& layout) {
  std::vector<Reading::Column> shown;
  for (const Role role : all_roles) {
    const int column = layout.columns[role];
    if (column >= 0)
      shown.push_back(
          {role_name(role), table.number(column), on_one_line(layout.headings[column])});
  }
  return shown;
}

}  // namespace subtour::detail
