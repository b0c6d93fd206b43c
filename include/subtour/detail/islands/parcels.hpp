#pragma once

#include <string>

#include "subtour/detail/core/bytes.hpp"
#include "subtour/detail/engine/setup.hpp"

// Members on their way between ranks. A cost travels with its tour, and is not evaluated again.
namespace subtour::detail {

template <class Member>
void put_member(std::string& bytes, const Member& member) {
  put_tour(bytes, view(member.tour));
  put_real(bytes, member.cost);
}

template <class T, class L>
[[gnu::cold]] Individual<T, L> read_member(ByteReader& reader, const Setup<T, L>& setup) {
  Individual<T, L> member = setup.member_from(reader.tour(setup.cities));
  member.cost = reader.real();
  member.source.is_length = setup.costs.are_lengths();
  return member;
}

}  // namespace subtour::detail
