#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "subtour/detail/run/any_member.hpp"
#include "subtour/engine/stop.hpp"

namespace subtour::detail {

/// A member without its tour.
using Score = Individual<std::nullptr_t, AnyLength>;

/// The figures of one population, or of several together.
struct Progress {
  std::int64_t generation = 0;
  std::int64_t evaluations = 0;
  int stage = 0;
  double mean_length = 0;
  /// Whether any tour has been finished.
  bool has_best = false;
  Score best{};
  /// The lowest costs of the last step, in the order of their evaluations.
  std::span<const Improvement> improvements{};
};

/// An `Evolver` with its types hidden: all that a run's loop, and what plugs into it, can use.
class AnyEvolver {
 public:
  /// The index of the best member so far.
  static constexpr int the_best = -1;

  virtual ~AnyEvolver() = default;

  virtual void step() = 0;
  /// Why its run would end here, the clock aside.
  virtual std::optional<Stop> stop() const = 0;
  virtual Progress progress() const = 0;
  /// 0 until the first population is complete.
  virtual int size() const = 0;
  virtual AnyMember member(int index, bool with_tour = true) const = 0;
  /// Puts a cycle whose cost is known in a member's place.
  virtual void replace(int index, AnyMember newcomer) = 0;

  /// Without the population, of which a copy would double the memory.
  virtual AnyState state() const = 0;
  virtual void restore(AnyState& state) = 0;
};

}  // namespace subtour::detail
