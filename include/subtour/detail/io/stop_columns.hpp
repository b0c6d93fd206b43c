#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "subtour/detail/io/column_layout.hpp"

namespace subtour::detail {

/// Whether the options say that a table's columns are rules.
inline bool wants_rules(const LoadOptions& options) {
  return options.rules || !options.stops.empty() || options.speed || options.capacity ||
         options.budget;
}

/// The columns of a table of stops that give rules.
class StopColumns {
 public:
  /// Warns of a column that looks like a rule, unless rules are wanted.
  StopColumns(const TableJob& job, const ColumnLayout& layout) : job_(job), layout_(layout) {
    columns_.fill(-1);
    for (const StopRoleWords& words : stop_roles) take_given(words);
    for (const StopRoleWords& words : stop_roles)
      take_by_heading(words, words.sure, wants_rules(job.options));
    for (const StopRoleWords& words : stop_roles) {
      if (wants_rules(job.options)) take_by_heading(words, words.likely, true);
    }
    if (unused_.empty()) return;
    job.source.warn("these columns could be rules, but are ignored without --rules: ", unused_);
  }

  /// -1 if there is none.
  int operator[](StopRole role) const { return columns_[static_cast<int>(role)]; }
  bool has(StopRole role) const { return (*this)[role] >= 0; }
  bool uses(int column) const {
    return column >= 0 && std::ranges::find(columns_, column) != columns_.end();
  }
  bool empty() const { return std::ranges::max(columns_) < 0; }

 private:
  void take_given(const StopRoleWords& words) {
    const std::string& given = job_.given.of_stops[static_cast<int>(words.role)];
    if (given.empty()) return;
    const std::vector<int> headed = layout_.headings.with_text(given);
    const bool is_number = given.size() <= 3 && std::ranges::all_of(given, is_digit);
    const int column = is_number        ? std::stoi(given) - job_.table.number(0)
                       : headed.empty() ? -1
                                        : headed[0];
    int width = layout_.width;
    for (int row = layout_.first_row; row < job_.table.rows(); ++row)
      width = std::max(width, job_.table.fields(row));
    if (column < 0 || column >= width)
      job_.source.refuse("--columns: there is no column ", cited(given), " for ", words.name);
    if (uses(column)) job_.source.refuse("--columns: column ", cited(given), " has two roles");
    columns_[static_cast<int>(words.role)] = column;
  }

  bool is_free(int column) const {
    const bool is_guessed_name = column == layout_.columns[Role::name] &&
                                 !job_.given.has(Role::name) &&
                                 !layout_.headings.has_any(column, {"name", "id"});
    return !uses(column) && (!layout_.columns.uses(column) || is_guessed_name);
  }

  void take_by_heading(const StopRoleWords& words, std::string_view list, bool is_wanted) {
    if (has(words.role)) return;
    std::vector<int> found;
    for (int column = 0; column < layout_.headings.size(); ++column) {
      if (is_free(column) && layout_.headings.has_listed_word(column, list))
        found.push_back(column);
    }
    if (found.empty()) return;
    if (!is_wanted) {
      unused_ += text(unused_.empty() ? "" : ", ", cited(layout_.headings[found[0]]));
      return;
    }
    if (found.size() > 1)
      job_.source.refuse("the columns ", cited(layout_.headings[found[0]]), " and ",
                         cited(layout_.headings[found[1]]), " could both be ", words.name,
                         "; --columns ", words.name, "=COLUMN chooses");
    columns_[static_cast<int>(words.role)] = found[0];
  }

  const TableJob& job_;
  const ColumnLayout& layout_;
  std::array<int, stop_roles.size()> columns_{};
  std::string unused_;
};

}  // namespace subtour::detail
