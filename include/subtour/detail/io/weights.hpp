#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "subtour/detail/io/cell_numbers.hpp"
#include "subtour/io/load_options.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour::detail {

inline void check_matrix_request(std::int64_t n, const LoadOptions& options, const Source& source) {
  if (options.metric) source.refuse("it holds a matrix, to which --metric does not apply");
  if (n > limits::matrix_cities)
    source.refuse("a matrix of ", n, " cities is more than the limit of ", limits::matrix_cities);
}

/// Collects a matrix's entries into an instance's triangle. An entry that comes a second time, from
/// the other triangle, must agree with the first.
class WeightCollector {
 public:
  WeightCollector(InstanceData& data, Decimal decimal, Source& source)
      : data_(data), decimal_(decimal), source_(source) {
    data.weights.assign(triangle_index(data.cities, 0), NAN);
    data.integer_weights = true;
  }

  void add(City row, City column, std::string_view word, std::int64_t line) {
    if (row == column) return;
    const auto place = [&] { return text("the distance from ", name(row), " to ", name(column)); };
    const double value = number_at(word, decimal_, source_, line, place);
    const bool is_whole = value == std::floor(value);
    // Sums of whole numbers must stay exact as doubles.
    if (std::abs(value) > 0x1p53 / data_.cities)
      source_.refuse_at(line, place(), " is ", word, ", so large that sums would overflow");
    double& weight = data_.weights[triangle_index(row, column)];
    if (std::isnan(weight)) {
      weight = value;
      data_.integer_weights = data_.integer_weights && is_whole;
    } else if (weight != value &&
               !((!is_whole || weight != std::floor(weight)) && is_rounding(weight, value, word))) {
      source_.refuse_at(line, "the matrix is not symmetric: from ", name(column), " to ", name(row),
                        " is ", weight, ", but back is ", value);
    }
  }

 private:
  std::string name(City city) const {
    return data_.city_names.empty() ? text("city ", city + 1) : cited(data_.city_names[city]);
  }

  /// Within single precision, or one unit in the last printed place if that is a small part of the
  /// whole.
  bool is_rounding(double first, double second, std::string_view word) const {
    NumberParser parser(word, static_cast<char>(decimal_));
    parser.parse();
    const double unit =
        std::pow(10.0, static_cast<double>(std::min<std::int64_t>(parser.last_place(), -1)));
    const double difference = std::abs(first - second);
    return nearly_equal(first, second) ||
           (difference <= 1.001 * unit && difference <= 1e-3 * std::abs(first));
  }

  InstanceData& data_;
  Decimal decimal_;
  Source& source_;
};

}  // namespace subtour::detail
