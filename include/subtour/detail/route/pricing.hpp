#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "subtour/detail/route/route.hpp"

namespace subtour::detail {

/// Sets the prices of a route's violations. Nothing is known of a rule's unit, so a price is strict
/// until a violation has been seen. It then falls while the route keeps that rule, and rises while
/// it does not.
template <class Model>
class Pricing {
 public:
  explicit Pricing(Route<Model>& route) : route_(route), budget_(route.shape.demands.budget) {}

  /// Prices at which hardly any gain is worth a violation. `times` raises them further.
  void be_strict(double times = 1) {
    const double stops = route_.last();
    mean_leg_ = positive(std::fmod(std::abs(route_.length()), route_.leg.barred()) / stops);
    const double collected = route_.shape.all_prizes - route_.missed();
    const double own = Route<Model>::has_cost ? std::abs(route_.standing().cost) : 0;
    const double unit =
        positive((budget_ || Route<Model>::has_cost ? 0 : mean_leg_) + (own + collected) / stops);
    highest_ = 1e4 * unit * times;
    route_.prices.fill(highest_);
    trends_.fill({});
    for (int rule = 0; rule < size_of(trends_); ++rule) {
      if (is_firm(rule)) route_.prices[rule] *= 1e4;
    }
    usual_rate_ = rate_ = unit / mean_leg_ * 0.75;
    const double limit =
        std::min(budget_.value_or(unlimited) * (1 + rule_tolerance / 2), route_.leg.barred() / 2);
    const bool counts_length = !budget_ && !Route<Model>::has_cost;
    route_.length_price = {counts_length ? 1 : 1e-7 * rate_, 1e4 * rate_ * times, limit, 0, limit};
  }

  /// From here on each unit of a budget has a price, on both sides of the budget. So a stop is
  /// worth the same everywhere, and length that is saved in one place can be spent in another.
  void relax_budget() {
    if (!budget_) return;
    const double width = mean_leg_ * std::min(40.0, route_.last() * 0.1);
    route_.length_price.slope = rate_ / 2;
    route_.length_price.limit = route_.leg.barred() / 2;
    route_.length_price.knee = std::min(*budget_ - width, route_.leg.barred() / 2);
    route_.length_price.curve = rate_ / (4 * width);
  }

  /// For a budget that `relax_budget` has priced.
  void scale_budget(double factor) {
    rate_ = std::clamp(rate_ * factor, usual_rate_ / 32, usual_rate_ * 1e6);
    relax_budget();
  }

  /// A strict price gives way once there is a violation to learn the rule's unit from.
  void learn_units(double typical_loss) {
    if (!route_.has_segments) return;
    const auto violations = route_.violations();
    for (int rule = 0; rule < size_of(trends_); ++rule) {
      if (violations[rule] == 0 || is_firm(rule) || std::exchange(trends_[rule].has_unit, true))
        continue;
      trends_[rule].first = std::min(2 * typical_loss / violations[rule], highest_);
    }
  }

  /// After each step of a search.
  void adapt() {
    if (budget_) scale_budget(route_.length() > *budget_ ? 1.01 : 0.99);
    if (!route_.has_segments) return;
    const auto violations = route_.violations();
    for (int rule = 0; rule < size_of(trends_); ++rule) {
      Trend& trend = trends_[rule];
      if (!trend.has_unit) continue;
      double& price = route_.prices[rule];
      if (trend.first > 0) price = std::exchange(trend.first, 0);
      price =
          std::clamp(price * trend.factor(violations[rule] > 0), highest_ * 1e-15, highest_ * 1e4);
    }
  }

 private:
  struct Trend {
    bool has_unit = false;
    /// The price that is to replace the strict one.
    double first = 0;
    int streak = 0;

    /// Steps grow while they go the same way.
    double factor(bool is_broken) {
      streak = is_broken ? std::max(streak, 0) + 1 : std::min(streak, 0) - 1;
      const double step = 1 + product(0.1, std::min(std::abs(streak), 50));
      return is_broken ? 1 + product(0.05, step) : 1 / (1 + product(0.003, step));
    }
  };

  /// One excess of load hides the later ones, and on a long route those would multiply unseen.
  bool is_firm(int rule) const {
    return Model::Rules::carries_loads[rule] && route_.shape.groups > 150;
  }

  static double positive(double value) { return value > 0 ? value : 1; }

  Route<Model>& route_;
  std::optional<double> budget_;
  double mean_leg_ = 1;
  double highest_ = 1;
  /// The prize that a unit of the budget is worth.
  double rate_ = 1;
  double usual_rate_ = 1;
  std::array<Trend, std::tuple_size_v<typename Route<Model>::Amounts>> trends_{};
};

}  // namespace subtour::detail
