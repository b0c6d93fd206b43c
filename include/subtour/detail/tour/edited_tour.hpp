#pragma once

#include <algorithm>
#include <span>

#include "subtour/core/edit.hpp"
#include "subtour/detail/tour/tour_editor.hpp"
#include "subtour/detail/tour/workspace.hpp"

namespace subtour::detail {

/// Lets a local search work on the children of one parent, each given and returned as an edit. The
/// parent is loaded once, and a child then costs only the edges that change.
class EditedTour {
 public:
  void load(const LinkedTour& parent) {
    parent_ = &parent;
    workspace_.reserve(parent.size());
    workspace_.load(view(parent));
    added_at_.resize(parent.size());
  }

  /// Turns the parent into a child, and queues the cities whose edges that changes.
  Workspace& apply(std::span<const Edge> removed, std::span<const Edge> added) {
    workspace_.mark();
    if (removed.empty()) return workspace_;
    cuts_.clear();
    for (const auto [a, b] : added) added_at_[a] = added_at_[b] = {};
    for (const auto [a, b] : removed) {
      if (!parent_->has_edge(a, b)) refuse_edit();
      cuts_.push_back(cut_of(parent_->position(a), parent_->position(b)));
      added_at_[a] = added_at_[b] = {};
    }
    detail::sort(cuts_);
    if (std::adjacent_find(cuts_.begin(), cuts_.end()) != cuts_.end()) refuse_edit();
    for (const auto [a, b] : added) {
      added_at_[a].replace(no_city, b);
      added_at_[b].replace(no_city, a);
    }
    line_up_segments();
    workspace_.clear_queue();
    for (const auto [a, b] : added) {
      workspace_.enqueue(a);
      workspace_.enqueue(b);
    }
    return workspace_;
  }

  /// The child as it is now, without its gain. The workspace goes back to the parent.
  template <class L>
  Edit<L> take() {
    const std::size_t room =
        std::min<std::size_t>(8 * workspace_.journal().size(), std::size_t{2} * parent_->size());
    for (auto* list : {&removed_, &added_}) list->resize_for_overwrite(room);
    workspace_.clear_queue();
    for (const Exchange& made : workspace_.journal()) {
      for (const City city : {made.before, made.first, made.last, made.after})
        workspace_.enqueue(city);
    }
    EditWriter edit{removed_.data(), added_.data()};
    while (workspace_.has_queued()) {
      const City city = workspace_.dequeue();
      edit.compare_at(city, TourEditor::links(*parent_)[city], workspace_.tour().links(city));
    }
    workspace_.undo();
    return {{removed_.data(), edit.removed}, {added_.data(), edit.added}};
  }

 private:
  /// Brings the segments between the cuts into the child's order, by up to two reversals each.
  void line_up_segments() {
    const WorkingTour& tour = workspace_.tour();
    const int n = parent_->size();
    City tail = (*parent_)[cuts_[0]];
    City beyond = parent_->next(tail);
    for (int left = size_of(cuts_) - 1; left > 0; --left) {
      const City entry = take_added(tail);
      const int index = segment_at(cuts_, parent_->position(entry));
      const Stretch segment = segment_of(cuts_, index, n);
      const bool is_reversed = entry != (*parent_)[segment.first];
      const City exit = (*parent_)[is_reversed ? segment.first : cuts_[index]];
      if (index == 0 || (is_reversed && entry != (*parent_)[cuts_[index]])) refuse_edit();

      const auto is_forward = [&] { return tour.next(tail) == beyond; };
      const City inner = is_reversed ? parent_->previous(entry) : parent_->next(entry);
      if (beyond != entry && entry != exit && tour.beside(entry, is_forward()) == inner) {
        const bool forward = is_forward();
        workspace_.apply({tour.beside(entry, !forward), entry, exit, tour.beside(exit, forward)});
      }
      if (beyond != entry)
        workspace_.apply({tail, beyond, entry, tour.beside(entry, is_forward())});
      beyond = tour.beside(exit, tour.next(tail) == entry);
      tail = exit;
    }
    if (take_added(tail) != beyond) refuse_edit();
  }

  /// Uses up an added edge of a city, and returns its other end.
  City take_added(City city) {
    const City other = added_at_[city].take();
    if (other == no_city || !added_at_[other].has(city)) refuse_edit();

    added_at_[other].replace(city, no_city);
    return other;
  }

  const LinkedTour* parent_ = nullptr;
  Workspace workspace_;
  Buffer<int> cuts_;

  Buffer<Links> added_at_;
  Buffer<Edge> removed_;
  Buffer<Edge> added_;
};

}  // namespace subtour::detail
