#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "subtour/detail/io/matrix_collector.hpp"
#include "subtour/detail/io/matrix_faults.hpp"
#include "subtour/detail/io/spelling.hpp"

namespace subtour::detail {

/// Reads a full or triangular matrix from a table.
class MatrixReader {
  using Shape = MatrixLayout::Shape;

 public:
  MatrixReader(const TableJob& job, const MatrixLayout& layout)
      : job_(job), table_(job.table), source_(job.source), layout_(layout), rows_(layout.rows()) {}

  InstanceData read() {
    const MatrixFaults faults(layout_, source_);
    if (layout_.shape == Shape::none) faults.refuse_shape();
    faults.check_has_a_number();
    if (is_full()) faults.check_square_has_no_totals();
    gap_ = static_cast<int>(!has_diagonal());
    data_.cities = rows_ + gap_;
    check_matrix_request(data_.cities, job_.options, source_);
    check_count();
    read_names();
    pass_over_title();

    DistanceCells cells(job_.options, find_decimal(), source_);
    const Halves halves = find_halves(cells);
    MatrixCollector collector(data_, cells, halves, source_);
    for_each_entry([&](City from, City to, std::string_view word, int row) {
      collector.add(from, to, word, layout_.line(row));
    });
    data_.reading = {Input::matrix, form(halves)};
    collector.finish(job_.options.directed, "", false);
    if (is_full()) warn_of_doubts();
    if (halves.are_both() && faults.empty_column() > 0)
      source_.warn("column ", faults.empty_column(), " is empty, so no road leads to its city");
    return std::move(data_);
  }

 private:
  bool is_full() const { return layout_.shape == Shape::full; }
  bool is_lower() const { return layout_.shape == Shape::lower; }
  int label_rows() const { return table_.rows() - layout_.first_label_row; }

  template <class Visit>
  void for_each_entry(const Visit& visit) const {
    for (int row = 0; row < rows_; ++row) {
      const auto [first, end] = layout_.span(row);
      const City from = is_lower() ? row + gap_ : row;
      const City first_city = is_full() || is_lower() ? 0 : row + gap_;
      for (int column = first; column < end; ++column)
        visit(from, first_city + column - first, layout_.entry(row, column), row);
    }
  }

  Decimal find_decimal() const {
    if (job_.options.decimal) return *job_.options.decimal;
    DecimalSurvey survey;
    for_each_entry(
        [&](City, City, std::string_view word, int row) { survey.see(word, layout_.line(row)); });
    return survey.verdict(table_.usual_decimal(), false, source_);
  }

  Halves find_halves(const DistanceCells& cells) const {
    if (!is_full()) return {!is_lower(), is_lower()};
    if (job_.options.directed == true) return {};
    PaddingSurvey survey(cells);
    for (int row = 0; row < rows_ && !survey.is_settled(); ++row) {
      for (int column = 0; column < rows_; ++column)
        survey.see(row, column, layout_.entry(row, column));
    }
    return survey.halves(rows_);
  }

  std::string form(Halves halves) const {
    std::string words = halves.upper ? "an upper triangle" : "a lower triangle";
    if (is_full()) words = halves.are_both() ? "a full matrix" : words + ", padded,";
    if (gap_ > 0) words += " without its diagonal,";
    if (layout_.has_labels || layout_.header >= 0) return words + " with labels";
    return std::string(trimmed(words, ","));
  }

  /// A triangle's longest side is its diagonal if it is all zeros.
  bool has_diagonal() const {
    if (is_full()) return true;
    if (layout_.indent > 0 || (layout_.has_labels && label_rows() > rows_)) return false;
    const std::string_view beside = is_lower() ? layout_.entry(std::min(1, rows_ - 1), 0)
                                               : layout_.entry(0, layout_.span(0).first + 1);
    bool all_nothing = true;
    bool all_equal = rows_ > 2 && beside != layout_.side(0);
    for (int row = 0; row < rows_; ++row) {
      all_nothing = all_nothing && is_nothing(layout_.side(row));
      all_equal = all_equal && layout_.side(row) == layout_.side(0);
    }
    if (all_nothing) return true;
    if (layout_.count >= 0) return stated_count() == rows_;
    // A constant side that is less than its neighbour is distances along a line, not a marker.
    const bool is_line =
        all_equal && !layout_.has_labels && parse_number(layout_.side(0)) < parse_number(beside);
    if ((all_equal || layout_.has_labels) && layout_.header < 0 && !is_line) {
      source_.refuse_at(layout_.line(0),
                        "the triangle is ambiguous: its edge is not 0, so it may or may not be the "
                        "diagonal; give a diagonal of zeros");
    }
    return false;
  }

  double stated_count() const { return parse_number(table_.cell(layout_.count, 0)).value_or(0); }

  void check_count() const {
    if (layout_.count < 0 || stated_count() == data_.cities) return;
    source_.refuse_at(table_.line(layout_.count), "the count above the matrix is ", stated_count(),
                      ", but the matrix has ", data_.cities, " cities");
  }

  void pass_over_title() const {
    int first = layout_.header >= 0 ? layout_.header : layout_.first_label_row;
    if (layout_.header < 0 && first > 0 && spells_labels(first - 1)) --first;
    table_.pass_over_title(layout_.count >= 0 ? layout_.count : first, source_);
  }

  /// Whether a row ends in the labels' words, as a header does whose labels have blanks in them.
  bool spells_labels(int row) const {
    std::string above;
    std::string beside;
    for (int column = 0; column < table_.width(row); ++column) above += table_.cell(row, column);
    for (int label = layout_.first_label_row; label < table_.rows(); ++label)
      beside += table_.cell(label, 0);
    std::erase(above, ' ');
    std::erase(beside, ' ');
    return layout_.has_labels && table_.separator() == Table::blanks && above.ends_with(beside);
  }

  void read_names() {
    const int n = data_.cities;
    const int header = layout_.header >= 0 && !spells_labels(layout_.header) ? layout_.header : -1;
    int corner = header >= 0 ? table_.width(header) - n : 0;
    // Over a lower triangle without its diagonal, the last city has no column.
    if (corner == 0 && is_lower() && gap_ > 0 && header >= 0 &&
        layout_.first_label_row == layout_.top && table_.cell(header, 0).empty())
      corner = layout_.left();
    // Nor has it one as R prints it, with no corner either.
    if (corner == -1 && is_lower() && gap_ > 0 && layout_.has_labels &&
        layout_.first_label_row == layout_.top &&
        (n == 2 || table_.cell(header, 1) == table_.cell(layout_.top, 0)))
      corner = 0;
    if (corner != 0 && corner != layout_.left()) {
      source_.refuse_at(table_.line(header), "the header has ", table_.width(header),
                        " fields, but the matrix has ", n, " cities");
    }
    // Without a diagonal, a lower triangle may lack the first city's row.
    const int first_city = is_lower() && layout_.first_label_row == layout_.top ? gap_ : 0;
    for (City city = 0; city < n && (header >= 0 || layout_.has_labels); ++city) {
      const int row = layout_.first_label_row + city - first_city;
      const std::string_view beside =
          layout_.has_labels && city >= first_city ? table_.cell(row, 0) : "";
      const std::string_view above = header >= 0 ? table_.cell(header, corner + city) : "";
      if (!beside.empty() && !above.empty() && comparable(beside) != comparable(above) &&
          is_among_header(beside) && !(is_number(beside) && counts_from_other_start(corner))) {
        source_.refuse_at(table_.line(row), "the row is labelled ", cited(beside),
                          " but its column ", cited(above),
                          "; rows and columns must be in one order");
      }
      data_.city_names.emplace_back(beside.empty() ? above : beside);
      if (data_.city_names.back().empty()) data_.city_names.back() = text(city + 1);
    }
  }

  bool is_among_header(std::string_view label) const {
    for (int column = 0; column < table_.width(layout_.header); ++column) {
      if (comparable(table_.cell(layout_.header, column)) == comparable(label)) return true;
    }
    return false;
  }

  /// The header may count from 0 while the labels count from 1.
  bool counts_from_other_start(int corner) const {
    return counts_up(rows_,
                     [&](int index) { return table_.cell(layout_.header, corner + index); }) &&
           counts_up(rows_, [&](int index) { return table_.cell(layout_.top + index, 0); });
  }

  /// Any square of numbers is some asymmetric matrix, so the signs of another meaning matter.
  void warn_of_doubts() const {
    const std::vector<std::string>& names = data_.city_names;
    const auto name = [&](int city) { return std::string_view(names[city]); };
    if (job_.options.header) return;
    if (layout_.has_labels && std::ranges::all_of(names, is_number) &&
        !counts_up(size_of(names), name))
      source_.warn("the numbers in the first ", layout_.header >= 0 ? "row and " : "",
                   "column are read as labels, not distances");
    const bool counts_both_ways =
        counts_up(rows_, [&](int index) { return layout_.entry(0, index); }) &&
        counts_up(rows_, [&](int index) { return layout_.entry(index, 0); });
    if (counts_both_ways && names.empty() && rows_ > 4 && layout_.entry(1, 3) != "2")
      source_.warn("the first row and column count up, and are taken for distances; if they are a ",
                   "header and labels, use --header yes");
    int odd = 0;
    for (int row = 0; row < rows_; ++row)
      odd += static_cast<int>(!is_nothing(layout_.entry(row, row)) &&
                              layout_.entry(row, row) != layout_.entry(0, 0));
    if (data_.reading.asymmetric && 2 * odd >= rows_ && !job_.options.input && !layout_.is_certain)
      source_.warn("it is read as a matrix though its diagonal is not 0; --input matrix confirms ",
                   "that, and --columns reads it as points");
  }

  const TableJob& job_;
  const Table& table_;
  Source& source_;
  const MatrixLayout& layout_;
  int rows_;
  /// 1 for a triangle without its diagonal.
  int gap_ = 0;
  InstanceData data_;
};

}  // namespace subtour::detail
