#pragma once

#include "subtour/detail/host/begin.inc"

#include <optional>
#include <string>
#include <string_view>

#include "subtour/detail/io/spelling.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour {

/// The city that has this name: in the very same spelling, or else in another letter case or with
/// its accents encoded another way. Throws `InputError` if two cities have it.
inline std::optional<City> find_city(const Instance& instance, std::string_view name) {
  const std::string wanted = detail::comparable(name);
  std::optional<City> found;
  for (const bool exactly : {true, false}) {
    for (City city = 0; city < instance.size(); ++city) {
      const std::string own = instance.city_name(city);
      if (exactly ? own != name : detail::comparable(own) != wanted) continue;
      if (found)
        detail::refuse("cities ", *found + 1, " and ", city + 1, " are both named ",
                       detail::cited(name));
      found = city;
    }
    if (found) break;
  }
  return found;
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
