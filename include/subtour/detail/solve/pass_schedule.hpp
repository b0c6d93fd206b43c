#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>

#include "subtour/engine/plan.hpp"

namespace subtour::detail {

/// The passes of regions that `auto` makes over a huge tour. A cheap one comes first, and then a GA
/// on the long edges. Then come GAs on all edges, each up to twice as large as the last, with a few
/// kicks between them. Work is counted in units for each city, which are about microseconds; a run
/// with a time limit measures what they are.
class PassSchedule {
  using Seconds = std::chrono::duration<double>;

 public:
  enum class Kind : std::uint8_t {
    fresh,       ///< Greedy edge under node penalties, and kicks.
    descent,     ///< Lin-Kernighan on the present tour.
    long_edges,  ///< A GA on the ends of the long edges.
    kicks,       ///< Kicks at the present tour.
    evolution,   ///< A GA.
  };

  struct Pass {
    Kind kind = Kind::fresh;
    /// Of a region.
    int cities = 0;
    int kicks = 1;
    int population = 1;
    std::optional<Seconds> time_limit{};
    double work = 0;
  };

  /// `goes_on` says whether the run has a limit or a goal that it is to meet.
  PassSchedule(const Plan& plan, bool goes_on) : n_(plan.cities) {
    // Splicing a pass takes a while, and is not interrupted.
    if (goes_on && plan.time_limit) end_ = *plan.time_limit - n_ * Seconds(5e-7);
    budget_ = goes_on ? std::numeric_limits<double>::max() : own_work / n_;
  }

  /// For a run that ends by itself.
  int count() const {
    Progress progress;
    while (progress.passes < 2 || budget_ - progress.work > least_work)
      progress.add(untimed(progress));
    return progress.passes;
  }

  /// A run that has a target begins with this quick pass, in case the target is an easy one.
  Pass descent() const { return {.kind = Kind::descent, .cities = region_cities(15'000)}; }

  /// `starts` are the times at which this run began its passes, up to this one.
  Pass pass(int index, std::span<const Seconds> starts) const {
    Progress progress;
    if (!end_) {
      for (int earlier = 0; earlier < index; ++earlier) progress.add(untimed(progress));
      return untimed(progress);
    }
    progress.passes = index + 1 - static_cast<int>(starts.size());
    // Until a pass has been timed, only a small one is risked.
    Pass pass = with_kicks(progress.passes == 0 ? Kind::fresh : Kind::kicks, mending_work);
    Seconds unit{};
    for (std::size_t next = 1; next < starts.size(); ++next) {
      // Once a GA has been timed, it is the better guide to the next.
      if (pass.kind == Kind::evolution || (pass.kind != Kind::long_edges && !progress.has_evolved))
        unit = std::max(starts[next] - starts[next - 1], Seconds(1e-6)) / pass.work;
      progress.add(pass);
      pass = choose(progress, (*end_ - starts[next]) / unit);
    }

    if (pass.kind != Kind::evolution) pass.time_limit = std::max(*end_ - starts.back(), Seconds(0));
    return pass;
  }

 private:
  /// Of a run that ends by itself, for all its cities together.
  static constexpr double own_work = 1e8;
  static constexpr double work_of_a_kick = 450;
  static constexpr double work_of_a_member = 10;
  /// Of a pass's lists and penalties.
  static constexpr double overhead = 15;
  static constexpr double least_work = 3 * overhead;
  /// A GA's tour is no optimum of Lin-Kernighan where its regions met, so a few kicks gain much.
  static constexpr double mending_work = 2 * overhead;
  static constexpr int least_population = 12;
  static constexpr int most_population = 300;
  /// In a pass of the long edges, at most. Where they are few, the pass is over much sooner.
  static constexpr double work_of_a_long_member = 1.9;

  struct Progress {
    int passes = 0;
    double work = 0;
    Kind last = Kind::fresh;
    bool has_evolved = false;
    int population = least_population;
    int long_population = 0;

    void add(const Pass& pass) {
      ++passes;
      work += pass.work;
      last = pass.kind;
      has_evolved = has_evolved || pass.kind == Kind::evolution;
      if (pass.kind == Kind::evolution) population = pass.population;
      if (pass.kind == Kind::long_edges) long_population = pass.population;
    }
  };

  Pass untimed(const Progress& progress) const {
    return progress.passes == 0 ? with_kicks(Kind::fresh, least_work)
                                : choose(progress, budget_ - progress.work);
  }

  /// The next pass, when there is time for `left` more work.
  Pass choose(const Progress& progress, double left) const {
    // No later pass can mend the edges that cross its regions, so these get much of the time.
    const double long_members = std::min(left / 3 / work_of_a_long_member, 100.0);
    if (progress.last == Kind::fresh && long_members >= 2 * least_population)
      return long_edges(static_cast<int>(long_members));

    const double affordable = (0.95 * left - mending_work) / work_of_a_member;
    if (affordable < least_population) return last_kicks(left);
    if (progress.last == Kind::evolution) return with_kicks(Kind::kicks, mending_work);
    const Pass across = long_edges(progress.population);
    if (progress.has_evolved && progress.last == Kind::kicks &&
        progress.population >= progress.long_population && left > 20 * across.work)
      return across;
    return evolution(static_cast<int>(std::clamp<double>(next_population(progress, affordable),
                                                         least_population, most_population)));
  }

  /// The first GA is small, as its speed is not known yet. The last two share what is left.
  static double next_population(const Progress& progress, double affordable) {
    if (!progress.has_evolved) return std::min(affordable / 6, 24.0);
    if (affordable >= 3 * progress.population)
      return std::min(2.0 * progress.population, 0.47 * affordable);
    // A larger population also needs more generations, and a pass that overruns loses regions.
    return affordable * std::sqrt(std::sqrt(std::min(progress.population / affordable, 1.0)));
  }

  /// Eight regions or more, so that threads have something to share.
  int region_cities(int most) const { return std::max(n_ / std::max(8, n_ / most / 8 * 8), 8); }

  Pass with_kicks(Kind kind, double work) const {
    const int cities = region_cities(15'000);
    const double kicks = std::max(work - overhead, 1.0) / work_of_a_kick * cities;
    return {.kind = kind, .cities = cities, .kicks = 1 + static_cast<int>(kicks), .work = work};
  }

  /// Under a time limit, it is the clock that ends them.
  Pass last_kicks(double left) const {
    Pass pass = with_kicks(Kind::kicks, std::max(left, least_work));
    if (end_) pass.kicks = std::numeric_limits<int>::max();
    return pass;
  }

  static Pass long_edges(int population) {
    return {.kind = Kind::long_edges,
            .cities = 50'000,
            .population = population,
            .work = work_of_a_long_member * population};
  }

  Pass evolution(int population) const {
    return {.kind = Kind::evolution,
            .cities = region_cities(std::min(600 * population, 30'000)),
            .population = population,
            .work = work_of_a_member * population};
  }

  int n_;
  std::optional<Seconds> end_;
  double budget_;
};

}  // namespace subtour::detail
