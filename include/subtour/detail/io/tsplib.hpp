#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "subtour/detail/io/edge_data.hpp"
#include "subtour/detail/io/matrix_collector.hpp"
#include "subtour/detail/io/roles.hpp"
#include "subtour/detail/io/tsplib_rules.hpp"
#include "subtour/detail/io/tsplib_syntax.hpp"

namespace subtour::detail {

/// Reads a problem in the format of TSPLIB (Reinelt, 1991). Nothing is allocated for
/// a section before its numbers have been counted.
class TsplibReader {
 public:
  TsplibReader(std::string_view text, const LoadOptions& options, Source& source)
      : file_(text, source), options_(options), source_(source) {
    if (!file_.has_eof() && !text.empty() && is_digit(text.back()) && !text.ends_with("-1")) {
      source.warn("it ends without a line break or EOF, so its last number may be cut short");
    }
  }

  InstanceData read() {
    check_type();
    read_dimension();
    if (const Field* name = file_.find("NAME")) data_.name = name->text;
    if (GivenColumns(options_.columns).input())
      source_.refuse("it is TSPLIB, to which --columns does not apply");
    if (type_ != "HCP") read_distances();
    if (has_edge_data()) keep_listed_edges();
    TsplibRules rules(file_, first_id_, data_, source_);
    rules.read(type_);
    if (!data_.stops.has_rules()) refuse_keyword("DEPOT_SECTION");
    constraints = {.start = rules.depot(), .fixed_edges = fixed_edges()};
    if (type_ == "SOP") constraints = {true, 0, n_ - 1, constraints.fixed_edges};
    return std::move(data_);
  }

  /// After `read`.
  Constraints constraints;

 private:
  std::vector<Edge> fixed_edges() const {
    std::vector<Edge> edges;
    const Field* section = file_.find("FIXED_EDGES_SECTION");
    if (section == nullptr) return edges;
    Words words(*section, true);
    for (std::string_view word = words.next(); word != "-1"; word = words.next()) {
      if (word.empty()) source_.refuse_at(words.line(), "FIXED_EDGES_SECTION does not end with -1");
      const City one = city_at(word, first_id_, n_, source_, words.line());
      const std::string_view other = words.next();
      if (other.empty() || other == "-1")
        source_.refuse_at(words.line(), "a fixed edge has only one city");
      edges.push_back({one, city_at(other, first_id_, n_, source_, words.line())});
    }
    if (!words.next().empty())
      source_.refuse_at(words.line(), "FIXED_EDGES_SECTION goes on after its -1");
    return edges;
  }

  /// The columns that a layout lists in each row.
  struct Layout {
    bool lower, diagonal, upper;
  };

  struct Numbers {
    Words words;
    Decimal decimal;
  };

  void read_distances() {
    const Field& type = file_.require("EDGE_WEIGHT_TYPE");
    const bool is_matrix = type.first_word() == "EXPLICIT";
    if (!is_matrix && needs_full_matrix())
      source_.refuse_at(type.line, "TYPE ", type_, " needs EDGE_WEIGHT_TYPE EXPLICIT");
    data_.reading.input = is_matrix ? Input::matrix : Input::points;
    if (options_.input && !has_edge_data() && *options_.input != data_.reading.input) {
      source_.refuse_at(type.line, "EDGE_WEIGHT_TYPE ", type.first_word(), " contradicts --input");
    }
    if (is_matrix) {
      read_matrix();
    } else {
      read_points(type);
    }
  }

  bool has_edge_data() const {
    return type_ == "HCP" || file_.find("EDGE_DATA_FORMAT") != nullptr ||
           file_.find("EDGE_DATA_SECTION") != nullptr;
  }

  /// A problem of a Hamiltonian cycle has no distances, so each edge counts 1.
  void keep_listed_edges() {
    check_matrix_request(n_, type_ == "HCP" ? options_ : LoadOptions{}, source_);
    if (options_.input.value_or(Input::edges) != Input::edges)
      source_.refuse("its EDGE_DATA_SECTION contradicts --input");
    const std::optional<Metric> metric = data_.reading.metric;
    const auto length = [&](City from, City to) {
      if (type_ == "HCP") return 1.0;
      return metric ? measure_in(*metric, data_.points[from], data_.points[to])
                    : data_.weights(from, to);
    };
    keep_only(read_edge_data(file_, first_id_, n_, source_), length, data_);
    data_.reading.form = type_ == "HCP" ? "a TSPLIB graph, each edge of length 1"
                                        : data_.reading.form + ", with a list of edges";
  }

  void check_type() {
    if (const Field* type = file_.find("TYPE")) {
      type_ = type->first_word();
      if (!is_one_of(type_, {"TSP", "ATSP", "HCP", "SOP", "TSPTW", "GTSP", "AGTSP", "OP"}))
        source_.refuse_at(
            type->line, "TYPE ", cited(type_),
            " is not supported: only TSP, ATSP, HCP, SOP, TSPTW, GTSP, AGTSP and OP are");
    }
    for (const char* keyword : {"CAPACITY", "DEMAND_SECTION", "TOUR_SECTION"})
      refuse_keyword(keyword);
  }

  void refuse_keyword(const char* keyword) const {
    if (const Field* field = file_.find(keyword))
      source_.refuse_at(field->line, keyword, " has no place in a travelling salesman problem");
  }

  bool needs_full_matrix() const { return is_one_of(type_, {"ATSP", "AGTSP", "SOP"}); }

  void read_dimension() {
    const Field& field = file_.require("DIMENSION");
    const auto n = parse_number(field.text);
    if (!n || *n < 1 || *n != std::floor(*n))
      source_.refuse_at(field.line, "DIMENSION is ", cited(field.text),
                        ", not a positive whole number");
    if (*n > limits::cities)
      source_.refuse_at(field.line, "DIMENSION ", field.text, " is more than the limit of ",
                        limits::cities, " cities");
    data_.cities = n_ = static_cast<int>(*n);
  }

  /// Commas are decimal marks or separators, whichever gives the count that is due.
  Numbers numbers(const std::string& keyword, std::int64_t due, bool in_degrees) const {
    const Field& section = file_.require(keyword);
    Words words(section, false);
    const std::int64_t found = words.count();
    const bool has_commas = section.text.find(',') != std::string_view::npos;
    if (found != due && has_commas && Words(section, true).count() == due)
      return {{section, true}, Decimal::point};
    if (found != due) {
      source_.refuse_at(words.line(), keyword, " has ", found, " numbers, but DIMENSION ", n_,
                        " needs ", due,
                        found < due && !file_.has_eof() ? "; the file may be truncated" : "");
    }
    if (options_.decimal || !has_commas)
      return {{section, false}, options_.decimal.value_or(Decimal::point)};
    DecimalSurvey survey;
    words = {section, false};
    for (std::string_view word = words.next(); !word.empty(); word = words.next())
      survey.see(word, words.line());
    return {{section, false}, survey.verdict(Decimal::point, in_degrees, source_)};
  }

  /// Some programs number the cities from 0.
  static int first_id(Words words, int axes) {
    for (std::string_view id = words.next(); !id.empty(); id = words.next()) {
      if (id[0] == '0' && parse_number(id) == 0) return 0;
      for (int axis = 0; axis < axes; ++axis) words.next();
    }
    return 1;
  }

  void read_coordinates(const std::string& keyword, int axes, Metric metric) {
    auto [words, decimal] = numbers(keyword, std::int64_t{n_} * (axes + 1), is_spherical(metric));
    first_id_ = first_id(words, axes);
    data_.points.resize(n_);
    std::vector<bool> seen(n_);
    PointChecker checker(metric, n_);
    for (int record = 0; record < n_; ++record) {
      const std::string_view id = words.next();
      const City city = city_at(id, first_id_, n_, source_, words.line());
      if (seen[city]) source_.refuse_at(words.line(), "city ", id, " is given twice");
      seen[city] = true;
      std::array<double, 3> values{};
      for (int axis = 0; axis < axes; ++axis) {
        const std::string_view word = words.next();
        values[axis] = number_at(word, decimal, source_, words.line(),
                                 [&] { return text("a coordinate of city ", city + first_id_); });
      }
      data_.points[city] = {values[0], values[1], values[2]};
      if (const std::string fault = checker.fault(data_.points[city]); !fault.empty())
        source_.refuse_at(words.line(), "city ", city + first_id_, ": ", fault);
    }
    if (first_id_ == 1) return;
    data_.reading.form += ", numbered from 0";
    for (City city = 0; city < n_; ++city) data_.city_names.push_back(text(city));
  }

  void read_points(const Field& type) {
    const auto named =
        std::ranges::find(metric_names, lower_case(type.first_word()), &MetricName::name);
    if (named == metric_names.end() || named->axes == 0)
      source_.refuse_at(type.line, "EDGE_WEIGHT_TYPE ", cited(type.first_word()),
                        " is not supported");
    if (const Field* weights = file_.find("EDGE_WEIGHT_SECTION")) {
      source_.refuse_at(weights->line, "EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE EXPLICIT, not ",
                        type.first_word());
    }
    const Metric metric = options_.metric.value_or(named->metric);
    data_.reading.metric = metric;
    data_.reading.form = text("TSPLIB points in ", named->axes, " dimensions");
    read_coordinates("NODE_COORD_SECTION", named->axes, metric);
  }

  /// In a symmetric matrix, one triangle by columns is the other by rows.
  Layout layout() const {
    const Field& field = file_.require("EDGE_WEIGHT_FORMAT");
    const std::string format = field.first_word();
    if (format == "FULL_MATRIX") return {true, true, true};
    if (needs_full_matrix())
      source_.refuse_at(field.line, "TYPE ", type_, " needs EDGE_WEIGHT_FORMAT FULL_MATRIX, not ",
                        cited(format));
    if (format == "UPPER_ROW" || format == "LOWER_COL") return {false, false, true};
    if (format == "LOWER_ROW" || format == "UPPER_COL") return {true, false, false};
    if (format == "UPPER_DIAG_ROW" || format == "LOWER_DIAG_COL") return {false, true, true};
    if (format == "LOWER_DIAG_ROW" || format == "UPPER_DIAG_COL") return {true, true, false};
    source_.refuse_at(field.line, "EDGE_WEIGHT_FORMAT ", cited(format),
                      " is not a layout of a matrix");
  }

  Halves find_halves(Words words, const DistanceCells& cells) const {
    PaddingSurvey survey(cells);
    for (City row = 0; row < n_ && !survey.is_settled(); ++row) {
      for (City column = 0; column < n_; ++column) survey.see(row, column, words.next());
    }
    return survey.halves(n_);
  }

  void read_matrix() {
    check_matrix_request(n_, options_, source_);
    const auto [lower, diagonal, upper] = layout();
    const std::int64_t triangle = std::int64_t{n_} * (n_ - 1) / 2;
    const std::int64_t due = (lower && upper ? 2 * triangle : triangle) + (diagonal ? n_ : 0);
    // A problem with precedences repeats its size before the matrix.
    const bool has_size =
        type_ == "SOP" && Words(file_.require("EDGE_WEIGHT_SECTION"), false).count() != due;
    auto [words, decimal] = numbers("EDGE_WEIGHT_SECTION", due + static_cast<int>(has_size), false);
    if (has_size && parse_number(words.next()) != n_)
      source_.refuse_at(words.line(), "EDGE_WEIGHT_SECTION does not begin with the DIMENSION");
    DistanceCells cells(options_, decimal, source_);
    std::optional<bool> directed = options_.directed;
    if (!directed && !type_.empty()) directed = type_ != "TSP" && lower && upper;
    const Halves halves =
        lower && upper && directed != true ? find_halves(words, cells) : Halves{upper, lower};
    MatrixCollector collector(data_, cells, halves, source_);
    for (City row = 0; row < n_; ++row) {
      const City first = lower ? 0 : row + static_cast<int>(!diagonal);
      const City end = upper ? n_ : row + static_cast<int>(diagonal);
      for (City column = first; column < end; ++column) {
        const std::string_view word = words.next();
        const bool is_precedence = type_ == "SOP" && row != column && parse_number(word) == -1;
        if (is_precedence) data_.stops.pairs.push_back({column, row});
        collector.add(row, column, is_precedence ? "inf" : word, words.line());
      }
    }
    data_.reading.form = "a TSPLIB matrix as " + file_.require("EDGE_WEIGHT_FORMAT").first_word();
    if (lower && upper && !halves.are_both()) data_.reading.form += ", with one half padded";
    collector.finish(directed, options_.directed ? "" : "; such a matrix needs TYPE: ATSP", true);
    const Field* coordinates = file_.find("NODE_COORD_TYPE");
    if (file_.find("DISPLAY_DATA_SECTION") != nullptr) {
      read_coordinates("DISPLAY_DATA_SECTION", 2, Metric::euclidean);
    } else if (file_.find("NODE_COORD_SECTION") != nullptr) {
      read_coordinates(
          "NODE_COORD_SECTION",
          coordinates != nullptr && coordinates->first_word() == "THREED_COORDS" ? 3 : 2,
          Metric::euclidean);
    }
  }

  TsplibFile file_;
  const LoadOptions& options_;
  Source& source_;
  InstanceData data_;
  /// Empty if the file does not say.
  std::string type_;
  int first_id_ = 1;
  int n_ = 0;
};

}  // namespace subtour::detail
