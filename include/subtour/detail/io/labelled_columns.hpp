#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "subtour/detail/io/marks.hpp"
#include "subtour/detail/io/spelling.hpp"
#include "subtour/detail/io/table.hpp"

namespace subtour::detail {

/// Where a header repeats the labels of all rows, the labels say which column is whose. So this
/// puts the columns in the order of the rows, and drops those of other text, such as addresses.
class LabelledColumns {
 public:
  static void align(Table& table) {
    for (int header = 0; header < std::min(table.rows() - 3, 10); ++header) {
      const int cities = table.rows() - header - 1;
      const int extra = table.width(header) - cities;
      for (int labels = 0, tried = 0;
           extra > 0 && labels < table.width(header) && tried < std::min(extra, 5); ++labels) {
        if (labels > 0 && !is_label(table.cell(header + 1, labels))) continue;
        if (LabelledColumns(table, header).align_by(labels)) return;
        tried += static_cast<int>(labels > 0);
      }
      if (table.count_numbers(header, 3) == 3) return;
    }
  }

 private:
  LabelledColumns(Table& table, int header) : table_(table), header_(header) {}

  static std::string key_of(std::string_view label) {
    const std::optional<double> number = parse_number(label);
    return number ? text(*number) : comparable(label);
  }

  /// Returns whether the column `labels` has the header's labels.
  bool align_by(int labels) {
    std::unordered_map<std::string, int> columns;
    for (int column = 0; column < table_.width(header_); ++column) {
      if (column != labels && !columns.emplace(key_of(table_.cell(header_, column)), column).second)
        return false;
    }
    std::vector<int> order{labels};
    std::vector<bool> is_used(table_.width(header_));
    is_used[labels] = true;
    for (int row = header_ + 1; row < table_.rows(); ++row) {
      const std::string_view label = table_.cell(row, labels);
      const auto found = columns.find(key_of(label));
      if (found == columns.end() || is_used[found->second] || table_.width(row) > size_of(is_used))
        return false;
      // Numbers may just be distances: those of a symmetric matrix repeat its first row too.
      if (!is_label(label) && (labels > 0 || is_number(table_.cell(header_, 0)) ||
                               !is_nothing(table_.cell(row, found->second))))
        return false;
      is_used[found->second] = true;
      order.push_back(found->second);
    }
    // Ids may stand in front.
    for (int column = *std::min_element(order.begin(), order.end()); column < size_of(is_used);
         ++column) {
      if (!is_used[column] && !has_words(column)) return false;
    }
    const bool is_in_order = std::is_sorted(order.begin(), order.end());
    if (is_in_order ? order.size() < is_used.size() : keeps_its_diagonal(order))
      table_.pick_columns(header_, order);
    return true;
  }

  /// Labels that would move distances onto the diagonal are wrong themselves.
  bool keeps_its_diagonal(const std::vector<int>& order) const {
    const auto diagonal = [&](int city) { return table_.cell(header_ + city, order[city]); };
    for (int city = 1; city < size_of(order); ++city) {
      if (!is_nothing(diagonal(city)) && diagonal(city) != diagonal(city == 1 ? 2 : 1))
        return false;
    }
    return true;
  }

  /// Any other column that is too many may be that of a city whose row is missing.
  bool has_words(int column) const {
    int lead = 0;
    for (int row = header_ + 1; row < table_.rows(); ++row)
      lead += is_label(table_.cell(row, column)) ? 1 : is_number(table_.cell(row, column)) ? -1 : 0;
    return lead > 0;
  }

  Table& table_;
  int header_;
};

}  // namespace subtour::detail
