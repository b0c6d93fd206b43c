#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/local_search/chain_frame.hpp"
#include "subtour/detail/local_search/queue_search.hpp"

namespace subtour {

namespace detail {

/// One of Mak and Morton's chains: 2-opt moves at either end of the opened tour.
template <class P>
class TwoEndedChain : ChainFrame<P> {
  using Frame = ChainFrame<P>;
  using Frame::barred, Frame::between, Frame::lists_, Frame::path_, Frame::tour_, Frame::workspace_;
  using L = Length<P>;

 public:
  using Frame::Frame;

  /// Removes the edge from `city` in one direction, and tries first moves from the best down.
  L improve(City city, bool forward) {
    const City head = path_.open(tour_, city, forward);
    const L removed = between(city, head);
    for (Move first;;) {
      path_.rewind();
      ends_ = {head, city};
      gain_ = removed;
      best_gain_ = 0;
      first = best_move(first);
      if (first.rank < 0) return 0;
      const int depth = follow(first);
      if (depth == 0) continue;
      path_.commit(workspace_, depth);
      return best_gain_;
    }
  }

 private:
  static constexpr int max_depth = 50;

  /// Joins an end to `joined` and cuts the edge from there to `freed`, the new end.
  struct Move {
    int rank = -1;  // Its place in the order of search, which breaks ties.
    int end = 0;
    City joined = 0;
    City freed = 0;
    int position = 0;
    bool forward = false;
    L value{};

    bool is_worse_than(const Move& other) const {
      return value < other.value || (value == other.value && rank > other.rank);
    }
  };

  /// The best allowed move; if `limit` is a move, the best of those worse than it.
  Move best_move(const Move& limit) const {
    Move best;
    for (const int end : {0, 1}) {
      const City city = ends_[end];
      const auto near = lists_.cities(city);
      const auto distances = lists_.distances(city);
      const Links in_tour = barred(city);
      for (int k = 0; k < lists_.width() && gain_ - distances[k] > best_gain_; ++k) {
        if (near[k] == ends_[1 - end] || in_tour.has(near[k])) continue;
        const auto spot = path_.find(near[k]);
        const bool forward = spot.forward == (end == 1);
        if (spot.position == (end == 0 ? 1 : path_.last_position() - 1) ||
            path_.is_cut(near[k], forward))
          continue;
        const City freed = tour_.beside(near[k], forward);
        const Move move{end * lists_.width() + k,
                        end,
                        near[k],
                        freed,
                        spot.position,
                        forward,
                        between(near[k], freed) - distances[k]};
        if ((limit.rank < 0 || move.is_worse_than(limit)) &&
            (best.rank < 0 || best.is_worse_than(move)))
          best = move;
      }
    }
    return best;
  }

  /// Goes on greedily, and returns the depth at which closing the path gains most, or 0.
  int follow(Move move) {
    int best_depth = 0;
    L size = magnitude(gain_);
    for (int depth = 1; depth <= max_depth && move.rank >= 0; ++depth, move = best_move({})) {
      const Segment part = move.end == 0 ? Segment{0, move.position - 1}
                                         : Segment{move.position + 1, path_.last_position()};
      path_.reverse(part, {ends_[1 - move.end], ends_[move.end], move.freed, move.joined});
      path_.cut(move.joined, move.forward);
      // The lists may be older than the distances.
      if constexpr (MayChange<P>)
        move.value = between(move.joined, move.freed) - between(ends_[move.end], move.joined);
      ends_[move.end] = move.freed;
      gain_ += move.value;
      size += magnitude(gain_);
      const L closed = gain_ - between(ends_[0], ends_[1]);
      if (closed > best_gain_ && is_gain(closed, size)) {
        best_gain_ = closed;
        best_depth = depth;
      }
    }
    return best_depth;
  }

  std::array<City, 2> ends_{};
  L gain_{};
  L best_gain_{};
};

}  // namespace detail

/// Modified Lin-Kernighan, a reconstruction after Mak and Morton (1993): opens the tour and makes
/// up to 50 greedy 2-opt moves at either end of the path, then keeps the best prefix. Only the
/// first move backtracks.
class Mlk : public detail::QueueSearch<Mlk> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "mlk";

  Mlk() : Mlk(Neighbourhood{.count = 6}) {}
  /// With these neighbour lists in place of the default ones.
  explicit Mlk(Neighbourhood neighbourhood) : QueueSearch(neighbourhood) {}

 private:
  friend QueueSearch;
  static constexpr bool ends_with_clean_pass = true;

  void prepare(int n) { path_.reserve(n); }

  template <class P>
  Length<P> improve_at(City city, detail::Workspace& workspace,
                       const NeighbourLists<Length<P>>& lists, const P& problem) {
    detail::TwoEndedChain<P> chain(path_, workspace, lists, problem);
    const Length<P> gain = chain.improve(city, true);
    return gain > 0 ? gain : chain.improve(city, false);
  }

  detail::Scratch<detail::TrialPath> path_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
