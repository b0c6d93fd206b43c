#pragma once

#include "subtour/detail/host/begin.inc"

#include <array>
#include <bit>
#include <string_view>
#include <utility>

#include "subtour/crossover/reseeding.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/crossover/subtour_walk.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

namespace detail {

/// SPX for parents that are different cycles.
class SpxJoin : public SubtourWalk<SpxJoin> {
 public:
  static constexpr std::string_view name = "subtours";

  SpxJoin() = default;
  explicit SpxJoin(DeadEnd dead_end) : dead_end_(dead_end) {}

  DeadEnd dead_end() const { return dead_end_; }

  template <Problem P>
  void reserve(const P& problem) {
    SubtourWalk::reserve(problem);
    exits_.resize(cities_of(problem));
  }

  void list_parameters(Parameters& list) const { list.add(dead_end_); }

 private:
  friend SubtourWalk;

  /// The ends that the parents join to a subtour, nearest first: two for its head and two for its
  /// tail or, for a single city, all four in one order.
  using Exits = std::array<int, 4>;

  template <class L>
  struct Exit {
    L length;
    City city;
    int end;

    /// 1 if this exit comes first, else 0.
    [[gnu::always_inline]] int beats(const Exit& other) const {
      return static_cast<int>(length < other.length) |
             (static_cast<int>(length == other.length) & static_cast<int>(city < other.city));
    }
  };

  /// Measures and ranks every exit once, for all children.
  template <class P>
  void survey(const P& problem) {
    using Way = Exit<Length<P>>;
    const auto way = [&](City from, City to, int end) {
      return Way{detail::distance(problem, from, to), to, end};
    };
    const auto along_first = [&](int end) {
      const int to = subtours_.joined_in_first(end);
      return way(subtours_.city(end), subtours_.city(to), to);
    };
    const auto along_second = [&](City from, City to) {
      return way(from, to, subtours_.end_at(to));
    };
    Way back = along_first(0);
    for (int subtour = 0; subtour < subtours_.size(); ++subtour) {
      const City head = subtours_.city(2 * subtour);
      const City tail = subtours_.city(2 * subtour + 1);
      const Links& links = subtours_.in_second_parent(head);
      const Way onward = along_first(2 * subtour + 1);
      if (head == tail) {
        exits_[subtour] = ranked<Way>(
            {back, onward, along_second(head, links.to[0]), along_second(head, links.to[1])});
      } else {
        const Way from_head =
            along_second(head, links.other_than(subtours_.inner_neighbour(2 * subtour)));
        const Way from_tail = along_second(tail, subtours_.in_second_parent(tail).other_than(
                                                     subtours_.inner_neighbour(2 * subtour + 1)));
        rank_two(subtour, 0, back, from_head);
        rank_two(subtour, 2, onward, from_tail);
      }
      back = {onward.length, tail, 2 * subtour + 1};
    }
  }

  template <class Way>
  void rank_two(int subtour, int slot, const Way& one, const Way& other) {
    const int swapped = other.beats(one);
    exits_[subtour][slot + swapped] = one.end;
    exits_[subtour][slot + 1 - swapped] = other.end;
  }

  /// Counts wins instead of sorting, since the branches of a sort cannot be predicted.
  template <class Way>
  static Exits ranked(const std::array<Way, 4>& ways) {
    const auto& [p, q, r, s] = ways;
    const int pq = p.beats(q);
    const int pr = p.beats(r);
    const int ps = p.beats(s);
    const int qr = q.beats(r);
    const int qs = q.beats(s);
    const int rs = r.beats(s);
    Exits exits{};
    exits[3 - pq - pr - ps] = p.end;
    exits[2 + pq - qr - qs] = q.end;
    exits[1 + pr + qr - rs] = r.end;
    exits[ps + qs + rs] = s.end;
    return exits;
  }

  template <class P, class G>
  int next_end(int from, const P& problem, G& rng) {
    const Exits& exits = exits_[from / 2];
    const unsigned own_slots = subtours_.is_single(from / 2) ? 15 : 3U << (2 * (from & 1));
    const auto open = [&](int slot) {
      return static_cast<unsigned>(unused_.has(exits[slot] >> 1)) << slot;
    };
    const unsigned choices = (open(0) | open(1) | open(2) | open(3)) & own_slots;
    if (choices != 0) return exits[std::countr_zero(choices)];
    return dead_end_ == DeadEnd::random ? random_end(rng) : nearest_end(from, problem, rng);
  }

  DeadEnd dead_end_ = DeadEnd::random;
  Buffer<Exits> exits_;
};

}  // namespace detail

/// Subtour Preservation Crossover (Soak, Lee and Byun, 2007). Each child keeps every subtour.
/// From the end of one it follows the shortest parent's edge to an unused one, or else jumps to a
/// random end. O(n) a child. Parents that are the same cycle are reseeded with `Search`.
template <class Search = TwoOpt>
class Spx : public Reseeding<detail::SpxJoin, Search>, public detail::Own<Spx<Search>> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "spx";

  Spx() = default;
  /// With this way out of a dead end.
  explicit Spx(DeadEnd dead_end) : Spx(Search{}, dead_end) {}
  /// With this search for reseeding, and this way out of a dead end.
  explicit Spx(Search reseeding, DeadEnd dead_end = DeadEnd::random)
      : Reseeding<detail::SpxJoin, Search>(detail::SpxJoin(dead_end), std::move(reseeding)) {}

  /// One child that begins at `start`, the end of a subtour. It never reseeds.
  template <Tour A, Tour B, MutableTour T, Problem P, Generator G>
  void apply(const A& a, const B& b, T&& child, City start, const P& problem, G& rng) {
    this->inner().apply(a, b, child, start, problem, rng);
  }

  /// The same operator with another search for reseeding, or `None`.
  template <class Other>
  [[nodiscard]] Spx<Other> reseeding(Other search) const {
    return Spx<Other>(std::move(search), this->inner().dead_end());
  }
};

/// Without a search, SPX reseeds with `TwoOpt`.
Spx(DeadEnd) -> Spx<>;

}  // namespace subtour

#include "subtour/detail/host/end.inc"
