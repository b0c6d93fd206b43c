#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <vector>

#include "subtour/detail/io/stop_columns.hpp"
#include "subtour/detail/io/times.hpp"
#include "subtour/detail/io/wrappers.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour::detail {

/// A table that has a row for each of some stops.
struct StopTable {
  const TableJob& job;
  const ColumnLayout& layout;
  const StopColumns& columns;
  const Units& units;
  /// The city of each row of data. If it is empty, the rows are the cities.
  std::vector<City> cities{};
  /// For strokes, of which each row is two cities.
  int cities_each = 1;
  std::vector<std::string> row_names{};

  /// Empty cells are passed over.
  void for_each_cell(StopRole role,
                     FunctionRef<void(City, std::string_view cell, std::int64_t line)> see) const {
    for (int row = layout.first_row; row < job.table.rows() && columns.has(role); ++row) {
      const std::string_view cell = job.table.cell(row, columns[role]);
      const int index = row - layout.first_row;
      if (!is_one_of(lower_case(cell), {"", "-", "na", "n/a", "nan", "null", "none"}))
        see(cities.empty() ? index * cities_each : cities[index], cell, job.table.line(row));
    }
  }

  Decimal decimal(std::initializer_list<StopRole> roles) const {
    if (job.options.decimal) return *job.options.decimal;
    DecimalSurvey survey;
    for (const StopRole role : roles)
      for_each_cell(role, [&](City /*city*/, std::string_view cell, std::int64_t line) {
        survey.see(cell, line);
      });
    return survey.verdict(job.table.usual_decimal(), false, job.source);
  }
};

/// Reads the times of the stops, and makes sure that they are all in one unit. A time of day counts
/// in minutes.
class WindowReader {
 public:
  WindowReader(const StopTable& stops, InstanceData& data)
      : stops_(stops), source_(stops.job.source), data_(data) {}

  void read() {
    using enum StopRole;
    if (!stops_.columns.has(earliest) && !stops_.columns.has(latest) &&
        !stops_.columns.has(service))
      return;
    data_.stops.windows.assign(data_.cities, {0, infinite_value(), 0});
    decimal_ = stops_.decimal({earliest, latest, service});
    for (const StopRole role : {earliest, latest, service}) read_column(role);
    if (!stops_.job.options.speed) agree_on(unit_of_time(data_.reading.unit), "the distances are");
    data_.stops.times_in_an_hour = unit_ == "minutes" ? 60 : unit_ == "seconds" ? 3600 : 1;
  }

 private:
  void read_column(StopRole role) {
    const int column = stops_.columns[role];
    if (column < 0) return;
    const std::string_view name = stop_roles[static_cast<int>(role)].name;
    const std::string own =
        stops_.units.common_to([&](int other) { return other == column; }, source_);
    if (!own.empty() && unit_of_time(own).empty())
      source_.refuse("the column for ", name, " is in ", own, ", which is no unit of time");
    const std::string_view unit = own.empty() ? unit_in_heading(column) : unit_of_time(own);
    stops_.for_each_cell(role, [&](City city, std::string_view cell, std::int64_t line) {
      const auto place = [&] { return text("the ", name, " time of ", data_.in_message(city)); };
      double& time = data_.stops.windows[city][static_cast<int>(role)];
      if (role == StopRole::latest && says_no_edge(cell)) return;
      const std::optional<double> clock = parse_clock(cell);
      if (!clock && cell.find(':') != std::string_view::npos)
        source_.refuse_at(line, place(), " is ", cited(cell), ", not a time such as 9:30");
      time = clock ? *clock : number_at(cell, decimal_, source_, line, place);
      if (time == 0 && !clock) return;
      agree_on(clock ? "minutes" : unit, text(place(), ", ", cited(cell), ", is"));
      // A bare number is a duration among times of day too, but never the other way round.
      if (role != StopRole::service || clock)
        note_form(clock.has_value(), text(place(), " is ", cited(cell)), line);
    });
  }

  std::string_view unit_in_heading(int column) const {
    for (const char* word : {"h", "hours", "min", "mins", "minutes", "s", "sec", "seconds"}) {
      if (column < stops_.layout.headings.size() && stops_.layout.headings.has_any(column, {word}))
        return unit_of_time(word);
    }
    return {};
  }

  void agree_on(std::string_view unit, const std::string& who) {
    if (unit.empty()) return;
    if (unit_.empty()) {
      unit_ = unit;
      witness_ = who;
    }
    if (unit != unit_)
      source_.refuse("the units of time are mixed: ", witness_, " in ", unit_, ", but ", who,
                     " in ", unit, "; give all in one unit");
  }

  /// Among times of day, 10 could be ten o'clock or ten minutes past midnight.
  void note_form(bool is_clock, const std::string& witness, std::int64_t line) {
    std::string& own = is_clock ? clock_ : bare_;
    if (own.empty()) own = witness;
    if (!clock_.empty() && !bare_.empty()) refuse_mixed(clock_, bare_, line);
    data_.stops.has_clock = !clock_.empty();
  }

  [[noreturn]] void refuse_mixed(const std::string& clock, const std::string& bare,
                                 std::int64_t line) const {
    source_.refuse_at(line, "the units of time are mixed: ", clock, ", but ", bare,
                      "; write all as 9:30, or all as numbers");
  }

  const StopTable& stops_;
  Source& source_;
  InstanceData& data_;
  Decimal decimal_ = Decimal::point;
  /// Empty while no time has had one.
  std::string_view unit_;
  std::string witness_;
  /// The first time of day, and the first bare number in the place of one.
  std::string clock_;
  std::string bare_;
};

}  // namespace subtour::detail
