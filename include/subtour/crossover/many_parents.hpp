#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/operator/names.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

/// A crossover of any number of parents, from a function `op(parents, children, problem, rng)`. In
/// a GA the selection chooses that many in a row for each mating. `parents[i]` is then a tour, and
/// `parents.member(i)` its `Individual`.
template <class Op>
class ManyParents : public detail::TakesManyParents, public detail::Own<ManyParents<Op>> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "many-parents";

  /// For matings of `count` parents.
  ManyParents(int count, Op op) : count_(count), op_(std::move(op)) {
    if (count < 1 || count > most)
      detail::refuse("the number of parents must be between 1 and ", most, ", not ", count);
  }

  /// The parents of a mating.
  int count() const { return count_; }

  /// Fills each of the children.
  template <std::ranges::sized_range Parents, Children C, Problem P, Generator G>
    requires std::invocable<Op&, const Parents&, C&, const P&, G&>
  void operator()(const Parents& parents, C&& children, const P& problem, G& rng) {
    if (detail::size_of(parents) != count_)
      detail::refuse("the crossover takes ", count_, " parents, not ", detail::size_of(parents));
    static_cast<void>(op_(parents, children, problem, rng));
  }

  void name_parts(detail::FullName& full) const { full.add_parts(op_); }
  void list_parameters(detail::Parameters& list) const { list.add(count_, op_); }

 private:
  static constexpr int most = 10'000;

  int count_;
  Op op_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
