#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/detail/io/marks.hpp"
#include "subtour/io/load_options.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour::detail {

inline void check_matrix_request(std::int64_t n, const LoadOptions& options, const Source& source) {
  if (options.metric) source.refuse("it lists its distances, so --metric does not apply");
  if (n > limits::matrix_cities)
    source.refuse("a matrix of ", n, " cities is more than the limit of ", limits::matrix_cities);
}

/// Reads the cells that hold distances. Those that forbid an edge are infinite.
class DistanceCells {
 public:
  DistanceCells(const LoadOptions& options, Decimal decimal, Source& source)
      : mark_(options.no_edge), decimal_(decimal), source_(source) {
    if (mark_) mark_value_ = parse_number(*mark_);
    if (mark_ && !mark_value_) mark_value_ = parse_number(*mark_, Decimal::comma);
  }

  Decimal decimal() const { return decimal_; }

  bool is_given_mark(std::string_view word) const {
    return mark_ &&
           (word == *mark_ || (mark_value_ && parse_number(word, decimal_) == mark_value_));
  }

  double read(std::string_view word, City from, City to, const InstanceData& data,
              std::int64_t line) {
    const auto value = parse_number(word, decimal_);
    if (value ? value == mark_value_ || is_largest_of_a_type(*value, word)
              : says_no_edge(word) || word == mark_) {
      return infinite_value();
    }
    if (!value || *value < -largest_safe_distance<double>(limits::matrix_cities)) [[unlikely]]
      refuse_cell(word,
                  text("the distance from ", data.in_message(from), " to ", data.in_message(to)),
                  line);
    note(*value, from, to);
    return *value;
  }

  /// Between the least and the greatest distance.
  double spread() const { return highest_ - lowest_; }

  /// Once `data` has its weights. `has_real_zeros` is for a format that defines a 0 as a distance.
  void finish(InstanceData& data, bool has_real_zeros) const {
    // Sums of whole numbers must stay exact as doubles.
    data.weights.are_whole = are_whole_ && data.reading.forbidden_edges == 0 &&
                             std::max(highest_, -lowest_) <= 0x1p53 / data.cities;
    if (lowest_ > 0x1p53 && lowest_ <= highest_ && spread() < 1e-9 * highest_)
      source_.warn("its distances have more digits than can be kept; subtract what they share");
    if (mark_ || highest_ <= 0) return;
    if (lowest_ < 0 && highest_negative_ == lowest_ && lowest_ == std::floor(lowest_)) {
      warn_of_mark(lowest_);
    } else if (!has_real_zeros && lowest_ == 0 && (2 * ones_ < zeros_ || highest_ == 1) &&
               std::ranges::any_of(first_zeros_,
                                   [&](Edge pair) { return are_apart(data, pair); })) {
      warn_of_mark(0);
    }
  }

 private:
  /// Of 64-bit integers and of doubles, rounded to the digits that the word has, three at least.
  static bool is_largest_of_a_type(double value, std::string_view word) {
    if (value < 9.2e18 || value >= 1.79e308) return value >= 1.79e308;
    const std::string_view mantissa = trimmed(word.substr(0, word.find_first_of("eE")), "+0., ");
    const auto digits = static_cast<int>(std::ranges::count_if(mantissa, is_digit));
    const double unit = std::pow(10.0, (value < 1e19 ? 19 : 20) - std::clamp(digits, 3, 15));
    return std::abs(value - 0x1p63) < unit || std::abs(value - 0x1p64) < unit;
  }

  [[noreturn]] void refuse_cell(std::string_view word, const std::string& place,
                                std::int64_t line) const {
    if (parse_number(word, decimal_))
      source_.refuse_at(line, place, " is ", cited(word),
                        ", so far below 0 that sums would overflow");
    source_.refuse_at(
        line, place, " is ", cited(word),
        is_number(word)
            ? ", but the file's other numbers have another decimal mark"
            : ", not a number; if it marks a missing road, give it as the value of --no-edge");
  }

  void note(double value, City from, City to) {
    lowest_ = std::min(lowest_, value);
    highest_ = std::max(highest_, value);
    are_whole_ = are_whole_ && value == std::floor(value);
    if (value > 1) [[likely]]
      return;
    if (value < 0) highest_negative_ = std::max(highest_negative_, value);
    ones_ += static_cast<int>(value == 1);
    zeros_ += static_cast<int>(value == 0);
    if (value == 0 && first_zeros_.size() < 100) first_zeros_.push_back({from, to});
  }

  /// Cities at one place have nearly the same distances to all others.
  bool are_apart(const InstanceData& data, Edge pair) const {
    double sum = 0;
    double difference = 0;
    for (City city = 0; city < data.cities; ++city) {
      if (city == pair.a || city == pair.b) continue;
      const double one = data.weights(pair.a, city);
      const double other = data.weights(pair.b, city);
      if (is_forbidden(std::max(one, other))) continue;
      sum += one + other;
      difference += std::max(std::abs(one - other) - (are_whole_ && highest_ > 20 ? 1 : 0), 0.0);
    }
    return difference > 0.05 * sum;
  }

  void warn_of_mark(double value) const {
    source_.warn("the entry ", value, " is read as a distance; if it marks a missing road, use ",
                 "--no-edge ", value, ", and if not, --no-edge none");
  }

  std::optional<std::string> mark_;
  std::optional<double> mark_value_;
  Decimal decimal_;
  Source& source_;
  double lowest_ = std::numeric_limits<double>::max();
  double highest_ = std::numeric_limits<double>::lowest();
  double highest_negative_ = std::numeric_limits<double>::lowest();
  bool are_whole_ = true;
  std::int64_t zeros_ = 0;
  std::int64_t ones_ = 0;
  std::vector<Edge> first_zeros_;
};

}  // namespace subtour::detail
