#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "subtour/detail/io/bracket_splitter.hpp"
#include "subtour/detail/io/csv_separator.hpp"
#include "subtour/detail/io/edge_reader.hpp"
#include "subtour/detail/io/guessed_layout.hpp"
#include "subtour/detail/io/header_layout.hpp"
#include "subtour/detail/io/labelled_columns.hpp"
#include "subtour/detail/io/matrix_finder.hpp"
#include "subtour/detail/io/matrix_reader.hpp"
#include "subtour/detail/io/pair_layout.hpp"
#include "subtour/detail/io/point_reader.hpp"
#include "subtour/detail/io/stroke_reader.hpp"
#include "subtour/detail/io/wrappers.hpp"

// A file that is not TSPLIB is read in three steps: split it into a table, decide the table's form,
// and read that form.
namespace subtour::detail {

using TableForm = std::variant<MatrixLayout, ColumnLayout>;

/// A square of two or three columns could be points, too. Refuses one that is as likely to be
/// either.
inline bool is_matrix_rather_than_points(const MatrixLayout& matrix, const TableJob& job) {
  if (matrix.shape == MatrixLayout::Shape::none) return false;
  if (matrix.shape != MatrixLayout::Shape::full || matrix.rows() > 3) return true;
  bool is_symmetric = true;
  bool has_zero = false;
  bool has_mark = false;
  for (int row = 0; row < matrix.rows(); ++row) {
    if (!is_nothing(matrix.entry(row, row)) || job.options.metric) return false;
    for (int column = 0; column < matrix.rows(); ++column) {
      const std::string_view entry = matrix.entry(row, column);
      is_symmetric = is_symmetric && entry == matrix.entry(column, row);
      has_zero = has_zero || (row != column && is_nothing(entry));
      has_mark = has_mark || !is_number(entry);
    }
  }
  if (has_mark || job.options.directed || job.options.no_edge) return true;
  if (is_symmetric || !has_zero)
    job.source.refuse("it could be points or a matrix; use --input points or --input matrix");
  return false;
}

/// The options decide first, then a matrix's labels, then a header, and last the shape of the data.
inline TableForm decide_form(const TableJob& job) {
  Table& table = job.table;
  const std::optional<Input> input = job.input();
  if (input == Input::matrix && job.given.input())
    job.source.refuse("--columns does not apply to a matrix");
  if (input && job.given.input() && input != job.given.input())
    job.source.refuse("--columns has roles that --input ", to_string(*input), " has not");
  join_aligned_phrases(table);

  const bool may_be_matrix = !input || input == Input::matrix;
  if (may_be_matrix && job.options.header != false) LabelledColumns::align(table);
  const MatrixLayout matrix = may_be_matrix ? MatrixFinder::find(job) : MatrixLayout{&table};
  if (matrix.is_certain) return matrix;
  if (input != Input::matrix) {
    if (auto layout = HeaderLayout::find(job)) return std::move(*layout);
    if (auto layout = PairLayout::find(job)) return std::move(*layout);
  }
  const bool is_edges = input == Input::edges || (!input && lists_named_pairs(table));
  if (input == Input::matrix ||
      (!is_edges && may_be_matrix && is_matrix_rather_than_points(matrix, job)))
    return matrix;
  if (auto layout = GuessedLayout::find(job, is_edges)) return std::move(*layout);

  const int last = table.rows() - 1;
  if (may_be_matrix && matrix.rows() > 1 &&
      std::max(table.count_numbers(matrix.top, 3), table.count_numbers(last, 3)) == 3)
    return matrix;
  if (table.count_numbers(last, 4) == 4)
    job.source.refuse_at(table.line(last),
                         "the rows have too many numbers to be plainly points; a ",
                         "header or --columns can name their columns");
  job.source.refuse_at(table.line(0),
                       "found neither TSPLIB keywords nor rows of points, of edges or of a matrix");
}

/// Points, with their rules unless those are in a table of their own.
inline InstanceData read_stops(const TableJob& job, ColumnLayout layout, const Units& units) {
  if (!job.options.stops.empty()) return PointReader(job, layout).read();
  const StopColumns columns(job, layout);
  if (columns.uses(layout.columns[Role::name]))
    layout.columns[Role::name] = layout.headings.first_with({"id"});
  for (const StopRoleWords& words : stop_roles)
    layout.width = std::max(layout.width, columns[words.role] + 1);
  InstanceData data = PointReader(job, layout).read();
  StopReader({job, layout, columns, units}, data).read();
  return data;
}

inline InstanceData read_table(std::string text, const LoadOptions& options, Source& source) {
  const GivenColumns given(options.columns);
  text = without_appended_tour(without_numpy_types(std::move(text)), source);
  std::optional<Table> list = BracketSplitter::split(text, source);
  Table table = list ? std::move(*list) : split_csv(std::move(text), source);
  if (table.rows() == 0) source.refuse("it is empty");
  refuse_remains_of_list(table, source);

  drop_end_mark(table);
  narrow_digits(table);
  const Units units(table);
  const TableJob job{table, options, given, source};
  if (auto strokes = StrokeReader::find(job)) return strokes->read(units);
  const TableForm form = decide_form(job);
  const auto* const matrix = std::get_if<MatrixLayout>(&form);
  const auto* const layout = std::get_if<ColumnLayout>(&form);
  const std::string unit = units.common_to(
      [&](int column) {
        return matrix != nullptr || std::ranges::any_of(all_roles, [&](Role role) {
                 return holds_numbers(role) && layout->columns[role] == column;
               });
      },
      source);
  InstanceData data = matrix != nullptr             ? MatrixReader(job, *matrix).read()
                      : layout->columns.are_edges() ? EdgeReader(job, *layout).read()
                                                    : read_stops(job, *layout, units);
  if (unit != "degrees") data.reading.unit = unit;
  return data;
}

}  // namespace subtour::detail
