#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/detail/io/csv_table.hpp"
#include "subtour/detail/io/weights.hpp"

namespace subtour::detail {

/// Finds a full or triangular matrix in a table, with or without labels above and beside it.
class CsvMatrixReader {
 public:
  CsvMatrixReader(const CsvTable& table, const LoadOptions& options, Source& source)
      : table_(table), options_(options), source_(source), end_(table.rows()) {
    find_labels();
    find_shape();
  }

  bool is_matrix() const { return shape_ != Shape::none; }

  /// A broken matrix should be refused as a matrix.
  bool is_too_wide_for_points() const {
    return rows() > 0 &&
           std::max(table_.count_numbers(top_, 5), table_.count_numbers(end_ - 1, 5)) == 5;
  }

  /// Labels above that repeat those beside are proof.
  bool is_surely_matrix() const {
    return header_ >= 0 && labelled_ &&
           (heads_by_names(header_) ||
            (is_matrix() && header_label(top_ - first_label_row_) == table_.cell(top_, 0)));
  }

  /// A square of two or three columns could be points, too.
  bool could_be_points() const {
    return shape_ == Shape::full && rows() >= 2 && rows() <= 3 && !is_surely_matrix();
  }

  /// Whether such a square is as likely to be distances.
  bool looks_like_distances() const {
    bool symmetric = true;
    bool has_zero = false;
    for (int row = 0; row < rows(); ++row) {
      if (!is_nothing(entry(row, row))) return false;
      for (int column = 0; column < row; ++column) {
        symmetric = symmetric && entry(row, column) == entry(column, row);
        has_zero = has_zero || is_nothing(entry(row, column)) || is_nothing(entry(column, row));
      }
    }
    return symmetric || !has_zero;
  }

  InstanceData read() {
    if (!is_matrix()) refuse_shape();
    const bool diagonal = has_diagonal();
    InstanceData data;
    data.cities = rows() + static_cast<int>(!diagonal);
    check_matrix_request(data.cities, options_, source_);
    data.city_names = names(data.cities, diagonal);
    warn_of_numbers_as_labels(data.city_names);
    table_.pass_over_title(header_ >= 0 ? header_ : first_label_row_, source_);
    WeightCollector weights(data, options_.decimal ? *options_.decimal : survey_decimals(),
                            source_);
    const int gap = static_cast<int>(!diagonal);
    for (int row = 0; row < rows(); ++row) {
      const auto [first, count] = span_of(row);
      const City city = shape_ == Shape::lower ? row + gap : row;
      const City first_city = shape_ == Shape::upper ? row + gap : 0;
      for (int index = 0; index < count; ++index)
        weights.add(city, first_city + index, entry(row, first + index), table_.line(top_ + row));
    }
    return data;
  }

 private:
  enum class Shape : std::uint8_t { none, full, lower, upper };

  /// What people put on a diagonal besides 0.
  static bool is_placeholder(std::string_view cell) {
    return is_one_of(cell, {"", "-", "--", "x", "X", "*", "\xe2\x80\x93", "\xe2\x80\x94"}) ||
           is_no_number(cell);
  }
  static bool is_nothing(std::string_view cell) {
    return is_placeholder(cell) || parse_number(cell) == 0 ||
           parse_number(cell, Decimal::comma) == 0;
  }
  static bool is_label(std::string_view cell) { return !is_placeholder(cell) && !is_number(cell); }

  int rows() const { return end_ - top_; }
  int left() const { return static_cast<int>(labelled_); }
  std::string_view entry(int row, int column) const {
    return table_.cell(top_ + row, left() + column);
  }

  /// Whether `cell(0)`, `cell(1)` and so on count up from 0 or 1.
  template <class CellAt>
  static bool counts_up(int count, const CellAt& cell) {
    const int first = cell(0) == "0" ? 0 : 1;
    for (int index = 0; index < count; ++index) {
      if (cell(index) != text(first + index)) return false;
    }
    return count > 1;
  }

  /// Whether a row of numbers repeats the column below it as labels, after an empty corner or none.
  bool heads_by_numbers(int row) const {
    const int below = end_ - row - 1;
    const int corner = table_.width(row) - below;
    if (below < 2 || corner < 0 || corner > 1 || (corner == 1 && is_number(table_.cell(row, 0))))
      return false;
    for (int index = 0; index < below; ++index) {
      if (table_.cell(row, corner + index) != table_.cell(row + 1 + index, 0)) return false;
    }
    // So does any symmetric matrix whose diagonal is empty.
    const bool is_diagonal = corner == 1 && is_placeholder(table_.cell(row, 0)) &&
                             table_.cell(row, 0) == table_.cell(row + 1, 1);
    if (is_diagonal && counts_up(below, [&](int index) { return table_.cell(row, 1 + index); })) {
      source_.refuse_at(
          table_.line(row),
          "the row is ambiguous: it could be labels or distances; give a diagonal of zeros");
    }
    return !is_diagonal;
  }

  /// Whether a row's first names after its corner begin the rows below it.
  bool heads_by_names(int row) const {
    const auto repeats = [&](int index) {
      return is_label(table_.cell(row, index)) &&
             table_.cell(row, index) == table_.cell(row + index, 0);
    };
    return repeats(1) && repeats(2);
  }

  bool has_entries(int row) const {
    for (int column = 0; column < table_.width(row); ++column) {
      const std::string_view cell = table_.cell(row, column);
      if (is_label(cell) && column > 0) return false;
    }
    return table_.count_numbers(row, 1) > 0 || !is_label(table_.cell(row, table_.width(row) - 1));
  }

  void find_labels() {
    while (top_ < end_ && !has_entries(top_) && !heads_by_names(top_)) ++top_;
    if (top_ == end_) return;
    if (heads_by_names(top_) || heads_by_numbers(top_)) {
      header_ = top_++;
      labelled_ = true;
    } else {
      labelled_ = is_label(table_.cell(top_, 0)) || is_label(table_.cell(end_ - 1, 0));
      find_header();
    }
    // A triangle without its diagonal has one row that is only a label.
    first_label_row_ = top_;
    if (labelled_ && table_.width(top_) == 1) {
      ++top_;
    } else if (labelled_ && top_ - 1 > header_ && table_.width(top_ - 1) == 1 &&
               table_.width(top_) == 2 && !is_nothing(table_.cell(top_, 1))) {
      --first_label_row_;
    }
    if (labelled_ && end_ > top_ && table_.width(end_ - 1) == 1) --end_;
  }

  void find_header() {
    for (int row = std::max(top_ - 2, 0); row < top_; ++row) {
      if (table_.width(row) >= std::max(rows(), 2) && table_.width(row) <= rows() + 2)
        header_ = row;
    }
    const int width = table_.width(top_);
    if (labelled_ || width < 4) return;
    if (header_ < 0 && rows() == width + 1 &&
        counts_up(width, [&](int column) { return table_.cell(top_, column); }))
      header_ = top_++;
    labelled_ = width == rows() + 1 &&
                counts_up(rows(), [&](int row) { return table_.cell(top_ + row, 0); }) &&
                is_nothing(table_.cell(top_, 1));
  }

  /// The entries of a row. An upper triangle may be indented or not.
  struct Span {
    int first, count;
  };

  Span span_of(int row) const {
    const int end = table_.width(top_ + row) - left();
    if (shape_ == Shape::full) return {0, rows()};
    int first = 0;
    while (shape_ == Shape::upper && first < end && entry(row, first).empty()) ++first;
    return {first, end - first};
  }

  int count_due(int row) const { return shape_ == Shape::lower ? row + 1 : rows() - row; }

  bool fits(int row) const {
    if (shape_ != Shape::full) return span_of(row).count == count_due(row);
    const int width = table_.width(top_ + row) - left();
    return width == rows() || (row == rows() - 1 && width == row && row > 0 && entry(0, 0).empty());
  }

  void find_shape() {
    for (const Shape shape : {Shape::lower, Shape::upper, Shape::full}) {
      shape_ = shape;
      int row = 0;
      while (row < rows() && fits(row)) ++row;
      if (row == rows() && row > 0) return;
      misfit_ = std::max(misfit_, row);
    }
    shape_ = Shape::none;
  }

  [[noreturn]] void refuse_shape() const {
    if (rows() == 0) source_.refuse("it has no row of distances");
    source_.refuse_at(table_.line(top_ + misfit_), "a row of ",
                      table_.width(top_ + misfit_) - left(),
                      " entries does not fit a full or triangular matrix of ", rows(),
                      " rows; if these are points, a header can name the columns x, y or lat, lon");
  }

  int label_rows() const { return table_.rows() - first_label_row_; }

  std::string_view header_label(int city, int n = -1) const {
    const int corner = table_.width(header_) - (n < 0 ? label_rows() : n);
    return corner < 0 ? std::string_view() : table_.cell(header_, corner + city);
  }

  /// A triangle's edge is its diagonal if it is all zeros.
  bool has_diagonal() const {
    if (shape_ == Shape::full) return true;
    if (labelled_ && label_rows() > rows()) return false;
    const auto edge = [&](int row) {
      return entry(row, shape_ == Shape::lower ? row : span_of(row).first);
    };
    bool all_nothing = true;
    bool all_equal =
        rows() > 2 && entry(shape_ == Shape::lower ? 1 : 0,
                            shape_ == Shape::lower ? 0 : span_of(0).first + 1) != edge(0);
    for (int row = 0; row < rows(); ++row) {
      all_nothing = all_nothing && is_nothing(edge(row));
      all_equal = all_equal && edge(row) == edge(0);
    }
    if (all_nothing) return true;
    if ((all_equal || labelled_) && header_ < 0 && !is_smallest(edge(0), all_equal)) {
      source_.refuse_at(table_.line(top_),
                        "the triangle is ambiguous: its edge is not 0, so it may or may not be the "
                        "diagonal; give a diagonal of zeros");
    }
    return false;
  }

  /// A constant edge that is less than its neighbour is distances along a line, not a marker.
  bool is_smallest(std::string_view edge, bool constant) const {
    const std::string_view beside =
        shape_ == Shape::lower ? entry(1, 0) : entry(0, span_of(0).first + 1);
    return constant && !labelled_ && parse_number(edge) < parse_number(beside);
  }

  std::vector<std::string> names(int n, bool diagonal) const {
    std::vector<std::string> found;
    if (header_ >= 0 && table_.width(header_) != n && table_.width(header_) != n + left()) {
      source_.refuse_at(table_.line(header_), "the header has ", table_.width(header_),
                        " fields, but the matrix has ", n, " cities");
    }
    // Without a diagonal, a lower triangle may lack the first city's row.
    const int first_city = shape_ == Shape::lower && !diagonal && first_label_row_ == top_ ? 1 : 0;
    for (City city = 0; city < n && (header_ >= 0 || labelled_); ++city) {
      const int row = first_label_row_ + city - first_city;
      const std::string_view beside =
          labelled_ && city >= first_city && row < table_.rows() ? table_.cell(row, 0) : "";
      const std::string_view above = header_ >= 0 ? header_label(city, n) : "";
      if (!beside.empty() && !above.empty() && lower_case(beside) != lower_case(above) &&
          is_among_header(beside)) {
        source_.refuse_at(table_.line(row), "the row is labelled ", cited(beside),
                          " but its column ", cited(above),
                          "; rows and columns must be in one order");
      }
      found.emplace_back(beside.empty() ? above : beside);
      if (found.back().empty()) found.back() = text(city + 1);
    }
    return found;
  }

  /// A symmetric matrix with a faulty first cell looks just the same.
  void warn_of_numbers_as_labels(const std::vector<std::string>& labels) const {
    const auto label = [&](int city) { return std::string_view(labels[city]); };
    if (header_ < 0 || !labelled_ || counts_up(size_of(labels), label)) return;
    if (std::ranges::all_of(labels, [](const std::string& word) { return is_number(word); }))
      source_.warn("the numbers in the first row and column are read as labels, not distances");
  }

  bool is_among_header(std::string_view label) const {
    for (int column = 0; column < table_.width(header_); ++column) {
      if (lower_case(table_.cell(header_, column)) == lower_case(label)) return true;
    }
    return false;
  }

  Decimal survey_decimals() const {
    DecimalSurvey survey;
    for (int row = 0; row < rows(); ++row) {
      for (int column = 0; column < table_.width(top_ + row) - left(); ++column)
        survey.see(entry(row, column), table_.line(top_ + row));
    }
    return survey.verdict(table_.usual_decimal(), false, source_);
  }

  const CsvTable& table_;
  const LoadOptions& options_;
  Source& source_;
  int header_ = -1;
  int first_label_row_ = 0;
  int top_ = 0;  // The rows with entries.
  int end_;
  bool labelled_ = false;
  Shape shape_ = Shape::none;
  int misfit_ = 0;
};

}  // namespace subtour::detail
