#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "subtour/detail/io/column_roles.hpp"
#include "subtour/detail/io/edge_signs.hpp"
#include "subtour/detail/io/phrases.hpp"

namespace subtour::detail {

/// Finds the columns of a table whose header, if it has one, does not name them.
class GuessedLayout {
 public:
  /// Nothing if the rows have too many numbers, or too few, for points or edges.
  static std::optional<ColumnLayout> find(const TableJob& job, bool is_edges) {
    GuessedLayout guess(job, is_edges);
    if (!guess.find_first_row() || !guess.choose_columns()) return {};
    guess.account_for_rows_above();
    return std::move(guess.layout_);
  }

 private:
  GuessedLayout(const TableJob& job, bool is_edges)
      : job_(job), table_(job.table), source_(job.source), is_edges_(is_edges) {}

  int rows() const { return table_.rows() - layout_.first_row; }
  int number(int column) const { return table_.number(column); }

  bool has_no_weights() const {
    for (int row = table_.rows() / 2; row < end_of_sample(table_, table_.rows() / 2); ++row) {
      if (table_.fields(row) != 2) return false;
    }
    return true;
  }

  bool is_data(int row) const {
    if (!is_edges_) return table_.count_numbers(row, 2) == 2;
    if (has_no_weights()) return table_.width(row) == 2;
    if (table_.fields(row) < 3 || table_.cell(row, 1).empty()) return false;
    // pandas heads a column that has no name with a 0.
    const std::string_view distance = table_.cell(row, 2);
    const bool may_be_title = table_.separator() == Table::blanks || distance == "0";
    if (may_be_title && row < 10 && is_word(table_.cell(row, 0)) && is_lone_pair(row)) return false;
    return table_.count_numbers(row, 1) > 0 || is_value(distance) || distance.empty() ||
           distance == job_.options.no_edge;
  }

  /// "Report of 2024" is a title, since no other edge has either of its ends.
  bool is_lone_pair(int row) const {
    for (int other = row + 1; other < table_.rows(); ++other) {
      for (const int end : {0, 1}) {
        if (is_one_of(table_.cell(other, end), {table_.cell(row, 0), table_.cell(row, 1)}))
          return false;
      }
    }
    return row + 2 < table_.rows();
  }

  /// Concorde has the cities and the edges above its lists, and many have the cities above points.
  bool is_count(int row) const {
    return table_.width(row) <= 2 && table_.count_numbers(row) == table_.width(row) &&
           row + 1 < table_.rows() && table_.width(row + 1) > table_.width(row) &&
           parse_number(table_.cell(row, table_.width(row) - 1)) == table_.rows() - row - 1;
  }

  bool find_first_row() {
    int& first = layout_.first_row;
    while (first < table_.rows() && (!is_data(first) || is_count(first))) ++first;
    if (first == table_.rows()) return false;
    // Columns that are given by number count each word.
    if (!is_edges_ && !job_.given.input()) join_words(job_.table, first, 0);
    const bool has_header_above =
        first > 0 && (is_edges_ || table_.count_numbers(first - 1, 1) == 0) &&
        table_.width(first - 1) >= table_.width(first) - 1 && table_.width(first - 1) > 1;
    const bool is_header = job_.options.header ? *job_.options.header && !has_header_above
                                               : has_numbered_header(has_header_above);
    if (rows() > 1 && is_header) {
      has_numbers_as_header_ = true;
      ++first;
    }
    for (int row = first; row < end_of_sample(table_, first); ++row)
      layout_.width = std::max(layout_.width, table_.width(row));
    return true;
  }

  /// Without names for its columns, pandas numbers them. Warns unless it is certain.
  bool has_numbered_header(bool has_header_above) const {
    const int row = layout_.first_row;
    const int corner = static_cast<int>(!is_number(table_.cell(row, 0)));
    const int count = table_.width(row) - corner;
    if (!counts_up(count, [&](int index) { return table_.cell(row, corner + index); }))
      return false;
    const bool has_index = table_.width(row + 1) == count + 1;
    if (has_index && (corner == 0 || table_.cell(row, 0).empty()) &&
        !table_.cell(row + 1, 0).empty())
      return true;
    if (has_header_above) return false;
    const bool is_unlike_rest =
        has_fractions(row + 1, table_.width(row) - 1) ||
        (corner == 1 && is_one_of(lower_case(table_.cell(row, 0)),
                                  {"name", "id", "index", "label", "city", "stop"}));
    // A row that begins with the first of the ids is a city.
    const bool has_ids = count > 2 && counts_up(std::min(rows(), 3), [&](int index) {
                           return table_.cell(row + index, 0);
                         });
    const bool looks_plain =
        table_.cell(row, corner) != "0" || (corner == 1 && is_word(table_.cell(row + 1, 0)));
    if (has_ids || (looks_plain && !is_unlike_rest)) return false;
    source_.warn("line ", table_.line(row), " counts its columns, and is taken for ",
                 is_unlike_rest ? "a header; if it is data, use --header no"
                                : "data; if it is a header, use --header yes");
    return is_unlike_rest;
  }

  /// Whether all of the first rows are written with a fraction in this column.
  bool has_fractions(int first_row, int column) const {
    for (int row = first_row; row < end_of_sample(table_, first_row); ++row) {
      if (table_.cell(row, column).find_first_of(".,") == std::string_view::npos) return false;
    }
    return table_.rows() - first_row > 2;
  }

  bool choose_columns() {
    std::vector<int> numeric;
    for (int column = 0; column < layout_.width && numeric.size() < 6; ++column) {
      if (is_numeric_column(table_, layout_.first_row, column)) numeric.push_back(column);
    }
    const std::vector<Role> given = roles_in_header({}, job_);
    if (given.empty() && !(is_edges_ ? guess_edges() : guess_points(numeric))) return false;
    // Text to the right of the numbers may be there or not.
    if (given.empty() && !is_edges_) layout_.width = numeric.back() + 1;
    read_header();
    RoleAssigner assigner(job_, layout_);
    for (const Role role : all_roles) {
      if (job_.given.has(role)) assigner.assign(role);
    }
    if (!layout_.columns.are_complete(layout_.width) ||
        (layout_.columns.has(Role::x) && job_.given.is_degrees()))
      source_.refuse("--columns needs x and y, lat and lon, or from, to and distance");
    if (!layout_.columns.has(Role::name) && !layout_.columns.are_edges()) {
      const int text_column = first_text_column(table_, layout_);
      layout_.columns[Role::name] = text_column >= 0 ? text_column : ids_;
    }
    is_guessed_ = given.empty();
    return true;
  }

  bool guess_edges() {
    if (layout_.width == 2 && has_no_weights()) {
      take({0, 1}, {Role::from, Role::to});
      return true;
    }
    const int from = index_before_edges(table_);
    if (layout_.width > from + 3) {
      source_.refuse_at(table_.line(layout_.first_row), "the rows have ", layout_.width,
                        " fields; a header or --columns must say which are from, to and distance");
    }
    layout_.width = from + 3;
    take({from, from + 1, from + 2}, {Role::from, Role::to, Role::distance});
    return true;
  }

  bool guess_points(std::vector<int> numeric) {
    if (table_.cell(layout_.first_row, 2).starts_with("{'")) {
      source_.refuse_at(table_.line(layout_.first_row),
                        "the row ends in a Python dictionary; from ",
                        "networkx, use write_weighted_edgelist");
    }
    if (numeric.size() > 2 && !(numeric.size() == 3 && looks_like_edges(numeric)))
      take_ids(numeric);
    if (numeric.size() < 2 || numeric.size() > 3) return false;
    if (numeric.size() == 3 && looks_like_edges(numeric)) {
      take(numeric, {Role::from, Role::to, Role::distance});
      source_.warn("the rows are taken for edges, each from, to and distance; --input edges or ",
                   "--input points settles it");
      return true;
    }
    take(numeric, {Role::x, Role::y});
    if (layout_.width == 2 && !job_.input() && !job_.options.metric &&
        may_be_bare_edges(table_, layout_.first_row))
      source_.warn(
          "the rows are taken for points, but could be edges without distances; --input points or "
          "--input edges settles it");
    if (numeric.size() == 2 || job_.given.has(Role::z)) return true;
    const bool has_height = !(job_.options.metric && is_spherical(*job_.options.metric));
    if (has_height) layout_.columns[Role::z] = numeric[2];
    source_.warn("column ", number(numeric[2]), has_height ? " is taken for z" : " is ignored",
                 "; --columns x=", number(numeric[0]), ",y=", number(numeric[1]),
                 " with or without z=", number(numeric[2]), " settles it", hint_of_edges(numeric));
    return true;
  }

  bool looks_like_edges(const std::vector<int>& numeric) const {
    if (job_.input() || job_.options.metric) return false;
    const int first = layout_.first_row;
    const bool is_headed = first > 0 && Headings(table_, first - 1).suggesting(Role::distance) ==
                                            std::vector{numeric[2]};
    return lists_numbered_pairs(table_, first, numeric, is_headed);
  }

  const char* hint_of_edges(const std::vector<int>& numeric) const {
    const auto may_be_city = [&](int column) {
      const std::string_view cell = table_.cell(table_.rows() - 1, column);
      return std::ranges::all_of(cell, is_digit) && (rows() > 50 || parse_number(cell) <= rows());
    };
    return may_be_city(numeric[0]) && may_be_city(numeric[1]) && !job_.input()
               ? ", and --input edges reads from, to and distance"
               : "";
  }

  void take(const std::vector<int>& columns, std::initializer_list<Role> roles) {
    for (int index = 0; const Role role : roles) layout_.columns[role] = columns[index++];
  }

  /// Takes a first column that counts the rows out of `numeric`. One that merely might be ids,
  /// being whole and rising beside fractions, is refused.
  void take_ids(std::vector<int>& numeric) {
    bool counts = rows() > 1;
    bool rises = counts;
    bool others_are_whole = true;
    double previous = 0;
    for (int row = layout_.first_row; row < table_.rows() && rises; ++row) {
      const bool is_first = row == layout_.first_row;
      const double value = parse_number(table_.cell(row, numeric[0])).value_or(0.5);
      rises = value == std::floor(value) && (is_first || value > previous);
      counts = counts && rises && (is_first || value == previous + 1);
      others_are_whole = others_are_whole && table_.cell(row, numeric.back()).find_first_of(".,") ==
                                                 std::string_view::npos;
      previous = value;
    }
    const int above = layout_.first_row - 1;
    const bool is_index = rises && above >= 0 &&
                          (table_.cell(above, 0).empty() ||
                           (has_numbers_as_header_ && table_.width(above) < layout_.width));
    if (!counts && !is_index && rises && !others_are_whole && rows() > 5 && numeric.size() <= 4) {
      source_.refuse("column ", number(numeric[0]),
                     " is ambiguous: it could be ids or x; use --columns, or add a header such as ",
                     "id,x,y or x,y,z");
    }
    if ((!counts && !is_index) || numeric.size() > 4) return;
    ids_ = numeric[0];
    if (!is_index) {
      source_.warn(
          "column ", number(ids_), " counts the rows, so it is taken for ids; a header or ",
          "--columns would make that certain", numeric.size() == 3 ? hint_of_edges(numeric) : "");
    }
    numeric.erase(numeric.begin());
  }

  /// The row above the data is its header if it is wide enough.
  void read_header() {
    const int above = layout_.first_row - 1;
    if (above < 0 || is_count(above) || job_.options.header == false) return;
    const bool is_short = table_.width(above) == layout_.width - 1 && has_numbers_as_header_;
    if (table_.width(above) < layout_.width && !is_short) return;
    layout_.headings = {table_, above};
    if (is_short) layout_.headings.shift();
    if (layout_.headings.size() > layout_.width && table_.separator() == Table::blanks)
      has_long_header_ = true;
  }

  /// A broken first row must not pass for a title, nor a misspelt header of degrees for a plane.
  void account_for_rows_above() {
    const int above = layout_.first_row - 1;
    if (above < 0) return;
    const Columns& columns = layout_.columns;
    if (has_numbers_as_header_ || is_count(above)) return table_.pass_over_title(above, source_);
    for (const Role role : all_roles) {
      if (role <= Role::lon && table_.separator() != Table::blanks && role != Role::z &&
          is_value(table_.cell(above, columns[role])))
        source_.refuse_at(table_.line(above), "a coordinate is missing or is not a finite number");
    }
    const bool guesses_plane = is_guessed_ && !columns.are_edges();
    if (guesses_plane && !job_.options.metric &&
        Headings(table_, above).first_with({"latitude", "lat", "longitude", "lon", "lng"}) >= 0) {
      source_.refuse_at(table_.line(above), "the header must name both a latitude and a longitude ",
                        "column; or use --columns");
    }
    const bool is_header = layout_.headings.size() > 0;
    table_.pass_over_title(is_header ? above : layout_.first_row, source_);
    if (is_header && guesses_plane) {
      source_.warn("line ", table_.line(above), " names no x, y or lat, lon, so columns ",
                   number(columns[Role::x]), " and ", number(columns[Role::y]),
                   " are taken for x and y; --columns chooses");
    }
    // Its words do not stand above their columns.
    if (has_long_header_) layout_.headings = {};
  }

  const TableJob& job_;
  const Table& table_;
  Source& source_;
  bool is_edges_;
  ColumnLayout layout_;
  int ids_ = -1;
  bool has_numbers_as_header_ = false;
  bool has_long_header_ = false;
  bool is_guessed_ = true;
};

}  // namespace subtour::detail
