#pragma once

#include <span>

#include "subtour/core/edit.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"
#include "subtour/detail/tour/tour_editor.hpp"

namespace subtour::detail {

/// Makes one edit of many edits of a tour. It leaves out any that shares a city with an earlier
/// one, or that would split the tour after those.
template <class L>
class EditCombiner {
 public:
  [[gnu::noinline]] void reserve(int n) {
    for (auto* list : {&removed_, &added_}) list->reserve(n);
    is_taken_.reserve(n);
    parts_.reserve(n);
    cuts_.reserve(n);
    sorter_.reserve(n);
    ends_at_.resize(n);
    joined_to_.reserve(std::size_t{2} * n);
    undone_.reserve(std::size_t{2} * n);
  }

  void start(const LinkedTour& tour) {
    tour_ = &tour;
    is_taken_.assign(tour.size(), false);
    parts_.clear();
    removed_.clear();
    added_.clear();
  }

  void offer(const Edit<L>& edit) {
    for (const auto [a, b] : edit.removed) {
      if (is_taken_[a] || is_taken_[b]) return;
    }
    for (const auto [a, b] : edit.removed) is_taken_[a] = is_taken_[b] = true;
    parts_.push_back({size_of(edit.removed), edit.gain});
    removed_.append(edit.removed);
    added_.append(edit.added);
  }

  [[gnu::noinline]] Edit<L> combined() {
    number_ends();
    std::size_t kept = 0;
    std::size_t first = 0;
    L gain = 0;
    for (const Part part : parts_) {
      const std::size_t end = first + part.edges;
      const bool fits = try_joining({&added_[first], end - first});
      for (; fits && first < end; ++first, ++kept) {
        removed_[kept] = removed_[first];
        added_[kept] = added_[first];
      }
      gain += fits ? part.gain : 0;
      first = end;
    }
    return {{removed_.data(), kept}, {added_.data(), kept}, gain};
  }

 private:
  struct Part {
    int edges;
    L gain;
  };

  struct Joint {
    int end, earlier;
  };

  /// Segment s has the ends 2s and 2s + 1. A city that is a segment by itself has both.
  void number_ends() {
    const LinkedTour& tour = *tour_;
    sorter_.list_cuts(tour, removed_, cuts_);
    for (const auto [a, b] : removed_) ends_at_[a] = ends_at_[b] = {};
    const int ends = 2 * size_of(cuts_);
    joined_to_.resize(ends);
    for (int index = 0; index < size_of(cuts_); ++index) {
      const int tail = 2 * index + 1;
      const int head = after(tail, ends);
      ends_at_[tour[cuts_[index]]].replace(no_city, tail);
      ends_at_[tour.next(tour[cuts_[index]])].replace(no_city, head);
      joined_to_[tail] = head;
      joined_to_[head] = tail;
    }
  }

  bool try_joining(std::span<const Edge> added) {
    undone_.clear();
    for (const auto [a, b] : added) {
      const int one = ends_at_[a].take();
      const int other = ends_at_[b].take();
      undone_.push_back({one, std::exchange(joined_to_[one], other)});
      undone_.push_back({other, std::exchange(joined_to_[other], one)});
    }
    int segments = 1;
    for (int end = joined_to_[1]; end != 0; end = joined_to_[end ^ 1]) ++segments;
    if (segments == size_of(cuts_)) return true;
    for (const auto [end, earlier] : undone_) joined_to_[end] = earlier;
    return false;
  }

  const LinkedTour* tour_ = nullptr;
  Buffer<bool> is_taken_;
  Buffer<Part> parts_;
  Buffer<int> cuts_;
  CutSorter sorter_;
  Buffer<Links> ends_at_;
  Buffer<int> joined_to_;
  Buffer<Joint> undone_;
  Buffer<Edge> removed_;
  Buffer<Edge> added_;
};

}  // namespace subtour::detail
