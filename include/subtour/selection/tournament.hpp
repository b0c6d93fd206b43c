#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/detail/selection/frame.hpp"

namespace subtour {

/// Each parent is the best of `size` members drawn with replacement. O(size) a parent.
class Tournament : public detail::SelectionFrame<Tournament> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "tournament";

  Tournament() = default;
  /// With this many members in each tournament.
  explicit Tournament(int size) : size_(detail::checked_at_least(size, 1, "a tournament's size")) {}

  void list_parameters(detail::Parameters& list) const { list.add(size_); }

 private:
  friend SelectionFrame;

  template <class Costs, class Chosen, class G>
  void select(Costs costs, int count, const Chosen& chosen, G& rng) const {
    for (int place = 0; place < chosen.size(); ++place) {
      int winner = random_below(rng, count);
      for (int round = 1; round < size_; ++round) {
        const int rival = random_below(rng, count);
        winner = costs[rival] < costs[winner] ? rival : winner;
      }
      chosen.set(place, winner);
    }
  }

  int size_ = 2;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
