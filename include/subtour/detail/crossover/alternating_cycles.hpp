#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <span>

#include "subtour/detail/crossover/partition.hpp"

namespace subtour::detail {

/// Splits the unshared edges of two parents into small cycles that take an edge of each in turn.
/// A single city is two ends, its twins. The second parent may pass them forwards or backwards,
/// and GPX2 chooses that city by city: the direction with the smaller cycle wins.
class AlternatingCycles {
 public:
  [[gnu::noinline]] void reserve(int n) {
    const std::size_t ends = std::size_t{2} * n;
    for (auto* list : {&cycle_of_, &open_}) list->reserve(ends);
    seen_.reserve(ends);
    for (Traced& traced : traced_) {
      traced.ends.reserve(ends);
      traced.starts.reserve(n + 1);
    }
    passage_.reserve(n);
  }

  void find(const Partition& parts) {
    parts_ = &parts;
    open_.resize(parts.ends());
    view(open_).set_identity();
    cycle_of_.assign(parts.ends(), -1);
    seen_.assign(parts.ends(), -1);
    passage_.resize(parts.ends() / 2);
    for (int end = 0; end < parts.ends(); end += 2)
      passage_[end / 2] = parts.is_single(end) ? Passage::undecided : Passage::forwards;
    mark_ = 0;
    for (int round = 1; !open_.empty(); ++round) {
      const Smallest forwards = trace(Passage::forwards);
      if (round == most_rounds) return take(Passage::forwards, parts.ends());
      const Smallest backwards = trace(Passage::backwards);
      if (backwards < forwards) {
        take(Passage::backwards, forwards.size);
      } else {
        take(Passage::forwards, backwards.size);
      }
      open_.erase_if([&](int end) { return cycle_of_[end] >= 0; });
    }
  }

  /// A cycle is known by one of its ends.
  std::span<int> cycle_of() { return cycle_of_; }

  /// The twin that has the second parent's edge of this end of the partition, and the other way
  /// round.
  int twin_for(int end, bool is_backwards = false) const {
    const Passage passage = passage_[end / 2];
    return end ^ static_cast<int>(passage == Passage::undecided ? is_backwards
                                                                : passage == Passage::backwards);
  }

  int in_second(int end, bool is_backwards = false) const {
    return twin_for(parts_->in_second(twin_for(end, is_backwards)), is_backwards);
  }

 private:
  static constexpr int most_rounds = 1000;

  enum class Passage : std::uint8_t { forwards, backwards, undecided };

  struct Traced {
    Buffer<int> ends;
    Buffer<int> starts;

    std::span<const int> operator[](int cycle) const {
      return {ends.data() + starts[cycle], ends.data() + starts[cycle + 1]};
    }
  };

  struct Smallest {
    int size = std::numeric_limits<int>::max();
    /// The ends whose subtour leads to another cycle.
    int portals = 0;

    bool operator<(const Smallest& other) const {
      return size != other.size ? size < other.size : portals < other.portals;
    }
  };

  /// The cycles of the open ends, if all undecided twins are passed in one direction.
  Smallest trace(Passage passage) {
    auto& [ends, starts] = traced_[static_cast<int>(passage)];
    ends.clear();
    starts.assign(1, 0);
    const std::int64_t first_mark = mark_;
    Smallest smallest;
    for (const int start : open_) {
      if (seen_[start] >= first_mark) continue;
      for (int end = start; seen_[end] != mark_;) {
        const int next = parts_->in_first(end);
        seen_[end] = seen_[next] = mark_;
        ends.append(std::array{end, next});
        end = in_second(next, passage == Passage::backwards);
      }
      Smallest own{size_of(ends) - starts.back()};
      for (int place = starts.back(); place < size_of(ends) && own.size <= smallest.size; ++place)
        own.portals += static_cast<int>(seen_[ends[place] ^ 1] != mark_);
      if (own < smallest) smallest = own;
      starts.push_back(size_of(ends));
      ++mark_;
    }
    return smallest;
  }

  void take(Passage passage, int most_ends) {
    const Traced& traced = traced_[static_cast<int>(passage)];
    for (int cycle = 0; cycle + 1 < size_of(traced.starts); ++cycle) {
      if (size_of(traced[cycle]) > most_ends) continue;
      for (const int end : traced[cycle]) {
        cycle_of_[end] = traced[cycle][0];
        if (passage_[end / 2] == Passage::undecided) passage_[end / 2] = passage;
      }
    }
  }

  const Partition* parts_ = nullptr;
  Buffer<int> cycle_of_;
  Buffer<int> open_;
  Buffer<Passage> passage_;
  std::array<Traced, 2> traced_;
  /// For each end, the mark of the last cycle that was traced through it.
  Buffer<std::int64_t> seen_;
  std::int64_t mark_ = 0;
};

}  // namespace subtour::detail
