#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "subtour/core/individual.hpp"
#include "subtour/core/tour.hpp"
#include "subtour/detail/core/shared.hpp"

namespace subtour {

namespace detail {

/// Puts a population into the caller's terms, when it is first asked for.
class PopulationSource {
 public:
  virtual std::size_t size() const = 0;
  virtual void show(Individual<std::vector<City>, double>* members) const = 0;

  /// The members, once they have been shown.
  Shared shown;

 protected:
  ~PopulationSource() = default;
};

}  // namespace detail

/// The population as an observer sees it: a range of `Individual`s with the caller's city numbers
/// and true lengths. It costs nothing unless it is looked at.
class PopulationView {
 public:
  /// A tour with its length and cost.
  using Member = Individual<std::vector<City>, double>;

  PopulationView() = default;
  /// For the library.
  explicit PopulationView(detail::PopulationSource& source) : source_(&source) {}

  /// The first member.
  const Member* begin() const { return empty() ? nullptr : members().data(); }
  /// Past the last member.
  const Member* end() const { return begin() + size(); }
  /// The number of members.
  std::size_t size() const { return source_ != nullptr ? source_->size() : 0; }
  /// Whether there is no member.
  bool empty() const { return size() == 0; }
  /// A member, by its index from 0.
  const Member& operator[](std::size_t index) const { return begin()[index]; }

 private:
  const std::vector<Member>& members() const {
    if (!source_->shown) {
      std::vector<Member> all(size());
      source_->show(all.data());
      source_->shown = detail::share(new std::vector<Member>(std::move(all)));
    }
    return detail::shared_as<std::vector<Member>>(source_->shown);
  }

  detail::PopulationSource* source_ = nullptr;
};

/// What `on_generation` sees. Generation 0 is the first population.
struct Statistics {
  /// The generations so far, over all stages.
  std::int64_t generation = 0;
  /// Counts the GAs of `then` from 0.
  int stage = 0;
  /// Of the best tour so far.
  double best_length = 0;
  /// Of the present population.
  double mean_length = 0;
  /// Since the run began, by the wall clock.
  double seconds = 0;
  /// Valid during the call.
  std::span<const City> best_tour{};
  /// The evaluations so far.
  std::int64_t evaluations = 0;
  /// The best tour's cost: its length, unless there is an objective.
  double best_cost = 0;
  /// Valid during the call. With islands, it holds all that are in this process.
  PopulationView population{};
  /// Valid during the call. The tours that became the best since the last call, each at its own
  /// evaluation. With islands it has only the last, at the evaluations so far.
  std::span<const Improvement> improvements{};
};

/// What `on_generation` may return.
enum class Next : std::uint8_t { proceed, stop };

}  // namespace subtour

#include "subtour/detail/host/end.inc"
