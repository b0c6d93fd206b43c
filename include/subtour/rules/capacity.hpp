#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/rules/figures.hpp"
#include "subtour/rules/rule.hpp"

namespace subtour {

/// The sum of the loads so far, the first city's included, stays between 0 and a limit. A pickup
/// has a positive load and a delivery a negative one.
class Capacity : public detail::CarriesLoads {
 public:
  /// Its name in errors.
  static constexpr std::string_view name = "capacity";

  /// With a range of numbers that has a load for each city.
  template <detail::Numbers Loads = std::initializer_list<double>, detail::Number Limit>
  Capacity(const Loads& loads, Limit limit)
      : loads_(detail::to_reals(loads)), limit_(static_cast<double>(limit)) {
    if (!detail::is_at_least(limit_, 0))
      detail::refuse("the capacity must be a number from 0 up, not ", limit_);
    double all = 0;
    for (const double load : loads_) all += std::abs(load);
    limit_ = std::min(limit_, detail::unlimited);
    margin_ = detail::product(detail::rule_tolerance, std::min(limit_, all));
  }

  /// A stretch, on which what does not fit is spilt and what is lacking is made up. So each fault
  /// counts where it is, and a search can mend one while others remain.
  struct Segment {
    /// Of the load.
    double change = 0;
    /// The least that must be spilt or made up.
    double spill = 0;
    /// The least load on entering that achieves this.
    double least = 0;
    /// The greatest such load.
    double most = 0;
  };

  /// See `Rule`.
  Segment segment(City city) const {
    const double load = std::clamp(loads_[city], -limit_, limit_);
    return {load, std::abs(loads_[city] - load), std::max(-load, 0.0),
            limit_ - std::max(load, 0.0)};
  }

  /// See `Rule`.
  Segment last(City /*city*/) const { return {0, 0, 0, limit_}; }

  /// See `Rule`.
  static Segment join(const Segment& a, const Segment& b, double /*distance*/) {
    const double lack = std::max(b.least - a.change - a.most, 0.0);
    const double excess = std::max(a.least + a.change - b.most, 0.0);
    return {a.change + lack - excess + b.change, a.spill + lack + excess + b.spill,
            std::max(b.least - a.change, a.least) - lack,
            std::min(b.most - a.change, a.most) + excess};
  }

  /// See `Rule`.
  double violation(const Segment& route) const {
    const double amount = route.spill + route.least;
    return amount > margin_ / 2 ? amount : 0;
  }

  /// See `Rule`.
  double certain_violation(const Segment& stretch) const {
    return stretch.spill > margin_ ? stretch.spill : 0;
  }

  /// For the library.
  void declare(detail::Demands& demands) const {
    demands.check_count(loads_.size(), "loads");
    for (City city = 0; city < demands.cities; ++city) {
      const double load = loads_[city];
      if (!detail::is_finite(load))
        demands.refuse("the load of ", demands.name(city), " is ", load, ", not a finite number");
      if (std::abs(load) <= limit_ + margin_) continue;
      demands.impossible.emplace_back(
          city, detail::text("the load of ", demands.name(city), " is ", load,
                             ", which is more than the capacity of ", limit_));
    }
  }

  /// For the library: fills in the loads.
  std::optional<Breach> walk(std::span<Visit> visits, const detail::StopNames& name_of) const {
    std::optional<Breach> breach;
    double load = 0;
    for (Visit& visit : visits) {
      if (&visit == visits.data() || visit.city != visits[0].city) load += loads_[visit.city];
      visit.load = std::abs(load) > margin_ ? load : 0;
      const double amount = std::max(-load, load - limit_);
      if (breach || amount <= margin_) continue;
      breach = {std::string(name), visit.city, amount,
                detail::text("its load after ", name_of(visit.city), " is ", detail::figure(load),
                             ", which is ", detail::figure(amount),
                             load < 0 ? " less than the capacity allows"
                                      : " more than the capacity allows")};
    }
    return breach;
  }

  /// For the library: whether a route through all cities must end with a load that is not allowed.
  bool excludes_all_cities() const {
    double load = 0;
    for (const double own : loads_) load += own;
    return std::max(-load, load - limit_) > 2 * margin_;
  }

  /// For the library.
  std::uint64_t hash(std::uint64_t hash) const {
    for (const double load : loads_) hash = detail::hash_real(hash, load);
    return detail::hash_real(hash, limit_);
  }

 private:
  std::vector<double> loads_;
  double limit_;
  double margin_ = 0;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
