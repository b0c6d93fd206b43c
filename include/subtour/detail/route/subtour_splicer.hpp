#pragma once

#include <algorithm>
#include <span>

#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/route/scratch.hpp"

namespace subtour::detail {

/// Gives a loaded route a run of the route that its scratch has `kept`, its mate.
class SubtourSplicer {
 public:
  template <class Model, class G>
  void cross(RouteScratch<Model>& scratch, G& rng) {
    Route<Model>& route = scratch.route;
    orient_mate(route, scratch.kept);
    find_forks(route);
    if (forks_.empty()) return;
    const int from = forks_[random_below(rng, forks_.size())];
    const int to = end_of_run(route, from, rng);
    if (to < 0) return;
    splice(scratch, from, to);
    scratch.rebuilder.insert_all([&](City /*city*/) { return random_unit(rng); }, 1);
  }

 private:
  /// Where nothing has a direction, the mate may be the mirror image of a similar route.
  template <class Model>
  void orient_mate(const Route<Model>& route, std::span<const City> cities) {
    const Shape& shape = route.shape;
    mate_.clear();
    if (shape.first == shape.nowhere) mate_.push_back(shape.nowhere);
    mate_.append(cities);
    if (shape.is_closed || shape.last == shape.nowhere || mate_.size() == 1)
      mate_.push_back(shape.is_closed ? cities[0] : shape.nowhere);
    if (mate_[0] != mate_.back() || !route.leg.are_symmetric() || shape.rules.is_directed() ||
        !shape.order.empty() || route.has_segments)
      return;
    int lead = 0;
    for (int index = 1; index + 2 < size_of(mate_); ++index) {
      const int step = place(route, index + 1) - place(route, index);
      lead += static_cast<int>(step == 1) - static_cast<int>(step == -1);
    }
    if (lead < 0) std::reverse(mate_.begin(), mate_.end());
  }

  /// The position in the route of the group that the mate has at an index.
  template <class Model>
  int place(const Route<Model>& route, int index) const {
    return index == size_of(mate_) - 1 ? route.last()
                                       : route.position(route.shape.group_of(mate_[index]));
  }

  template <class Model>
  bool is_shared_after(const Route<Model>& route, int index) const {
    const int own = place(route, index);
    return own >= 0 && own < route.last() && route[own] == mate_[index] &&
           route[own + 1] == mate_[index + 1];
  }

  /// The indices at which the mate leaves the route.
  template <class Model>
  void find_forks(const Route<Model>& route) {
    forks_.clear();
    for (int index = 0; index + 1 < size_of(mate_); ++index) {
      const int own = place(route, index);
      if (own >= 0 && !is_shared_after(route, index) && route.can_cut(own) &&
          !route.shape.is_tied(mate_[index], mate_[index + 1]))
        forks_.push_back(index);
    }
  }

  /// The index at which the run rejoins the route, further on. Near a random length, it prefers
  /// one at which the run has taken few stops from elsewhere, and has passed over few.
  template <class Model, class G>
  int end_of_run(const Route<Model>& route, int from, G& rng) {
    const int start = place(route, from);
    const int room = std::max(size_of(mate_) / 2, 2);
    const int least = 1 + random_below(rng, 1 + random_below(rng, room));
    is_in_run_.assign(route.last() + 1, false);
    int best = -1;
    int best_misfits = 0;
    int reach = start;
    int inside = 0;
    int taken = 0;
    for (int index = from + 1;
         index < size_of(mate_) && (best < 0 || index <= from + 2 * least + 4); ++index) {
      const int own = place(route, index);
      if (own > start && !is_shared_after(route, index - 1) && route.can_cut(own - 1) &&
          !route.shape.is_tied(mate_[index - 1], mate_[index])) {
        for (; reach < own - 1; ++reach) inside += static_cast<int>(is_in_run_[reach + 1]);
        for (; reach > own - 1; --reach) inside -= static_cast<int>(is_in_run_[reach]);
        const int misfits = (taken - inside) + (own - 1 - start - inside);
        const bool differs = index > from + 1 || own > start + 1;
        if (differs && (best < 0 || best <= from + least || misfits < best_misfits)) {
          best = index;
          best_misfits = misfits;
        }
      }
      if (own < 0 || own == route.last()) continue;
      is_in_run_[own] = true;
      ++taken;
      inside += static_cast<int>(own > start && own <= reach);
    }
    return best;
  }

  template <class Model>
  void splice(RouteScratch<Model>& scratch, int from, int to) {
    Route<Model>& route = scratch.route;
    const int start = place(route, from);
    const int end = place(route, to);
    is_in_run_.assign(route.last() + 1, false);
    for (int index = from + 1; index < to; ++index) {
      if (place(route, index) >= 0) is_in_run_[place(route, index)] = true;
    }
    mark_shared_edges(route);
    Buffer<City>& child = scratch.other;
    child.clear();
    for (int position = 0, head = start + 1; position <= route.last(); ++position) {
      if (position > start && position < end) {
        if (is_shared_[position] && position + 1 < end) continue;
        if (!is_in_run_[position]) scratch.rebuilder.add(route.stretch(head, position + 1));
        head = position + 1;
      } else if (!is_in_run_[position] && route[position] != route.shape.nowhere &&
                 (position < route.last() || !route.shape.is_closed)) {
        child.push_back(route[position]);
      }
      if (position == start) child.append(std::span(mate_).subspan(from + 1, to - from - 1));
    }
    if (child.empty()) return scratch.rebuilder.forget_all();
    scratch.decoder.sort(child, route.shape);
    route.load(child);
    scratch.rebuilder.forget_places();
    scratch.rebuilder.spare(shared_next_);
  }

  /// Tied stops stay together too, though the mate may have them the other way round.
  template <class Model>
  void mark_shared_edges(const Route<Model>& route) {
    is_shared_.resize(route.last());
    shared_next_.assign(route.shape.cities + 1, no_city);
    for (int position = 0; position < route.last(); ++position)
      is_shared_[position] = !route.can_cut(position);
    for (int index = 0; index + 1 < size_of(mate_); ++index) {
      if (!is_shared_after(route, index)) continue;
      is_shared_[place(route, index)] = true;
      shared_next_[mate_[index]] = mate_[index + 1];
    }
  }

  /// With its ends, as a `Route` has them.
  Buffer<City> mate_;
  Buffer<int> forks_;
  /// For each city, the one that follows it in both parents.
  Buffer<City> shared_next_;
  // By position in the route.
  Buffer<bool> is_in_run_;
  Buffer<bool> is_shared_;
};

}  // namespace subtour::detail
