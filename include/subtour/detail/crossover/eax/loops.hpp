#pragma once

#include <algorithm>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/disjoint_sets.hpp"
#include "subtour/detail/tour/tour_editor.hpp"

namespace subtour::detail {

/// The loops that an E-set leaves. Its removed edges cut A into segments, and its added edges join
/// those, so loops are found without walking their cities.
class Loops {
 public:
  void reserve(int n) {
    for (auto* list : {&cuts_, &next_segment_, &sizes_, &roots_}) list->reserve(n);
    segment_ending_at_.resize(n);
    sets_.reserve(n);
    sorter_.reserve(n);
  }

  void assign(const LinkedTour& a, std::span<const Edge> removed, std::span<const Edge> added) {
    a_ = &a;
    cuts_.clear();
    for (const Edge edge : removed) cuts_.push_back(cut_of(a.position(edge.a), a.position(edge.b)));
    sorter_.sort(cuts_, a.size());
    const int segments = size_of(cuts_);
    sets_.reset(segments);
    sizes_.resize(segments);
    next_segment_.resize(segments);
    for (int index = 0; index < segments; ++index) {
      const Stretch segment = segment_of(cuts_, index, a.size());
      segment_ending_at_[a[segment.first]] = segment_ending_at_[a[cuts_[index]]] = index;
      sizes_[index] = segment.count;
      next_segment_[index] = index;
    }
    for (const Edge edge : added)
      unite(sets_.root(segment_ending_at_[edge.a]), sets_.root(segment_ending_at_[edge.b]));
    roots_.clear();
    for (int index = 0; index < segments; ++index) {
      if (sets_.root(index) == index) roots_.push_back(index);
    }
  }

  int count() const { return size_of(roots_); }
  int largest_size() const {
    int largest = 0;
    for (const int loop : roots_) largest = std::max(largest, sizes_[loop]);
    return largest;
  }
  int smallest() const {
    return *std::min_element(roots_.begin(), roots_.end(),
                             [&](int x, int y) { return sizes_[x] < sizes_[y]; });
  }

  /// Calls `visit` with stretches of A's array that together hold the loop's cities.
  template <class Visit>
  void for_each_run(int loop, const Visit& visit) const {
    int index = loop;
    do {
      const Stretch segment = segment_of(cuts_, index, a_->size());
      const int straight = std::min(segment.count, a_->size() - segment.first);
      visit(std::span<const City>(a_->begin() + segment.first, straight));
      if (straight < segment.count)
        visit(std::span<const City>(a_->begin(), segment.count - straight));
      index = next_segment_[index];
    } while (index != loop);
  }

  /// Makes `loop` part of the one that holds `city`.
  void join(int loop, City city) {
    unite(sets_.root(segment_at(cuts_, a_->position(city))), loop);
    roots_.erase_if([&](int root) { return root == loop; });
  }

 private:
  void unite(int kept, int absorbed) {
    if (!sets_.unite(kept, absorbed)) return;
    sizes_[kept] += sizes_[absorbed];
    std::swap(next_segment_[kept], next_segment_[absorbed]);
  }

  const LinkedTour* a_ = nullptr;
  Buffer<int> cuts_;
  Buffer<int> segment_ending_at_;
  Buffer<int> next_segment_;  // Each loop's segments form a ring.
  Buffer<int> sizes_;
  Buffer<int> roots_;
  DisjointSets sets_;
  CutSorter sorter_;
};

}  // namespace subtour::detail
