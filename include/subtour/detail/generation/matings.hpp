#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "subtour/core/error.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour::detail {

/// Who mates with whom in a generation, and which of its offspring are their children.
class Matings {
 public:
  explicit Matings(int children_each) : children_each_(children_each) {}

  /// Plans for `offspring` children, of which only the first `affordable` are made. Returns the
  /// parents' indices, for a selection to fill.
  std::span<std::size_t> plan(int offspring, int affordable, std::size_t parents_each) {
    parents_each_ = parents_each;
    offspring_ = offspring;
    affordable_ = affordable;
    chosen_.assign(parents_each_ * needed_for(offspring), 0);
    return chosen_;
  }

  void check(std::size_t members) const {
    for (const std::size_t member : chosen_) {
      if (member >= members)
        refuse("the selection chose member ", member, " of a population of ", members);
    }
  }

  int offspring() const { return offspring_; }
  int affordable() const { return affordable_; }
  int count() const { return needed_for(affordable_); }

  std::span<const std::size_t> parents(int mating) const {
    return {&chosen_[parents_each_ * mating], parents_each_};
  }
  /// A mating's children take its parents in turn as their own.
  std::size_t parent(int mating, int child) const {
    return parents(mating)[static_cast<unsigned>(child) % static_cast<unsigned>(parents_each_)];
  }
  int first_child(int mating) const { return mating * children_each_; }
  /// The last mating may have fewer than the others.
  int children(int mating) const {
    return std::min(children_each_, affordable_ - first_child(mating));
  }

 private:
  int needed_for(int children) const { return (children - 1) / children_each_ + 1; }

  int children_each_;
  std::size_t parents_each_ = 2;
  int offspring_ = 0;
  int affordable_ = 0;
  Buffer<std::size_t> chosen_;
};

}  // namespace subtour::detail
