#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "subtour/detail/io/tsplib_syntax.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour::detail {

/// Reads the sections by which TSPLIB's descendants give time windows, groups and prizes.
class TsplibRules {
 public:
  TsplibRules(const TsplibFile& file, int first_id, InstanceData& data, Source& source)
      : file_(file), first_id_(first_id), n_(data.cities), stops_(data.stops), source_(source) {}

  void read(const std::string& type) {
    const auto has = [&](const char* section, bool is_due) {
      return is_due || file_.find(section) != nullptr;
    };
    if (has("TIME_WINDOW_SECTION", type == "TSPTW")) read_windows();
    if (has("SERVICE_TIME_SECTION", false) && stops_.windows.empty())
      source_.refuse("SERVICE_TIME_SECTION needs a TIME_WINDOW_SECTION");
    if (has("GTSP_SET_SECTION", type.ends_with("GTSP"))) read_groups();
    if (has("NODE_SCORE_SECTION", type == "OP")) read_prizes(type == "OP");
  }

  std::optional<City> depot() const {
    const Field* section = file_.find("DEPOT_SECTION");
    if (section == nullptr) return {};
    Words words(*section, true);
    const std::string_view word = words.next();
    if (word.empty() || word == "-1") return {};
    const City city = city_at(word, first_id_, n_, source_, words.line());
    if (!is_one_of(words.next(), {"", "-1"}))
      source_.refuse_at(words.line(), "DEPOT_SECTION has several depots, but a route has one");
    return city;
  }

 private:
  double field(const char* keyword) const {
    const Field& own = file_.require(keyword);
    return number_at(own.text, Decimal::point, source_, own.line, [&] { return keyword; });
  }

  /// Each record is a city and `count` numbers.
  void read_records(const char* keyword, int count, FunctionRef<double&(City, int)> value) const {
    Words words(file_.require(keyword), true);
    std::vector<bool> seen(n_);
    for (int record = 0; record < n_; ++record) {
      const std::string_view id = words.next();
      if (id.empty() || id == "-1")
        source_.refuse_at(words.line(), keyword, " has ", record, " cities, but DIMENSION is ", n_);
      const City city = city_at(id, first_id_, n_, source_, words.line());
      if (seen[city]) source_.refuse_at(words.line(), "city ", id, " is given twice");
      seen[city] = true;
      for (int index = 0; index < count; ++index) {
        const std::string_view word = words.next();
        value(city, index) = number_at(word, Decimal::point, source_, words.line(), [&] {
          return text("a value of city ", id, " in ", keyword);
        });
      }
    }
    if (!is_one_of(words.next(), {"", "-1"}))
      source_.refuse_at(words.line(), keyword, " goes on after its ", n_, " cities");
  }

  void read_windows() {
    stops_.windows.assign(
        n_, {0, 0, file_.find("SERVICE_TIME") != nullptr ? field("SERVICE_TIME") : 0});
    stops_.windows[depot().value_or(0)][2] = 0;
    read_records("TIME_WINDOW_SECTION", 2,
                 [&](City city, int end) -> double& { return stops_.windows[city][end]; });
    if (file_.find("SERVICE_TIME_SECTION") != nullptr)
      read_records("SERVICE_TIME_SECTION", 1,
                   [&](City city, int /*index*/) -> double& { return stops_.windows[city][2]; });
  }

  void read_prizes(bool needs_budget) {
    stops_.prizes.resize(n_);
    read_records("NODE_SCORE_SECTION", 1,
                 [&](City city, int /*index*/) -> double& { return stops_.prizes[city]; });
    if (needs_budget || file_.find("COST_LIMIT") != nullptr) stops_.budget = field("COST_LIMIT");
  }

  /// Each record is a group's number, its cities and -1.
  void read_groups() {
    Words words(file_.require("GTSP_SET_SECTION"), true);
    stops_.groups.assign(n_, -1);
    int groups = 0;
    for (std::string_view id = words.next(); !id.empty(); id = words.next(), ++groups) {
      std::string_view word = words.next();
      if (word == "-1") source_.refuse_at(words.line(), "group ", id, " is empty");
      for (; word != "-1"; word = words.next()) {
        if (word.empty()) source_.refuse_at(words.line(), "group ", id, " does not end with -1");
        int& group = stops_.groups[city_at(word, first_id_, n_, source_, words.line())];
        if (group >= 0) source_.refuse_at(words.line(), "city ", word, " is in a group already");
        group = groups;
      }
    }
    if (file_.find("GTSP_SETS") != nullptr && field("GTSP_SETS") != groups)
      source_.refuse_at(words.line(), "GTSP_SET_SECTION has ", groups, " groups, but GTSP_SETS is ",
                        field("GTSP_SETS"));
    for (City city = 0; city < n_; ++city) {
      if (stops_.groups[city] < 0) source_.refuse("city ", city + first_id_, " is in no group");
    }
  }

  const TsplibFile& file_;
  int first_id_;
  int n_;
  StopData& stops_;
  Source& source_;
};

}  // namespace subtour::detail
