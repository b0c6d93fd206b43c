#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "subtour/detail/core/words.hpp"
#include "subtour/detail/io/stop_roles.hpp"
#include "subtour/problem/reading.hpp"

namespace subtour::detail {

/// What a column is for.
enum class Role : std::uint8_t { x, y, z, lat, lon, name, from, to, distance, reverse };

inline constexpr std::array all_roles{Role::x,        Role::y,      Role::z,    Role::lat,
                                      Role::lon,      Role::name,   Role::from, Role::to,
                                      Role::distance, Role::reverse};

inline const char* role_name(Role role) {
  constexpr std::array names{"x",    "y",    "z",  "lat",      "lon",
                             "name", "from", "to", "distance", "reverse"};
  return names[static_cast<int>(role)];
}

inline bool holds_numbers(Role role) { return role <= Role::lon || role >= Role::distance; }

/// A value for each role.
template <class Value>
class ByRole {
 public:
  explicit ByRole(const Value& value = {}) { values_.fill(value); }
  Value& operator[](Role role) { return values_[static_cast<int>(role)]; }
  const Value& operator[](Role role) const { return values_[static_cast<int>(role)]; }
  friend bool operator==(const ByRole&, const ByRole&) = default;

 private:
  std::array<Value, all_roles.size()> values_;
};

/// The column of each role, or -1.
struct Columns : ByRole<int> {
  Columns() : ByRole(-1) {}

  bool has(Role role) const { return (*this)[role] >= 0; }
  bool are_in_degrees() const { return has(Role::lat); }
  bool are_edges() const { return has(Role::from); }
  bool uses(int column) const {
    return std::ranges::any_of(all_roles, [&](Role role) { return (*this)[role] == column; });
  }
  /// Whether they are enough to read a table of so many columns by. Edges need no distance if the
  /// table has nothing else.
  bool are_complete(int width) const {
    return (has(Role::x) && has(Role::y)) || (has(Role::lat) && has(Role::lon)) ||
           (has(Role::from) && has(Role::to) && (has(Role::distance) || width == 2));
  }
};

/// The option `columns`, taken apart: for each role a heading, a number or nothing.
class GivenColumns : public ByRole<std::string> {
 public:
  explicit GivenColumns(std::string_view option) {
    while (!option.empty()) {
      // A heading may have commas in it, so an entry ends only where a role follows.
      std::size_t end = option.find(',', option.find('='));
      while (end != std::string_view::npos && !begins_entry(option.substr(end + 1)))
        end = option.find(',', end + 1);
      add(option.substr(0, end));
      option.remove_prefix(std::min(end, option.size() - 1) + 1);
    }
    if (static_cast<int>(is_plane()) + static_cast<int>(is_degrees()) +
                static_cast<int>(is_edges()) >
            1 ||
        (is_edges() && has(Role::name))) {
      refuse(
          "--columns mixes roles: give x, y and z, or lat and lon, with a name or not; or from, ",
          "to and distance");
    }
  }

  bool has(Role role) const { return !(*this)[role].empty(); }
  bool is_plane() const { return has(Role::x) || has(Role::y) || has(Role::z); }
  bool is_degrees() const { return has(Role::lat) || has(Role::lon); }
  bool is_edges() const {
    return has(Role::from) || has(Role::to) || has(Role::distance) || has(Role::reverse);
  }

  std::optional<Input> input() const {
    if (is_edges()) return Input::edges;
    return is_plane() || is_degrees() || has(Role::name) ? std::optional(Input::points)
                                                         : std::nullopt;
  }

  /// The role's column from 1, if it is given so. No column is 0, so with a 0 all are headings.
  std::optional<int> number(Role role) const {
    const std::string& word = (*this)[role];
    if (word.empty() || word.size() > 3 || !std::ranges::all_of(word, is_digit)) return {};
    if (std::ranges::any_of(all_roles, [&](Role other) { return (*this)[other] == "0"; }))
      return {};
    return std::stoi(word);
  }

  bool is_heading(Role role) const { return has(role) && !number(role); }

  bool has_rules() const {
    return std::ranges::any_of(of_stops, [](const std::string& own) { return !own.empty(); });
  }

  /// For each `StopRole`.
  std::array<std::string, stop_roles.size()> of_stops{};

 private:
  static bool begins_entry(std::string_view rest) {
    return rest.substr(0, rest.find(',')).find('=') != std::string_view::npos;
  }

  void add(std::string_view entry) {
    const std::size_t sign = entry.find('=');
    const std::string name = lower_case(trimmed(entry.substr(0, sign)));
    const auto role = std::ranges::find(all_roles, name, role_name);
    const auto rule = std::ranges::find(stop_roles, name, &StopRoleWords::name);
    if (sign == std::string_view::npos || (role == all_roles.end() && rule == stop_roles.end()) ||
        trimmed(entry.substr(sign + 1)).empty()) {
      refuse("--columns needs ROLE=COLUMN, not ", cited(entry),
             "; the roles are x, y, z, lat, lon, name, from, to, distance and reverse, and ",
             "for rules earliest, latest, service, load, prize, group and after");
    }
    std::string& column =
        role != all_roles.end() ? (*this)[*role] : of_stops[rule - stop_roles.begin()];
    if (!column.empty()) refuse("--columns gives ", name, " twice");
    column = trimmed(entry.substr(sign + 1));
  }
};

}  // namespace subtour::detail
