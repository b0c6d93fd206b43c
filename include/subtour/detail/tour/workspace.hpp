#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/tour/working_tour.hpp"

namespace subtour::detail {

/// A tour under search, the queue of cities whose edges have changed, and a journal for undoing.
class Workspace {
 public:
  /// No single move makes more exchanges than this.
  static constexpr int longest_move = 512;

  [[gnu::noinline]] void reserve(int n) {
    tour_.reserve(n);
    queue_.reserve(n);
    waiting_.reserve(n);
  }
  void reserve_journal() { journal_.reserve(journal_limit + longest_move); }

  template <class View>
  [[gnu::noinline]] void load(const View& tour) {
    tour_.load(tour);
    queue_.resize(tour.size());
    waiting_.assign(tour.size(), Waiting::no);
    head_ = count_ = 0;
    journal_.clear();
    journaling_ = false;
  }

  template <class View>
  [[gnu::noinline]] void store(const View& tour) {
    tour_.store(tour);
  }

  const WorkingTour& tour() const { return tour_; }

  // These two empty the queue, and cannot be undone.

  void insert(City city, City after_city) {
    clear_queue();
    tour_.insert(city, after_city);
    waiting_.resize(std::max<std::size_t>(waiting_.size(), city + 1));
    queue_.resize_for_overwrite(tour_.size());
    head_ = 0;
  }

  void erase(City city) {
    clear_queue();
    tour_.erase(city);
    head_ = 0;
  }

  void enqueue(City city) {
    if (waiting_[city] == Waiting::yes) return;
    waiting_[city] = Waiting::yes;
    queue_[wrapped(head_ + count_++, tour_.size())] = city;
  }

  /// A full journal ends a descent early, so that it never has to grow.
  bool has_work() const { return count_ > 0 && size_of(journal_) < journal_limit; }

  bool has_queued() const { return count_ > 0; }

  City dequeue() {
    const City city = queue_[head_];
    head_ = after(head_, tour_.size());
    --count_;
    waiting_[city] = Waiting::no;
    return city;
  }

  void clear_queue() {
    while (count_ > 0) dequeue();
  }

  /// Makes an exchange and queues its four cities.
  void apply(const Exchange& exchange) {
    tour_.apply(exchange);
    if (journaling_) journal_.push_back(exchange);
    for (const City city : {exchange.before, exchange.first, exchange.last, exchange.after})
      enqueue(city);
  }

  /// Marks the tour that `undo` returns to.
  [[gnu::noinline]] void mark() {
    clear_queue();
    journal_.clear();
    journaling_ = true;
  }

  /// For marks within that one. Returns whether the journal was being kept.
  bool keep_journal(bool keeps) {
    if (!keeps) journal_.clear();
    return std::exchange(journaling_, keeps);
  }
  std::span<const Exchange> journal() const { return journal_; }
  int journal_size() const { return size_of(journal_); }

  /// Leaves the first `kept` exchanges of the journal.
  [[gnu::noinline]] void undo(int kept = 0) {
    for (; size_of(journal_) > kept; journal_.pop_back()) {
      const auto [before, first, last, after] = journal_.back();
      tour_.apply({before, last, first, after});
    }
  }

 private:
  static constexpr int journal_limit = 1 << 14;
  enum class Waiting : std::uint8_t { no, yes };

  WorkingTour tour_;
  Buffer<City> queue_;
  Buffer<Waiting> waiting_;
  int head_ = 0;
  int count_ = 0;
  Buffer<Exchange> journal_;
  bool journaling_ = false;
};

}  // namespace subtour::detail
