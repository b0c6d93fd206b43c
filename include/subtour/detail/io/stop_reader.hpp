#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "subtour/detail/io/name_index.hpp"
#include "subtour/detail/io/stop_columns.hpp"
#include "subtour/detail/io/window_reader.hpp"

namespace subtour::detail {

/// Reads the rules in a table of stops. A stop that has no row, like an empty cell, has no rule.
class StopReader {
 public:
  /// `cities` has the city of each row of data.
  StopReader(const StopTable& stops, InstanceData& data)
      : stops_(stops), source_(stops.job.source), data_(data), rules_(data.stops) {}

  void read() {
    for (const StopRoleWords& words : stop_roles) {
      const int column = stops_.columns[words.role];
      if (column >= 0)
        data_.reading.columns.push_back({std::string(words.name), stops_.job.table.number(column),
                                         on_one_line(stops_.layout.headings[column])});
    }
    WindowReader(stops_, data_).read();
    if (has(StopRole::load)) rules_.loads = numbers(StopRole::load, "the load");
    if (has(StopRole::prize)) rules_.prizes = numbers(StopRole::prize, "the prize");
    if (has(StopRole::group)) read_groups();
    if (has(StopRole::after)) read_pairs();
  }

 private:
  bool has(StopRole role) const { return stops_.columns.has(role); }

  std::vector<double> numbers(StopRole role, const char* what) const {
    std::vector<double> values(data_.cities);
    const Decimal decimal = stops_.decimal({role});
    stops_.for_each_cell(role, [&](City city, std::string_view cell, std::int64_t line) {
      const bool is_required = role == StopRole::prize &&
                               is_one_of(lower_case(cell), {"inf", "infinity", "required", "must"});
      values[city] = is_required ? infinite_value() : number_at(cell, decimal, source_, line, [&] {
        return text(what, " of ", data_.in_message(city));
      });
      if (role == StopRole::prize && values[city] < 0)
        source_.refuse_at(line, "the prize of ", data_.in_message(city), " is ", cell,
                          ", but a prize must not be negative");
    });
    return values;
  }

  void read_groups() {
    rules_.groups.assign(data_.cities, -1);
    std::unordered_map<std::string, int> known;
    stops_.for_each_cell(
        StopRole::group, [&](City city, std::string_view cell, std::int64_t /*line*/) {
          const auto [entry, is_new] = known.try_emplace(comparable(cell), size_of(known));
          if (is_new) group_names_.emplace_back(cell);
          members_.resize(known.size());
          members_[rules_.groups[city] = entry->second].push_back(city);
        });
    int next = size_of(known);
    for (int& group : rules_.groups) group = group < 0 ? next++ : group;
  }

  /// A cell has one name, or several with some mark between them.
  void read_pairs() {
    NameIndex cities(stops_.row_names.empty() ? data_.city_names : stops_.row_names,
                     data_.cities / stops_.cities_each);
    NameIndex groups(group_names_, 0);
    const auto is_known = [&](std::string_view name) {
      return groups.find(name) != NameIndex::unknown || cities.find(name) != NameIndex::unknown;
    };
    stops_.for_each_cell(StopRole::after, [&](City city, std::string_view cell, std::int64_t line) {
      const char* const marks = is_known(cell)                                         ? ""
                                : cell.find_first_of(";|,+") != std::string_view::npos ? ";|,+"
                                : is_known(cell.substr(0, cell.find(' ')))             ? " "
                                                                                       : "";
      for (std::string_view rest = cell; !rest.empty();) {
        const std::string_view name = trimmed(rest.substr(0, rest.find_first_of(marks)));
        rest.remove_prefix(std::min(rest.find_first_of(marks), rest.size() - 1) + 1);
        if (!name.empty()) add_pairs(name, city, groups.find(name), cities.find(name), line);
      }
    });
  }

  void add_pairs(std::string_view name, City city, int group, int row, std::int64_t line) {
    if (group >= 0 && row >= 0 && rules_.groups[row] != group && !data_.city_names.empty())
      row = NameIndex::ambiguous;
    else if (group >= 0)
      row = 0;
    if (row < 0)
      source_.refuse_at(line, data_.in_message(city), " is to come after ", cited(name),
                        row == NameIndex::unknown ? ", but no stop has that name"
                                                  : ", but several stops or groups have that name");
    const int each = stops_.cities_each;
    if (group >= 0) {
      for (const City earlier : members_[group]) rules_.pairs.push_back({earlier, city});
    } else {
      // The two ends of a stroke stay together, so one pair binds them all.
      rules_.pairs.push_back({row * each, city});
    }
  }

  const StopTable& stops_;
  Source& source_;
  InstanceData& data_;
  StopData& rules_;
  std::vector<std::string> group_names_;
  std::vector<std::vector<City>> members_;
};

/// Gives the rules of any file the options that belong to them.
inline void apply_rule_options(const LoadOptions& options, InstanceData& data, Source& source) {
  StopData& stops = data.stops;
  const auto check = [&](const char* option, std::optional<double> value, bool is_used,
                         const char* needs) {
    if (value && !is_used) source.refuse("--", option, " needs ", needs, ", but there are none");
    if (value && !is_at_least(*value, 0)) source.refuse("--", option, " must not be negative");
  };
  check("speed", options.speed, !stops.windows.empty(), "time windows");
  check("capacity", options.capacity, !stops.loads.empty(), "loads");
  check("budget", options.budget, !stops.prizes.empty(), "prizes");
  if (options.speed == 0) source.refuse("--speed must be above 0");
  if (!stops.loads.empty() && !options.capacity)
    source.refuse("it has loads, so --capacity is needed");
  if (options.rules && !stops.has_rules())
    source.warn(
        "--rules finds no rule; the columns for rules are earliest, latest, service, load, prize, "
        "group and after");
  stops.capacity = options.capacity.value_or(0);
  if (options.budget) stops.budget = options.budget;
  if (options.speed) stops.speed = quotient(*options.speed, stops.times_in_an_hour);
  const std::string& unit = data.reading.unit;
  if (data.reading.metric == Metric::geom && options.speed) stops.speed *= 1000;
  if (!stops.windows.empty() && !options.speed && !unit.empty() && unit_of_time(unit).empty())
    source.refuse("its distances are in ", unit, " and its stops have times, so --speed is needed");
}

}  // namespace subtour::detail
