#pragma once

#include <cstdint>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/tour/workspace.hpp"

namespace subtour::detail {

/// The tour, opened at one edge, under reversals that are only imagined. Most chains of a
/// Lin-Kernighan search fail, and this way they never touch the tour. Finding a city costs one
/// step for each reversal so far.
class TrialPath {
 public:
  /// Where a city is on the path, and whether rising positions follow the tour's `next` there.
  struct Spot {
    int position;
    bool forward;
  };

  [[gnu::noinline]] void reserve(int n) {
    if (size_of(cut_) < n) cut_.resize(n);
    places_.resize_for_overwrite(n);
    reversals_.reserve(Workspace::longest_move);
    exchanges_.reserve(Workspace::longest_move);
    cut_cities_.reserve(std::size_t{2} * Workspace::longest_move + 2);
  }

  /// Removes the edge from `tail` in the given direction. Returns the city beyond it, the head,
  /// which has position 0; the tail has n - 1.
  City open(const WorkingTour& tour, City tail, bool forward) {
    const City head = tour.beside(tail, forward);
    tour_ = &tour;
    forward_ = forward;
    origin_ = tour.position(head);
    rewind_cuts(0);
    cut(tail, forward);
    rewind();
    return head;
  }

  /// Back to the path as it was opened.
  void rewind() {
    rewind_cuts(2);
    reversals_.clear();
    exchanges_.clear();
  }

  /// Scratch for a chain: a number for each place of a neighbour list.
  int* room_for_places() { return places_.data(); }

  int last_position() const { return tour_->size() - 1; }
  int reversal_count() const { return size_of(reversals_); }

  [[gnu::always_inline]] Spot find(City city) const {
    const int offset = (tour_->position(city) - origin_) * (2 * static_cast<int>(forward_) - 1);
    Spot spot{offset + (offset < 0 ? tour_->size() : 0), forward_};
    for (const Segment reversal : reversals_) spot = reversed(spot, reversal);
    return spot;
  }

  static Spot reversed(Spot spot, Segment reversal) {
    const bool inside = static_cast<unsigned>(spot.position - reversal.first) <=
                        static_cast<unsigned>(reversal.last - reversal.first);
    const int shift = reversal.first + reversal.last - 2 * spot.position;
    return {spot.position + (shift & -static_cast<int>(inside)), spot.forward != inside};
  }

  /// Whether the tour's edge from `city` in this direction is out. Any edge that the path has in
  /// its place was added, and so must stay.
  bool is_cut(City city, bool forward) const {
    return (static_cast<int>(cut_[city]) & side(forward)) != 0;
  }

  void cut(City city, bool forward) {
    mark(city, forward);
    mark(tour_->beside(city, forward), !forward);
  }

  /// `exchange` names the cities at the ends of `positions` and just outside them.
  void reverse(Segment positions, const Exchange& exchange) {
    reversals_.push_back(positions);
    exchanges_.push_back(exchange);
  }

  /// Makes the first `count` reversals real.
  void commit(Workspace& workspace, int count) const {
    for (int index = 0; index < count; ++index) workspace.apply(exchanges_[index]);
  }

 private:
  enum class Sides : std::uint8_t {};

  static int side(bool forward) { return 1 + static_cast<int>(forward); }

  void mark(City city, bool forward) {
    cut_cities_.push_back({city, cut_[city]});
    cut_[city] = static_cast<Sides>(static_cast<int>(cut_[city]) | side(forward));
  }

  void rewind_cuts(int kept) {
    for (; size_of(cut_cities_) > kept; cut_cities_.pop_back())
      cut_[cut_cities_.back().city] = cut_cities_.back().earlier;
  }

  struct Mark {
    City city;
    Sides earlier;
  };

  const WorkingTour* tour_ = nullptr;
  bool forward_ = true;
  int origin_ = 0;
  Buffer<Segment> reversals_;
  Buffer<Exchange> exchanges_;
  Buffer<Sides> cut_;
  Buffer<int> places_;
  Buffer<Mark> cut_cities_;
};

}  // namespace subtour::detail
