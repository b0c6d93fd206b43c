#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

#include "subtour/detail/io/disagreements.hpp"

namespace subtour::detail {

/// The halves of a square that hold distances.
struct Halves {
  bool upper = true;
  bool lower = true;

  bool are_both() const { return upper && lower; }
};

/// Finds out whether a square is a triangle that is padded with zeros or marks.
class PaddingSurvey {
 public:
  explicit PaddingSurvey(const DistanceCells& cells) : cells_(cells) {}

  bool is_settled() const { return used_.are_both(); }

  void see(City row, City column, std::string_view word) {
    bool& is_used = row < column ? used_.upper : used_.lower;
    if (row != column && !is_used) is_used = !is_nothing(word) && !cells_.is_given_mark(word);
  }

  Halves halves(int n) const { return n > 2 && used_.upper != used_.lower ? used_ : Halves{}; }

 private:
  const DistanceCells& cells_;
  Halves used_{false, false};
};

/// Collects a matrix's entries, row by row, into an instance.
class MatrixCollector {
 public:
  MatrixCollector(InstanceData& data, DistanceCells& cells, Halves halves, Source& source)
      : data_(data), weights_(data.weights), cells_(cells), halves_(halves), source_(source) {
    weights_.upwards.assign(triangle_index(data.cities, 0), 0);
  }

  void add(City row, City column, std::string_view word, std::int64_t line) {
    if (row == column || !(row < column ? halves_.upper : halves_.lower)) return;
    const double value = cells_.read(word, row, column, data_, line);
    const std::size_t index = triangle_index(row, column);
    if (row < column || !halves_.are_both()) {
      weights_.upwards[index] = value;
      return;
    }
    const double there = weights_.upwards[index];
    disagreements_.compare({column, row}, there, value, word, cells_.decimal(), line);
    if (value != there && weights_.downwards.empty()) weights_.downwards = weights_.upwards;
    if (!weights_.downwards.empty()) weights_.downwards[index] = value;
  }

  /// Where the halves differ only by rounding, the upper one counts.
  void finish(std::optional<bool> directed, const char* remedy, bool has_real_zeros) {
    Reading& reading = data_.reading;
    reading.asymmetric = disagreements_.are_asymmetric(
        directed, remedy, std::ssize(weights_.upwards), cells_, data_, source_);
    if (!reading.asymmetric) weights_.downwards = std::vector<double>();
    const auto count = [](const std::vector<double>& half) {
      return std::ranges::count_if(half, is_forbidden<double>);
    };
    reading.forbidden_edges = count(weights_.upwards);
    if (reading.asymmetric)
      reading.forbidden_edges +=
          count(weights_.downwards.empty() ? weights_.upwards : weights_.downwards);
    cells_.finish(data_, has_real_zeros);
  }

 private:
  InstanceData& data_;
  Weights& weights_;
  DistanceCells& cells_;
  Halves halves_;
  Source& source_;
  Disagreements disagreements_;
};

}  // namespace subtour::detail
