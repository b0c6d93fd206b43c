#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>

#include "subtour/detail/solve/pass_schedule.hpp"
#include "subtour/engine/plan.hpp"

namespace subtour::detail {

/// Up to here `auto` is exact, and a problem is best left as it is.
inline constexpr int exact_cities = 13;

/// What `auto` does, from the size, the limits and the times of its rounds. It polishes one tour by
/// iterated Lin-Kernighan. Then come rounds, each a GA from a new population, a merge with the best
/// tour before it, and a polish. Huge problems of points get a `PassSchedule` instead.
class Schedule {
  using Seconds = std::chrono::duration<double>;
  static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

 public:
  explicit Schedule(const Plan& plan)
      : n_(plan.cities),
        is_sized_(plan.population.has_value()),
        has_target_(plan.target.has_value()),
        first_size_(aims(plan) ? aiming_population : first_population),
        growth_(aims(plan) ? 1.5 : (plan.target || !plan.time_limit ? 2 : 4)),
        time_limit_(plan.time_limit),
        stall_(plan.stall.value_or(never)),
        goes_on_(plan.is_last && !plan.stall &&
                 (plan.time_limit || plan.target || plan.generations || plan.evaluations)),
        passes_(plan, goes_on_) {
    const bool must_evolve = plan.is_changed || plan.population;
    is_exact_ = n_ <= exact_cities && !must_evolve;
    // A first guess at a tour's share of a GA's time. Under a time limit, the first round corrects
    // it.
    const double rate = is_huge(plan) ? 0.9e-7 : 1.26e-7;
    const double seconds_a_member = std::max(rate * n_ * std::sqrt(n_), 2e-5) * plan.islands;
    const double unlimited_seconds = goes_on_ && n_ <= evolving_limit ? 1e18 : 60;
    members_ = (time_limit_ ? 0.75 * time_limit_->count() : unlimited_seconds) / seconds_a_member;
    const bool evolves = must_evolve || (!is_exact_ && members_ >= least_population);
    is_brief_ = is_short(plan) && !must_evolve && !plan.stall;
    is_short_and_directed_ = n_ <= short_limit && plan.is_asymmetric && !must_evolve && !plan.stall;
    rounds_ = evolves && goes_on_ ? endless : static_cast<int>(evolves);
    may_polish_only_ = !must_evolve;
    has_passes_ = is_huge(plan) && plan.has_points && !must_evolve && !plan.stall;
  }

  bool is_exact() const { return is_exact_; }
  bool is_short_and_directed() const { return is_short_and_directed_; }
  /// No stage then gains by node penalties, and an ascent would take most of the time.
  bool only_searches_directed() const { return is_short_and_directed_ && !goes_on_; }
  bool goes_on() const { return goes_on_; }
  static bool is_huge(const Plan& plan) { return plan.cities > huge_limit; }
  static bool is_short(const Plan& plan) {
    return plan.cities <= short_limit && !plan.is_asymmetric;
  }
  static bool aims(const Plan& plan) { return plan.target && plan.has_points; }
  /// Huge, or a large symmetric matrix.
  static bool is_demanding(const Plan& plan) {
    return is_huge(plan) || (plan.cities > matrix_limit && !plan.has_points && !plan.is_asymmetric);
  }
  int rounds() const { return rounds_; }

  bool is_sized() const { return is_sized_; }
  /// In each round. A short route's one round has nothing to gain by it.
  int merges() const { return static_cast<int>(!is_brief_ || goes_on_); }

  bool has_target() const { return has_target_; }
  bool has_passes() const { return has_passes_; }
  int pass_count() const { return goes_on_ ? endless : (has_passes_ ? passes_.count() : 0); }
  const PassSchedule& passes() const { return passes_; }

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
    /// If not, the time that is left is too short for a GA.
    bool evolves = true;
  };

  /// `starts` are the times at which this run began its rounds, up to this one.
  Round round(int index, std::span<const Seconds> starts) const {
    const auto deadline = time_limit_ ? std::optional(0.97 * *time_limit_) : std::nullopt;
    if (is_brief_ && index == 0) {
      const int size = std::min(affordable(members_), brief_population());
      return {size, deadline, {1, n_ > 40 ? 2 : 0}, 3 + n_ / 25, std::clamp(n_ / 6, 5, 10)};
    }
    if (!goes_on_)
      return {std::min(affordable(members_), std::clamp(n_ / 4, first_population, 100)),
              deadline,
              {2, 10}};
    if (!time_limit_) return {untimed_population(index), {}, {2}};
    const double size = timed_population(starts, *deadline);
    if (size < least_population && may_polish_only_)
      return {.population = 1, .deadline = deadline, .polish = {}, .evolves = false};
    // A long polish would take the time of the next round, which gains more.
    return {affordable(size), deadline, {2, 2}};
  }

 private:
  /// Up to here a small GA that stops early nearly always finds the optimum of symmetric distances.
  static constexpr int short_limit = 120;
  /// Up to here points are a table too.
  static constexpr int matrix_limit = 250;
  static constexpr int huge_limit = 25'000;
  static constexpr int evolving_limit = 200'000;
  static constexpr int least_population = 8;
  static constexpr int first_population = 30;
  static constexpr int aiming_population = 80;
  static constexpr int most_population = 400;
  static constexpr int endless = 1 << 24;

  static int affordable(double members) {
    return static_cast<int>(std::clamp<double>(members, least_population, most_population));
  }

  int brief_population() const { return std::clamp(3 + n_ * 2 / 3, 9, 75); }

  int untimed_population(int round) const {
    int size = first_size_;
    for (; round > 0 && size < most_population; --round) size = affordable(growth_ * size);
    return size;
  }

  /// The first round is small, and each tells what a member costs in this run. Populations then
  /// grow, slowly if a target may end the run, and the last takes all the time that is left.
  double timed_population(std::span<const Seconds> starts, Seconds end) const {
    double size = std::clamp<double>(members_ / 5, least_population, first_size_);
    for (std::size_t round = 1; round < starts.size(); ++round) {
      const Seconds took = std::max(starts[round] - starts[round - 1], Seconds(1e-6));
      // A larger population also needs a few more generations.
      const double left = 0.85 * affordable(size) * ((end - starts[round]) / took);
      const double usual = std::min<double>(growth_ * affordable(size), most_population);
      size = left < 2.5 * usual ? left : usual;
    }
    return size;
  }

  int n_;
  bool is_sized_;
  bool has_target_;
  /// Of the populations of a run that goes on.
  int first_size_;
  double growth_;
  std::optional<Seconds> time_limit_;
  std::int64_t stall_;
  bool goes_on_;
  PassSchedule passes_;
  bool has_passes_ = false;
  bool may_polish_only_ = false;
  bool is_exact_ = false;
  bool is_brief_ = false;
  bool is_short_and_directed_ = false;
  /// The members of all rounds together that there is time for.
  double members_ = 0;
  int rounds_ = 0;
};

}  // namespace subtour::detail
