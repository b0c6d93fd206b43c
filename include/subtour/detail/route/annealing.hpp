#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "subtour/detail/route/ruin.hpp"

namespace subtour::detail {

inline bool is_clearly_ahead(Standing one, Standing other) {
  if (one.violation > 0 || other.violation > 0) return is_shorter(one.violation, other.violation);
  return is_shorter(one.cost, other.cost);
}

/// Follows the change of cost that a third of all kicks stay below. Nothing is known of the cost's
/// unit, so temperatures and prices are measured by this.
class TypicalChange {
 public:
  void see(double change) {
    const double size = std::abs(change);
    if (size <= 1e-9 * value_) return;
    const double step = 0.02 + 2.0 / static_cast<double>(++seen_);
    value_ = seen_ == 1      ? size
             : size > value_ ? product(value_, 1 + step / 2)
                             : value_ / (1 + step);
  }

  /// 0 until there have been a few.
  double value() const { return seen_ < 6 ? 0 : value_; }

 private:
  double value_ = 0;
  std::int64_t seen_ = 0;
};

enum class Kick : std::uint8_t { ruin, exchange, exchange_and_search_deeply };

/// Shares the work among the kinds of kicks, by how often each has gained.
class KickChooser {
 public:
  KickChooser(double share_of_exchanges, double share_of_deep_searches)
      : shares_{1, share_of_exchanges, share_of_deep_searches} {}

  Kick next() const {
    const auto need = [&](int kind) {
      return shares_[kind] * (3 + gains_[kind]) / (work_[kind] + 1);
    };
    const int better = need(1) > need(0) ? 1 : 0;
    return static_cast<Kick>(need(2) > need(better) ? 2 : better);
  }

  void note(Kick kick, std::int64_t work, bool has_gained) {
    work_[static_cast<int>(kick)] += static_cast<double>(work);
    gains_[static_cast<int>(kick)] += has_gained ? 1 : 0;
  }

 private:
  std::array<double, 3> shares_;
  std::array<double, 3> work_{};
  std::array<double, 3> gains_{};
};

/// Kicks a loaded route and searches where that changed it, again and again. It accepts a loss with
/// a chance that falls to 0, and leaves the best route that it has seen.
template <class Model, class G>
class Annealer {
 public:
  Annealer(RouteScratch<Model>& scratch, G& rng)
      : scratch_(scratch),
        route_(scratch.route),
        rng_(rng),
        ruin_(scratch, rng),
        chooser_(share_of_exchanges(),
                 route_.candidates.are_reduced() && !route_.has_segments ? 1 : 0) {}

  /// `effort` is in thousands of moves for each stop, and `heat` in typical changes.
  void run(double effort, double heat) {
    best_ = route_.standing();
    scratch_.keep();
    scratch_.pricing.relax_budget();
    route_.mark();
    const double budget = 1000 * effort * route_.shape.groups;
    const std::int64_t first = route_.work;
    for (int kicks = 0; kicks % 8 != 0 || !stop_requested(rng_); kicks = (kicks + 1) % 8) {
      const double left = 1 - static_cast<double>(route_.work - first) / budget;
      // A route that breaks a rule is of no use, so there is some overtime.
      if (left <= (best_.violation > 0 ? -2 : 0)) break;
      step(heat * std::max(left, 0.0));
    }
    scratch_.restart(scratch_.kept);
    if (!route_.shape.chooses) return;
    scratch_.touch_all();
    scratch_.descend_strictly();
  }

 private:
  /// Windows forbid most exchanges. A rule's own cost often turns on the order of whole stretches.
  double share_of_exchanges() const {
    if (!route_.shape.intervals.empty()) return 0.05;
    return Route<Model>::has_cost ? 3 : 0.7;
  }

  void step(double heat) {
    const double old_value = route_.value();
    const double old_cost = route_.unpriced();
    const std::int64_t old_work = std::exchange(route_.work, route_.work + 50);
    const Kick kick = chooser_.next();
    kick == Kick::ruin ? ruin_.strike(ruin_.usual_size()) : ruin_.exchange_stretches();
    if (route_.is_out_of_order) route_.undo();
    route_.forget_touches_of_old_edges();
    if (route_.has_touches()) {
      scratch_.descend(kick == Kick::exchange_and_search_deeply ? Depth::deep : Depth::quick);
      typical_.see(route_.unpriced() - old_cost);
      note_best();
    }
    const double loss = route_.value() - old_value;
    if (typical_.value() > 0) scratch_.pricing.learn_units(typical_.value());
    loss <= typical_.value() * heat* random_exponential() ? route_.mark() : route_.undo();
    scratch_.pricing.adapt();
    chooser_.note(kick, route_.work - old_work, is_shorter(old_value + loss, old_value));
  }

  void note_best() {
    const Standing now = route_.standing();
    if (!is_clearly_ahead(now, best_)) return;
    best_ = now;
    scratch_.keep();
  }

  /// About -log2 of a uniform number, without a function whose last bit depends on the C library.
  double random_exponential() {
    const int whole = std::countl_zero(random_word(rng_));
    return whole + random_unit(rng_);
  }

  RouteScratch<Model>& scratch_;
  Route<Model>& route_;
  G& rng_;
  Ruin<Model, G> ruin_;
  KickChooser chooser_;
  TypicalChange typical_;
  Standing best_;
};

}  // namespace subtour::detail
