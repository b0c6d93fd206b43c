#pragma once

#include <algorithm>
#include <array>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/sort.hpp"

namespace subtour::detail {

/// A double bridge that can also choose its four cities in a search's own tour.
struct PicksBridge {
  /// A function from a city to four different ones, that city among them, to cut after.
  template <class Kick, class Structure, class P, class G>
  static auto bind(Kick& kick, const Structure& tour, const P& problem, G& rng) {
    return kick.picker(tour, problem, rng);
  }
};

/// Turns the three segments B C D that follow position `start` into D C B. Four edges change.
template <class View>
Changed bridge_segments(const View& tour, int start, const std::array<int, 3>& sizes) {
  const int n = tour.size();
  Changed changed;
  int position = start;
  for (int cut = 0; cut < 4; ++cut) {
    changed.add(tour[position]);
    changed.add(tour[after(position, n)]);
    if (cut < 3) position = wrapped(position + sizes[cut], n);
  }
  position = after(start, n);
  tour.reverse(position, sizes[0] + sizes[1] + sizes[2]);
  for (const int size : {sizes[2], sizes[1], sizes[0]}) {
    tour.reverse(position, size);
    position = wrapped(position + size, n);
  }
  return changed;
}

/// Cuts after four different positions.
template <class View>
Changed bridge_after(const View& tour, std::array<int, 4> cuts) {
  sort_by_insertion(cuts.data(), cuts.data() + 4, Less{});
  return bridge_segments(tour, cuts[0], {cuts[1] - cuts[0], cuts[2] - cuts[1], cuts[3] - cuts[2]});
}

/// `first` and three more from `draw(previous)`, all different. Clashes are drawn again from
/// 0..n-1.
template <class G, class Draw>
std::array<int, 4> four_different(int first, int n, G& rng, const Draw& draw) {
  std::array<int, 4> drawn{first};
  for (int count = 1; count < 4; ++count) {
    int next = draw(drawn[count - 1]);
    for (int tries = 1; std::count(drawn.begin(), drawn.begin() + count, next) > 0; ++tries) {
      next = tries < 4 ? draw(next) : random_below(rng, n);
    }
    drawn[count] = next;
  }
  return drawn;
}

}  // namespace subtour::detail
