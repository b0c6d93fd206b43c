#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <string_view>

#include "subtour/detail/crossover/subtour_walk.hpp"

namespace subtour {

/// Distance Preserving Crossover (Freisleben and Merz, 1996). Each child keeps every subtour, and
/// from the end of one goes to the nearest end of an unused one. For k subtours it takes
/// O(n + k log k) on points, and else O(n + k^2) at worst.
class Dpx : public detail::SubtourWalk<Dpx> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "dpx";

  /// Which edges may join two subtours.
  enum class Joins : std::uint8_t {
    /// Any end will do. This is how Soak, Lee and Byun describe DPX.
    any_edge,
    /// Edges of the parents are avoided while there is a choice, as in the original.
    foreign_edges,
  };

  Dpx() = default;
  /// With this rule for the joins.
  explicit Dpx(Joins joins) : joins_(joins) {}

  void list_parameters(detail::Parameters& list) const { list.add(joins_); }

 private:
  friend SubtourWalk;

  template <class P>
  static void survey(const P& /*problem*/) {}

  template <class P, class G>
  int next_end(int from, const P& problem, G& rng) {
    if (joins_ == Joins::foreign_edges) {
      const int other_side = subtours_.is_single(from / 2) ? from ^ 1 : from;
      const detail::Links first{{subtours_.city(subtours_.joined_in_first(from)),
                                 subtours_.city(subtours_.joined_in_first(other_side))}};
      const detail::Links second = subtours_.in_second_parent(subtours_.city(from));
      const int end = nearest_wanted_end(
          from, problem, [&](City city) { return !first.has(city) && !second.has(city); });
      if (end >= 0) return end;
    }
    return nearest_end(from, problem, rng);
  }

  Joins joins_ = Joins::any_edge;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
