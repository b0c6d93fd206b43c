#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "subtour/detail/run/run.hpp"
#include "subtour/detail/run/state.hpp"
#include "subtour/engine/statistics.hpp"

namespace subtour::detail {

using Observer = std::function<Next(const Statistics&)>;

/// Calls its own copies of the observers, with `Statistics` in the caller's terms.
template <class Own>
class StatisticsReporter final : public Reporter, PopulationSource {
 public:
  explicit StatisticsReporter(std::vector<Own> observers) : observers_(std::move(observers)) {}

  /// A stage may end without a further generation, so a generation is shown again only if it has a
  /// better tour.
  bool report(const Run& run, const Progress& now, FunctionRef<AnyMember()> best,
              std::span<const AnyEvolver* const> populations) override {
    const bool is_new_best =
        !last_.has_best || now.best.length != last_.best.length || now.best.cost != last_.best.cost;
    if (!is_new_best && now.generation == last_.generation) return false;
    translation_ = run.spec.translation;
    improvements_.clear();
    if (is_new_best) {
      take_best(best());
      list_improvements(now);
    }
    last_ = now;
    populations_ = populations;
    shown.reset();
    const double excess = now.mean_length - now.best.length.as<double>();
    const auto length = best_.length.as<double>();
    const Statistics statistics{.generation = now.generation,
                                .stage = now.stage,
                                .best_length = length,
                                .mean_length = length + excess / translation_->scale,
                                .seconds = run.clock.elapsed().count(),
                                .best_tour = best_.tour,
                                .evaluations = now.evaluations,
                                .best_cost = best_.cost,
                                .population = PopulationView(*this),
                                .improvements = improvements_};
    bool stop = false;
    for (Own& observer : observers_) stop |= observer(statistics) == Next::stop;
    return stop;
  }

 private:
  void take_best(AnyMember best) {
    best_ = std::move(best);
    translation_->show(best_);
    // An objective may depend on the first city, and a translation has chosen one already.
    if (best_.source.is_length && translation_->is_identity)
      std::rotate(best_.tour.begin(), best_.tour.begin() + view(best_.tour).position_of(0),
                  best_.tour.end());
  }

  /// Those on the way from the last best to the present one, in the caller's units.
  void list_improvements(const Progress& now) {
    std::int64_t moment = now.evaluations;
    for (const auto [evaluation, cost] : now.improvements) {
      if (!is_shorter(now.best.cost, cost)) {
        moment = evaluation;
        break;
      }
      const bool is_wanted = is_finite(cost) && cost < translation_->least_unwanted_cost;
      if (!is_wanted || (last_.has_best && !is_shorter(cost, last_.best.cost))) continue;
      const double excess = (cost - now.best.cost) / translation_->scale;
      improvements_.push_back({evaluation, best_.source.is_length ? best_.cost + excess : cost});
    }
    if (is_finite(best_.cost) && (!last_.has_best || now.best.cost < last_.best.cost))
      improvements_.push_back({moment, best_.cost});
  }

  std::size_t size() const override {
    std::size_t count = 0;
    for (const AnyEvolver* population : populations_) count += population->size();
    return count;
  }

  [[gnu::cold]] void show(PopulationView::Member* members) const override {
    for (const AnyEvolver* population : populations_) {
      for (int index = 0; index < population->size(); ++index) {
        AnyMember member = population->member(index);
        translation_->show(member);
        move_member(member, *members++);
      }
    }
  }

  std::vector<Own> observers_;
  const Translation* translation_ = nullptr;
  std::span<const AnyEvolver* const> populations_;
  Progress last_;
  AnyMember best_;
  Buffer<Improvement> improvements_;
};

}  // namespace subtour::detail
