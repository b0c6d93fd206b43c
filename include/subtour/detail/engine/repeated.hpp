#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "subtour/detail/engine/whole_run.hpp"

namespace subtour::detail {

/// Makes every round the same.
struct Unchanged {
  template <class A>
  A operator()(const A& algorithm, int /*round*/) const {
    return algorithm;
  }
};

/// Rounds in a row, each made from one algorithm; see `repeat`. Setters change that algorithm.
template <class Base, class Vary>
class Repeated : public Algorithm<Repeated<Base, Vary>> {
 public:
  using TourType = typename Base::TourType;

  [[gnu::cold]] Repeated(const Base& base, std::int64_t rounds, Shared vary)
      : base_(base), rounds_(std::min(rounds, most_stages)), vary_(std::move(vary)) {
    this->common_.run = Access::common(base).run;
  }

 private:
  friend Access;

  static constexpr bool has_objective = Access::has_objective<Base>;
  static constexpr bool observes_matings = Access::observes_matings<Base>;

  template <class Self, class F>
  static void for_each_ga(Self& self, const F& f) {
    Access::for_each_ga(self.base_, f);
  }

  template <class F>
  auto map(const F& f) const {
    return Repeated<decltype(Access::map(base_, f)), Vary>(Access::map(base_, f), rounds_, vary_);
  }

  template <class P, class Cost>
  static constexpr Slot misfit() {
    return Access::misfit<std::decay_t<std::invoke_result_t<const Vary&, const Base&, int>>, P,
                          Cost>();
  }

  [[gnu::cold, gnu::noinline]] auto round(std::int64_t number) const {
    const Base plain = without_run_parts(base_);
    auto made = shared_as<Vary>(vary_)(plain, static_cast<int>(number));
    check_has_no_run_parts(made, "outside the function that repeat takes");
    return made;
  }

  std::int64_t stage_count(const Plan& plan) const {
    return rounds_ > 0 ? rounds_ * Access::stage_count(round(0), not_last(plan)) : 0;
  }

  /// Rounds of one length let a checkpoint find its stage without making all the rounds before it.
  template <class Run, class P>
  auto stage(std::int64_t index, const P& problem, const Plan& plan) const {
    const std::int64_t each = Access::stage_count(round(0), not_last(plan));
    const std::int64_t number = index / each;
    const Plan own_plan = number + 1 < rounds_ ? not_last(plan) : plan;
    const auto made = round(number);
    if (const std::int64_t count = Access::stage_count(made, own_plan); count != each)
      refuse("the rounds of repeat must be equally long: round ", number, " has ", count,
             " stages, not ", each);
    return Access::stage<Run>(made, index % each, problem, own_plan);
  }

  Base base_;
  std::int64_t rounds_;
  Shared vary_;
};

}  // namespace subtour::detail
