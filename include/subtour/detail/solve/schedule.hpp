#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>

#include "subtour/engine/plan.hpp"

namespace subtour::detail {

/// What `auto` does, from the size and the limits alone. It polishes one tour by iterated
/// Lin-Kernighan. Then come rounds, each a GA from a new population and a polish of the best tour.
class Schedule {
  using Seconds = std::chrono::duration<double>;
  static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

 public:
  explicit Schedule(const Plan& plan)
      : n_(plan.cities),
        time_limit_(plan.time_limit),
        stall_(plan.stall.value_or(never)),
        goes_on_(plan.is_last && !plan.stall &&
                 (plan.time_limit || plan.target || plan.generations || plan.evaluations)) {
    const bool must_evolve = plan.is_changed || plan.population;
    is_exact_ = n_ <= exact_limit && !must_evolve;
    // A tour's share of a GA's time, as measured on one core from 1,000 to 85,900 cities.
    const double rate = is_huge(plan) ? 0.9e-7 : 1.26e-7;
    const double seconds_a_member = std::max(rate * n_ * std::sqrt(n_), 2e-5) * plan.islands;
    const double unlimited_seconds = goes_on_ && n_ <= evolving_limit ? HUGE_VAL : 60;
    members_ = (time_limit_ ? 0.75 * time_limit_->count() : unlimited_seconds) / seconds_a_member;
    const bool evolves = must_evolve || (!is_exact_ && members_ >= least_population);
    is_brief_ = is_short(plan) && !must_evolve && !plan.stall;
    rounds_ = evolves && goes_on_ ? endless : static_cast<int>(evolves);
  }

  bool is_exact() const { return is_exact_; }
  static bool is_huge(const Plan& plan) { return plan.cities > huge_limit; }
  static bool is_short(const Plan& plan) {
    return plan.cities <= short_limit && !plan.is_asymmetric;
  }
  int rounds() const { return rounds_; }

  /// The kicks of one generation of polishing.
  int kicks() const { return is_brief_ ? 1 + n_ / 21 : std::clamp(n_ / 20, 50, 10'000); }

  /// Of a kick's walks, and of the chains that follow it.
  int kick_steps() const { return is_brief_ ? 15 : 100; }
  int depth() const { return is_brief_ ? 3 : 15; }

  /// The two rules that end a polish.
  struct Polish {
    std::int64_t stall = never;
    std::int64_t generations = never;
  };

  /// If it is all there is, it goes on until the run is stopped.
  Polish first_polish() const {
    if (rounds_ == 0 && goes_on_) return {};
    return {stall_, rounds_ == 0 ? 20 : static_cast<int>(!is_brief_)};
  }

  struct Round {
    int population;
    /// When its GA must give way to the polish, in case the machine is slower than planned for.
    std::optional<Seconds> deadline;
    Polish polish;
    /// If given, these two take the place of the GA's own.
    std::optional<int> stall{};
    int children = 0;
  };

  /// Populations double while the time allows, and the last one takes all the time that is left.
  /// Rounds after that, for a machine that is faster than planned for, are small.
  Round round(int index) const {
    const auto affordable = [](double members) {
      return static_cast<int>(std::clamp<double>(members, least_population, most_population));
    };
    const auto deadline = time_limit_ ? std::optional(0.9 * *time_limit_) : std::nullopt;
    if (is_brief_ && index == 0) {
      const int size = std::min(affordable(members_), std::clamp(n_ / 2, 7, 60));
      return {size, deadline, {1, n_ > 40 ? 2 : 0}, 2 + n_ / 25, std::clamp(n_ / 6, 5, 10)};
    }
    if (!goes_on_)
      return {std::min(affordable(members_), std::clamp(n_ / 4, first_population, 100)),
              deadline,
              {2, 10}};
    double left = members_;
    for (int round = 0, size = first_population;;
         ++round, size = std::min(2 * size, most_population)) {
      if (left < 3 * size && left <= most_population) {
        return round == index ? Round{affordable(left), deadline, {20}}
                              : Round{affordable(left / 3), {}, {20}};
      }
      if (round == index) return {size, deadline, {2}};
      left -= size;
    }
  }

 private:
  static constexpr int exact_limit = 13;
  /// Up to here a small GA that stops early nearly always finds the optimum of symmetric distances.
  static constexpr int short_limit = 120;
  static constexpr int huge_limit = 25'000;
  static constexpr int evolving_limit = 200'000;
  static constexpr int least_population = 8;
  static constexpr int first_population = 30;
  static constexpr int most_population = 400;
  static constexpr int endless = 1 << 24;

  int n_;
  std::optional<Seconds> time_limit_;
  std::int64_t stall_;
  bool goes_on_;
  bool is_exact_ = false;
  bool is_brief_ = false;
  /// The members of all rounds together that there is time for.
  double members_ = 0;
  int rounds_ = 0;
};

}  // namespace subtour::detail
