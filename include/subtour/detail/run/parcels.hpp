#pragma once

#include <optional>
#include <string>

#include "subtour/detail/core/bytes.hpp"
#include "subtour/detail/run/run.hpp"

// Members and stops as bytes. A cost travels with its tour, and is not evaluated again.
namespace subtour::detail {

inline void put_member(std::string& bytes, const AnyMember& member) {
  put_tour(bytes, view(member.tour));
  put_real(bytes, member.cost);
}

[[gnu::cold]] inline AnyMember read_member(ByteReader& reader, const Run& run) {
  AnyMember member{reader.tour(run.cities)};
  member.cost = reader.real();
  run.measure(member, false);
  return member;
}

inline void put_stop(std::string& bytes, std::optional<Stop> stop) {
  put_number(bytes, stop ? 1 + static_cast<int>(*stop) : 0);
}

inline std::optional<Stop> read_stop(ByteReader& reader) {
  const int code = reader.small_number();
  return code > 0 ? std::optional(static_cast<Stop>(code - 1)) : std::nullopt;
}

}  // namespace subtour::detail
