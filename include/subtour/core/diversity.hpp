#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstddef>
#include <cstdint>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/links.hpp"

namespace subtour {

namespace detail {

template <class Member>
const auto& tour_of(const Member& member) {
  if constexpr (Tour<Member>) {
    return member;
  } else {
    return member.tour;
  }
}

template <class Member>
bool is_order([[maybe_unused]] const Member& member) {
  if constexpr (requires { member.source.is_order; }) return member.source.is_order;
  return false;
}

/// An order's edges have a direction, and lead from a start before its first item to an end after
/// its last. So what precedes a city is numbered from n + 1, apart from what follows it.
template <class View>
Links links_at(const View& tour, int position, bool is_order) {
  const int n = tour.size();
  if (!is_order) return {{tour[before(position, n)], tour[after(position, n)]}};
  return {
      {n + 1 + (position > 0 ? tour[position - 1] : n), position + 1 < n ? tour[position + 1] : n}};
}

/// Over all edges, the pairs of tours that both have the edge, from each of its ends. `links` holds
/// each city's neighbours in `count` tours, city by city.
inline std::int64_t count_shared_edges(const Buffer<Links>& links, int n, std::size_t count) {
  Buffer<int> seen;
  seen.resize(std::size_t{2} * (n + 1));
  std::int64_t shared = 0;
  for (City city = 0; city < n; ++city) {
    const std::span<const Links> row(&links[city * count], count);
    for (const Links& pair : row) {
      for (const City other : pair.to) shared += seen[other]++;
    }
    for (const Links& pair : row) seen[pair.to[0]] = seen[pair.to[1]] = 0;
  }
  return shared;
}

}  // namespace detail

/// The share of a tour's edges that another lacks, averaged over all pairs of members: 0 if all
/// are the same cycle, and 1 if no two share an edge. It takes a range of tours or of
/// `Individual`s, and O(N n) time and memory. The members of a GA on `permutations` are orders,
/// whose edges have a direction and whose ends count too.
template <std::ranges::sized_range Population>
double diversity(const Population& population) {
  const auto count = static_cast<std::size_t>(std::ranges::size(population));
  if (count == 0) return 0;
  const int n = detail::size_of(detail::tour_of(*std::ranges::begin(population)));
  const bool are_orders = detail::is_order(*std::ranges::begin(population));
  detail::Buffer<detail::Links> links;
  links.resize_for_overwrite(count * n);
  std::size_t index = 0;
  for (const auto& member : population) {
    const auto tour = detail::view(detail::tour_of(member));
    if (tour.size() != n) detail::refuse("the members have ", n, " and ", tour.size(), " cities");
    detail::check_permutation(tour, "a member");
    for (int position = 0; position < n; ++position)
      links[tour[position] * count + index] = detail::links_at(tour, position, are_orders);
    ++index;
  }
  if (count == 1 || (n < 4 && !are_orders)) return 0;
  const auto ends = static_cast<std::int64_t>(count * (count - 1)) * n;
  const std::int64_t shared = detail::count_shared_edges(links, n, count);
  return static_cast<double>(ends - shared) / static_cast<double>(ends);
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
