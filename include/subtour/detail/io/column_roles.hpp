#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "subtour/detail/io/column_layout.hpp"

// The roles of columns, from the option `columns` and from a header's words.
namespace subtour::detail {

/// The roles that a header is to be read for, or none if it does not name enough.
inline std::vector<Role> roles_in_header(const Headings& headings, const TableJob& job) {
  const GivenColumns& given = job.given;
  const auto names = [&](Role role) {
    return given.has(role) || !headings.suggesting(role).empty();
  };
  const auto names_both = [&](Role one, Role other) {
    return given.has(one) || given.has(other) ? names(one) && names(other)
                                              : headings.suggest_both(one, other);
  };
  // An edge may come with the places of both its ends.
  const bool has_two_places =
      !job.input() && names_both(Role::from, Role::to) && names(Role::distance) &&
      std::max(headings.suggesting(Role::lat).size(), headings.suggesting(Role::x).size()) > 1;
  if (job.input() != Input::edges && !has_two_places) {
    const bool has_plane = !given.is_degrees() && names_both(Role::x, Role::y);
    const bool wants_plane = job.options.metric && !is_spherical(*job.options.metric);
    if (!given.is_plane() && names_both(Role::lat, Role::lon) && !(has_plane && wants_plane))
      return {Role::lat, Role::lon};
    // Who names x and y wants no z that they did not name.
    if (has_plane && given.has(Role::x) && given.has(Role::y) && !given.has(Role::z))
      return {Role::x, Role::y};
    if (has_plane) return {Role::x, Role::y, Role::z};
  }
  if (job.input() != Input::points && names_both(Role::from, Role::to))
    return {Role::from, Role::to, Role::distance};
  return {};
}

/// Whether the option gives all columns by their numbers, so that no header is needed.
inline bool is_all_by_number(const TableJob& job) { return !roles_in_header({}, job).empty(); }

/// The columns that could have a role: the given one, or those that the header suggests.
inline std::vector<int> candidates_for(Role role, const Headings& headings, const TableJob& job) {
  if (const auto number = job.given.number(role)) return {*number - job.table.number(0)};
  return job.given.has(role) ? headings.with_text(job.given[role]) : headings.suggesting(role);
}

/// Gives each role its column, and refuses a choice that is not clear.
class RoleAssigner {
 public:
  RoleAssigner(const TableJob& job, ColumnLayout& layout) : job_(job), layout_(layout) {}

  /// Leaves a role as it is if neither the option nor the header has a column for it.
  void assign(Role role) {
    std::vector<int> found = candidates_for(role, layout_.headings, job_);
    if (job_.given.has(role)) {
      check_given(role, found);
    } else {
      std::erase_if(found, [&](int column) { return !can_hold(role, column); });
    }
    if (role == Role::distance && found.empty()) found = free_numeric_columns();
    if (found.empty()) return;
    if (!job_.given.has(role)) narrow(role, found);
    if (found.size() > 1) settle_doubt(role, found);
    for (const Role other : all_roles) {
      if (other != role && role != Role::name && layout_.columns[other] == found[0]) {
        job_.source.refuse("column ", number(found[0]), " cannot be both ", role_name(other),
                           " and ", role_name(role), "; see --columns");
      }
    }
    layout_.columns[role] = found[0];
  }

  /// The distance back comes from a column that is given, or whose heading is the distance's with
  /// a word such as "reverse". Who names the distance wants no other that they did not name.
  void assign_reverse() {
    if (job_.given.has(Role::reverse)) return assign(Role::reverse);
    if (job_.given.has(Role::distance) || job_.options.directed == false) return;
    layout_.columns[Role::reverse] = reverse_of(layout_.columns[Role::distance]);
  }

 private:
  int reverse_of(int distance) const {
    const Headings& headings = layout_.headings;
    for (int column = 0; column < headings.size() && distance >= 0 && distance < headings.size();
         ++column) {
      if (column != distance && headings.suggests(column, Role::reverse) &&
          !headings.suggests(distance, Role::reverse) && headings.share_a_word(distance, column))
        return column;
    }
    return -1;
  }

  /// Of several columns, keeps those that are likelier, and puts the likeliest first.
  void narrow(Role role, std::vector<int>& found) const {
    const Headings& headings = layout_.headings;
    const auto keep = [&](const auto& is_likely) {
      if (std::ranges::any_of(found, is_likely)) std::erase_if(found, std::not_fn(is_likely));
    };
    if (found.size() < 2 || found.back() >= headings.size()) return;
    if (role <= Role::lon) {
      keep([&](int column) { return is_numeric_column(job_.table, layout_.first_row, column); });
    } else if (role != Role::distance) {
      keep([&](int column) { return !is_coordinate(column); });
    } else {
      keep([&](int column) {
        return !headings.suggests(column, Role::reverse) && !is_coordinate(column);
      });
      const auto likeliest = std::ranges::find_if(found, [&](int column) {
        return headings.has_any(column, {"total"}) || reverse_of(column) >= 0;
      });
      if (likeliest != found.end()) std::rotate(found.begin(), likeliest, likeliest + 1);
    }
  }

  bool is_coordinate(int column) const {
    return std::ranges::any_of(all_roles, [&](Role role) {
      return role <= Role::lon && layout_.headings.suggests(column, role);
    });
  }

  int number(int column) const { return job_.table.number(column); }

  /// In "start_id,end_id,start_time", the last is a distance at most.
  bool can_hold(Role role, int column) const {
    if (role == Role::distance)
      return !layout_.columns.uses(column) &&
             (is_numeric_column(job_.table, layout_.first_row, column) || reverse_of(column) >= 0);
    return std::ranges::none_of(all_roles, [&](Role other) {
      return other != Role::name && job_.given.has(other) &&
             candidates_for(other, layout_.headings, job_) == std::vector{column};
    });
  }

  std::vector<int> free_numeric_columns() const {
    std::vector<int> columns;
    // An index is in front, if there is one.
    for (int column = std::max(layout_.columns[Role::to], 0); column < layout_.width; ++column) {
      if (can_hold(Role::distance, column)) columns.push_back(column);
    }
    return columns;
  }

  void check_given(Role role, const std::vector<int>& found) const {
    if (!found.empty() && found[0] >= 0 && found[0] < layout_.width) return;
    if (found.empty()) {
      job_.source.refuse("--columns: no column has the heading ", cited(job_.given[role]),
                         layout_.headings.size() == 0 ? ", as there is no header" : "");
    }
    job_.source.refuse("--columns: there is no column ", job_.given[role], " for ", role_name(role),
                       "; the table has columns ", number(0), " to ", number(layout_.width - 1));
  }

  /// Any distance gives a true tour, and so may either name of a city. Coordinates do not.
  void settle_doubt(Role role, const std::vector<int>& found) const {
    if (role < Role::from || job_.given.has(role)) {
      job_.source.refuse_at(job_.table.line(layout_.first_row - 1), "columns ", number(found[0]),
                            " and ", number(found[1]), " could both be ", role_name(role),
                            "; give one by its number in --columns");
    }
    job_.source.warn("column ", number(found[0]), " is taken for ", role_name(role),
                     ", but column ", number(found[1]), " could be too; --columns ",
                     role_name(role), "=COLUMN chooses");
  }

  const TableJob& job_;
  ColumnLayout& layout_;
};

}  // namespace subtour::detail
