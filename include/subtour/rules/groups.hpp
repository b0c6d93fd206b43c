#pragma once

#include "subtour/detail/host/begin.inc"

#include <concepts>
#include <initializer_list>
#include <string_view>
#include <utility>
#include <vector>

#include "subtour/rules/rule.hpp"

namespace subtour {

/// Exactly one city of each group is visited. A closed route without a `start` begins in the group
/// of city 0, at any member.
class Groups : public detail::ShapesRoute {
 public:
  /// Its name in errors.
  static constexpr std::string_view name = "groups";

  /// With a range of integers that has the group of each city. Groups count from 0.
  template <std::ranges::input_range Values = std::initializer_list<int>>
    requires std::integral<std::ranges::range_value_t<Values>>
  explicit Groups(const Values& group_of_city) : groups_(detail::to_reals(group_of_city)) {}

  /// For the library.
  void declare(detail::Demands& demands) const {
    if (!demands.groups.empty()) demands.refuse("a problem has one set of groups at most");
    demands.check_count(groups_.size(), "groups of cities");
    std::vector<bool> is_used(groups_.size() + 1);
    City in_highest = 0;
    for (City city = 0; city < demands.cities; ++city) {
      const double group = groups_[city];
      if (group < 0)
        demands.refuse("the group of ", demands.name(city), " is ", group,
                       ", but groups count from 0");
      if (group > groups_[in_highest]) in_highest = city;
      demands.groups.push_back(static_cast<int>(std::min<double>(group, demands.cities)));
      is_used[demands.groups.back()] = true;
    }
    for (int group = 0; group < demands.groups[in_highest]; ++group) {
      if (!is_used[group])
        demands.refuse("group ", group, " is empty, though ", demands.name(in_highest),
                       " is in group ", groups_[in_highest], "; number the groups without a gap");
    }
  }

 private:
  std::vector<double> groups_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
