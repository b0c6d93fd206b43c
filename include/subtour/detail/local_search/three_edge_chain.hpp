#pragma once

#include <cstdint>
#include <limits>
#include <span>

#include "subtour/detail/local_search/chain_frame.hpp"

namespace subtour::detail {

/// A Lin-Kernighan chain whose every step exchanges up to three edges. The path's tail t1 stays.
/// From its head t2 a step adds (t2, t3), cuts (t3, t4), adds (t4, t5) and cuts (t5, t6), which
/// makes t6 the head. The chain ends at the first step that closes to a shorter tour; otherwise it
/// goes on with the step that leaves the most gain.
template <class P>
class ThreeEdgeChain : ChainFrame<P> {
  using Frame = ChainFrame<P>;
  using Frame::barred, Frame::between, Frame::lists_, Frame::path_, Frame::tour_, Frame::workspace_;
  using L = Length<P>;
  using Spot = TrialPath::Spot;

 public:
  using Frame::Frame;

  /// Tries both edges of a city, to at most `depth` steps. Returns the gain of the move made.
  L improve(City city, int depth) {
    t1_ = city;
    for (const bool forward : {true, false}) {
      t2_ = tour_.beside(t1_, forward);
      gain_ = between(t1_, t2_);
      if (!has_shorter_edge()) continue;
      path_.open(tour_, t1_, forward);
      magnitude_ = magnitude(gain_);
      for (int level = 0; level < depth; ++level) {
        const bool seems_to_close = find_step(level + 1 == depth);
        if (best_.kind == Kind::none) break;
        take_step();
        if (!seems_to_close || (MayChange<P> && !closes(gain_, t2_))) continue;
        path_.commit(workspace_, path_.reversal_count());
        return gain_ - between(t2_, t1_);
      }
    }
    return 0;
  }

 private:
  enum class Kind : std::uint8_t {
    none,
    two_edges,      // t4 lies toward the head, and the step ends there
    two_reversals,  // t4 lies toward the head, and so does t6
    swap_parts,     // t4 lies toward the tail, closing a loop, which opens after t5
    reverse_parts,  // the same loop opens before t5
  };
  struct Cut {
    City city, beyond;
    int position;
    bool forward;
  };
  struct Step {
    Kind kind = Kind::none;
    Cut first{};   // t3 and t4
    Cut second{};  // t5 and t6
    L gain{};
  };

  [[gnu::always_inline]] Cut cut_at(City city, int position, bool forward) const {
    return {city, tour_.beside(city, forward), position, forward};
  }

  [[gnu::always_inline]] bool closes(L gain, City head) const {
    const L closing = between(head, t1_);
    return is_gain(gain - closing, magnitude_ + magnitude(gain, closing));
  }

  /// Whether the head has a shorter edge than the one that is cut, outside the tour. In a good tour
  /// it seldom has, and then the path need not be opened.
  [[gnu::always_inline]] bool has_shorter_edge() const {
    const auto near = lists_.cities(t2_);
    const auto distances = lists_.distances(t2_);
    const Links in_tour = barred(t2_);
    for (std::size_t k = 0; k < near.size() && distances[k] < gain_; ++k) {
      if (!in_tour.has(near[k])) return true;
    }
    return false;
  }

  /// The places in t4's list of the cities that are worth trying as t5. They are collected first,
  /// since a branch on each could not be predicted.
  [[gnu::always_inline]] std::span<const int> promising(City t4, L gain) {
    const auto near = lists_.cities(t4);
    const auto distances = lists_.distances(t4);
    const Links in_tour = barred(t4);
    int* const places = path_.room_for_places();
    std::size_t count = 0;
    for (std::size_t k = 0; k < near.size() && distances[k] < gain; ++k) {
      places[count] = static_cast<int>(k);
      count += static_cast<std::size_t>(!in_tour.has(near[k])) &
               static_cast<std::size_t>(may_close_or_lead(near[k], gain - distances[k]));
    }
    return {places, count};
  }

  /// False if no step through t5 can close the chain, or leave more gain than the best so far.
  [[gnu::always_inline]] bool may_close_or_lead([[maybe_unused]] City t5,
                                                [[maybe_unused]] L gain) const {
    if constexpr (std::derived_from<P, ScreensMoves>) {
      return this->problem_.may_exceed(gain, t5, tour_.links(t5), best_.gain, t1_);
    } else {
      return true;
    }
  }

  /// Leaves the step in `best_`, and returns whether it closes.
  bool find_step(bool is_last) {
    best_.kind = Kind::none;
    // A last step that does not close is of no use.
    best_.gain = is_last ? std::numeric_limits<L>::max() : 0;
    const auto near = lists_.cities(t2_);
    const auto distances = lists_.distances(t2_);
    const Links in_tour = barred(t2_);
    for (int k = 0; k < lists_.width() && distances[k] < gain_; ++k) {
      const City t3 = near[k];
      if (in_tour.has(t3)) continue;
      const Spot spot = path_.find(t3);
      if (spot.position == 1 || t3 == t1_) continue;
      const L gain = gain_ - distances[k];
      if (!path_.is_cut(t3, !spot.forward) &&
          try_reversal(cut_at(t3, spot.position, !spot.forward), gain))
        return true;
      if (!path_.is_cut(t3, spot.forward) &&
          try_loop(cut_at(t3, spot.position, spot.forward), gain))
        return true;
    }
    return false;
  }

  bool try_reversal(const Cut& first, L gain) {
    const City t4 = first.beyond;
    gain += between(first.city, t4);
    if (closes(gain, t4)) {
      best_ = {Kind::two_edges, first, {}, gain};
      return true;
    }
    const auto near = lists_.cities(t4);
    const auto distances = lists_.distances(t4);
    for (const int k : promising(t4, gain)) {
      const City t5 = near[k];
      const Spot spot = TrialPath::reversed(path_.find(t5), {0, first.position - 1});
      if (spot.position == 1 || t5 == t1_) continue;
      if (try_end(Kind::two_reversals, first, t5, spot.position, !spot.forward,
                  gain - distances[k]))
        return true;
    }
    return false;
  }

  bool try_loop(const Cut& first, L gain) {
    const City t4 = first.beyond;
    gain += between(first.city, t4);
    const auto near = lists_.cities(t4);
    const auto distances = lists_.distances(t4);
    for (const int k : promising(t4, gain)) {
      const City t5 = near[k];
      const Spot spot = path_.find(t5);
      if (spot.position >= first.position) continue;
      const L left = gain - distances[k];
      if (try_end(Kind::swap_parts, first, t5, spot.position, spot.forward, left)) return true;
      if (try_end(Kind::reverse_parts, first, t5, spot.position, !spot.forward, left)) return true;
    }
    return false;
  }

  [[gnu::always_inline]] bool try_end(Kind kind, const Cut& first, City t5, int position,
                                      bool forward, L gain) {
    if (path_.is_cut(t5, forward)) return false;
    const Cut second = cut_at(t5, position, forward);
    gain += between(t5, second.beyond);
    const bool done = closes(gain, second.beyond);
    if (done || gain > best_.gain) best_ = {kind, first, second, gain};
    return done;
  }

  /// The gain of the best step by the present distances, which may be newer than the lists.
  L measured_gain() const {
    const L gain =
        gain_ - between(t2_, best_.first.city) + between(best_.first.city, best_.first.beyond);
    if (best_.kind == Kind::two_edges) return gain;
    return gain - between(best_.first.beyond, best_.second.city) +
           between(best_.second.city, best_.second.beyond);
  }

  void take_step() {
    if constexpr (MayChange<P>) best_.gain = measured_gain();
    const auto [t3, t4, at3, toward4] = best_.first;
    const auto [t5, t6, at5, toward6] = best_.second;
    if (best_.kind == Kind::swap_parts) {
      path_.reverse({0, at5}, {t1_, t2_, t5, t6});
      path_.reverse({at5 + 1, at3}, {t2_, t6, t3, t4});
      path_.reverse({0, at3}, {t1_, t5, t6, t4});
    } else if (best_.kind == Kind::reverse_parts) {
      path_.reverse({0, at5 - 1}, {t1_, t2_, t6, t5});
      path_.reverse({at5, at3}, {t2_, t5, t3, t4});
    } else {
      path_.reverse({0, at3 - 1}, {t1_, t2_, t4, t3});
      if (best_.kind == Kind::two_reversals) path_.reverse({0, at5 - 1}, {t1_, t4, t6, t5});
    }
    path_.cut(t3, toward4);
    if (best_.kind != Kind::two_edges) path_.cut(t5, toward6);
    t2_ = best_.kind == Kind::two_edges ? t4 : t6;
    gain_ = best_.gain;
    magnitude_ += magnitude(gain_);
  }

  City t1_ = 0;
  City t2_ = 0;
  L gain_{};  // Removed less added, with the path still open.
  L magnitude_{};
  Step best_;
};

}  // namespace subtour::detail
