#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "subtour/detail/core/pareto.hpp"
#include "subtour/detail/generation/cost_cache.hpp"
#include "subtour/detail/generation/step.hpp"

namespace subtour::detail {

/// The calls of the objective that one task has made.
struct TaskCalls {
  std::int64_t allowed = 0;
  std::int64_t made = 0;
  bool wanted_more = false;
  /// Counted within the task.
  Buffer<Improvement> improvements{};
  /// The list of a `CostTable`, if there is a cache.
  std::vector<double> learnt{};
};

/// One thread's way from a search to the objective. It remembers the tour that the search leaves,
/// so that need not be evaluated again.
template <class T, class L>
class alignas(64) ThreadObjective final : public CountedObjective {
 public:
  ThreadObjective(const CostCache& cache, int thread) : cache_(cache), thread_(thread) {}

  void begin_task(const Evaluator<T, L>& evaluator, TaskCalls& calls) {
    evaluator_ = &evaluator;
    calls_ = &calls;
    own_.clear();
    to_beat_.clear();
  }

  void end_task() { calls_->learnt.swap(own_values_); }

  bool begin_at(const void* tour, const void* type) override {
    if (!evaluator_->has_objective())
      refuse("Descent calls the objective, so costs cannot be told");
    if (type != &type_marker<T>) refuse("in a GA, Descent takes only the GA's own type of tour");
    tour_ = static_cast<const T*>(tour);
    if (knows(*tour_)) return true;
    if (!evaluate()) return false;
    keep();
    return true;
  }

  Verdict judge() override {
    if (!evaluate()) return Verdict::out_of_budget;
    // A tour that breaks a rule has just one.
    const bool has_one_cost = tried_.size() == 1 || to_beat_.size() == 1;
    if (!has_one_cost && tried_.size() != to_beat_.size())
      refuse("the objective must always return as many costs");
    if (has_one_cost ? !is_shorter(tried_[0], to_beat_[0]) : !dominates(tried_, to_beat_))
      return Verdict::no_better;
    keep();
    return Verdict::better;
  }

  double cost() const override { return to_beat_[0]; }

  /// Gives a member the costs that its search has found, if there was one.
  bool give_costs(Individual<T, L>& member) {
    const bool is_known = knows(member.tour);
    if (is_known) assign(to_beat_, member, *evaluator_);
    to_beat_.clear();
    return is_known;
  }

  static void assign(std::span<const double> costs, Individual<T, L>& member,
                     const Evaluator<T, L>& evaluator) {
    member.costs.assign(costs.begin() + 1, costs.end());
    evaluator.assign(member, costs[0]);
  }

 private:
  bool knows(const T& tour) const {
    return !to_beat_.empty() && checksum_of(view(tour)) == checksum_;
  }

  void keep() {
    to_beat_.swap(tried_);
    checksum_ = checksum_of(view(*tour_));
  }

  /// Fills `tried_`, unless the budget is spent.
  bool evaluate() {
    const TourKey key = cache_.is_on() ? TourKey::of(view(*tour_)) : TourKey();
    if (cache_.is_on() && (recall(cache_.find(key)) || recall(own_.find(key)))) return true;
    calls_->wanted_more = calls_->made == calls_->allowed;
    if (calls_->wanted_more) return false;
    const double cost = evaluator_->ask(*tour_, tried_, thread_);
    tried_.insert(tried_.begin(), cost);
    ++calls_->made;
    if (calls_->improvements.empty() || cost < calls_->improvements.back().cost)
      calls_->improvements.push_back({calls_->made, cost});
    if (cache_.is_on()) own_.add(key, tried_);
    return true;
  }

  bool recall(std::span<const double> costs) {
    tried_.assign(costs.begin(), costs.end());
    return !costs.empty();
  }

  const CostCache& cache_;
  int thread_;
  const Evaluator<T, L>* evaluator_ = nullptr;
  TaskCalls* calls_ = nullptr;
  const T* tour_ = nullptr;
  CostList tried_;
  CostList to_beat_;
  std::uint64_t checksum_ = 0;
  std::vector<double> own_values_;
  CostTable own_{own_values_};
};

}  // namespace subtour::detail
