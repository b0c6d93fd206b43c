#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace subtour::detail {

/// What a column says of a stop, for the rules.
enum class StopRole : std::uint8_t { earliest, latest, service, load, prize, group, after };

struct StopRoleWords {
  StopRole role;
  std::string_view name;
  /// The words of headings that mean it, each between blanks.
  std::string_view sure;
  /// Those that mean it only in a table that is said to have rules.
  std::string_view likely;
};

inline constexpr auto stop_roles = std::to_array<StopRoleWords>({
    {StopRole::earliest, "earliest", " earliest ready readytime opens ",
     " open opening start begin from early release "},
    {StopRole::latest, "latest", " latest due duedate deadline closes ",
     " close closing end until to late "},
    {StopRole::service, "service", " service servicetime dwell ", " duration stay visit "},
    {StopRole::load, "load", " load demand ", " quantity qty weight parcels "},
    {StopRole::prize, "prize", " prize reward profit ", " score value "},
    {StopRole::group, "group", " group ", " cluster contour set "},
    {StopRole::after, "after", " after predecessor predecessors ", " requires follows "},
});

}  // namespace subtour::detail
