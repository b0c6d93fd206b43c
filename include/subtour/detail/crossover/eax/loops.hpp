#pragma once

#include <algorithm>
#include <span>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/crossover/eax/ab_cycles.hpp"
#include "subtour/detail/tour/tour_editor.hpp"

namespace subtour::detail {

/// The loops that an E-set leaves. Its removed edges cut A into segments, and its added edges join
/// those, so loops are found without walking their cities. Segment s has the ends 2s and 2s + 1.
class Loops {
 public:
  void reserve(int n) {
    for (auto* list : {&unsorted_, &cuts_, &ranks_}) list->reserve(n);
    loops_.reserve(n);
    segments_.reserve(n);
    joined_to_.reserve(std::size_t{2} * n);
    rank_at_.resize(n);
    sorter_.reserve(n);
  }

  /// `removed` has the edges of A in the cycles of the E-set, in their order.
  void assign(const LinkedTour& a, std::span<const Edge> removed, const AbCycles& cycles,
              std::span<const int> e_set) {
    a_ = &a;
    sort_cuts(removed);
    joined_to_.resize_for_overwrite(2 * removed.size());
    int first = 0;
    for (const int cycle : e_set) {
      const int edges = size_of(cycles[cycle]) / 2;
      join_ends(removed, first, first + edges);
      first += edges;
    }
    segments_.assign(removed.size(), {});
    loops_.clear();
    for (int segment = 0, left = a.size(); left > 0; ++segment) {
      if (segments_[segment].loop < 0) left -= follow_loop(segment);
    }
  }

  int count() const { return size_of(loops_); }
  int size(int loop) const { return loops_[loop].size; }

  int largest_size() const {
    int largest = 0;
    for (const Loop loop : loops_) largest = std::max(largest, loop.size);
    return largest;
  }

  int smallest() const {
    int least = 0;
    for (int loop = 1; loop < count(); ++loop) least = size(loop) < size(least) ? loop : least;
    return least;
  }

  /// Calls `visit(first, end)` with ranges of A's positions that together hold the loop's cities.
  template <class Visit>
  void for_each_run(int loop, const Visit& visit) const {
    int index = loops_[loop].first;
    do {
      if (index == 0) visit(cuts_.back() + 1, a_->size());
      visit(index == 0 ? 0 : cuts_[index - 1] + 1, cuts_[index] + 1);
      index = segments_[index].next;
    } while (index != loops_[loop].first);
  }

  /// Makes `loop` part of the one that holds `city`. That renumbers the loops.
  void join(int loop, City city) {
    const int kept = segments_[segment_at(cuts_, a_->position(city))].loop;
    const int first = loops_[loop].first;
    for (int index = first; segments_[index].loop != kept; index = segments_[index].next)
      segments_[index].loop = kept;
    std::swap(segments_[kept].next, segments_[first].next);
    std::ranges::find(loops_, kept, &Loop::first)->size += size(loop);
    loops_[loop] = loops_.back();
    loops_.pop_back();
  }

 private:
  /// Up to here counting is faster than sorting, whose branches cannot be predicted.
  static constexpr int few_cuts = 16;

  struct Loop {
    int first, size;
  };

  struct Segment {
    /// The first segment of its loop, and the next one in a ring.
    int loop = -1, next = 0;
  };

  void sort_cuts(std::span<const Edge> removed) {
    const int count = size_of(removed);
    for (auto* list : {&unsorted_, &cuts_, &ranks_}) list->resize_for_overwrite(count);
    for (int edge = 0; edge < count; ++edge)
      unsorted_[edge] = cut_of(a_->position(removed[edge].a), a_->position(removed[edge].b));
    if (count > few_cuts) return sort_many_cuts();
    for (int edge = 0; edge < count; ++edge) {
      int rank = 0;
      for (const int cut : unsorted_) rank += static_cast<int>(cut < unsorted_[edge]);
      cuts_[ranks_[edge] = rank] = unsorted_[edge];
    }
  }

  void sort_many_cuts() {
    cuts_ = unsorted_;
    sorter_.sort(cuts_, a_->size());
    for (int rank = 0; rank < size_of(cuts_); ++rank) rank_at_[cuts_[rank]] = rank;
    for (int edge = 0; edge < size_of(cuts_); ++edge) ranks_[edge] = rank_at_[unsorted_[edge]];
  }

  /// In a cycle, an added edge leads from each removed one to the next.
  void join_ends(std::span<const Edge> removed, int first, int end) {
    const auto end_at = [&](int edge, City city) {
      const int number =
          2 * ranks_[edge] + 1 + static_cast<int>(a_->position(city) != unsorted_[edge]);
      return wrapped(number, size_of(joined_to_));
    };
    int from = end_at(end - 1, removed[end - 1].b);
    for (int edge = first; edge < end; ++edge) {
      const int to = end_at(edge, removed[edge].a);
      joined_to_[from] = to;
      joined_to_[to] = from;
      from = end_at(edge, removed[edge].b);
    }
  }

  /// Returns its size.
  int follow_loop(int first) {
    int size = 0;
    int end = 2 * first;
    do {
      const int segment = end / 2;
      size += segment_of(cuts_, segment, a_->size()).count;
      end = joined_to_[end ^ 1];
      segments_[segment] = {first, end / 2};
    } while (end != 2 * first);
    loops_.push_back({first, size});
    return size;
  }

  const LinkedTour* a_ = nullptr;
  Buffer<int> unsorted_;
  Buffer<int> cuts_;
  /// Of each removed edge's cut.
  Buffer<int> ranks_;
  Buffer<int> rank_at_;
  Buffer<int> joined_to_;
  Buffer<Segment> segments_;
  Buffer<Loop> loops_;
  CutSorter sorter_;
};

}  // namespace subtour::detail
