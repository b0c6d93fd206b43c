#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "subtour/detail/generation/thread_objective.hpp"

namespace subtour::detail {

/// Keeps the budget exact, and the result the same on any threads, when searches call the objective
/// or a cache spares it. Tasks run in waves, and those of a wave share what is left of the budget.
/// The members that then still lack a cost are evaluated, each tour once.
template <class T, class L>
class CountingMeter final : public Meter<T, L> {
  using Member = Individual<T, L>;

 public:
  CountingMeter(const Costs& costs, std::vector<double>& cache, int threads)
      : cache_(cache, costs.cache_size) {
    for (int thread = 0; thread < threads; ++thread)
      objectives_.push_back(std::make_unique<ThreadObjective<T, L>>(cache_, thread));
  }

  void make(Batch<T, L>& batch, int tasks, Task task, const Step<T, L>& step) override {
    cache_.begin_batch();
    is_made_.assign(batch.members.size(), false);
    made_ = most_of_a_task_ = 0;
    bool was_cut = false;
    for (int first = 0; first < tasks && made_ < step.allowed && !step.was_stopped();) {
      const int count = size_of_wave(first, tasks, step.allowed - made_);
      was_cut = run_wave(first, count, task, step);
      first += count;
    }
    was_cut = was_cut && made_ == step.allowed;
    evaluate_the_rest(batch, step);
    batch.end(step);
    batch.evaluations = made_;
    batch.is_whole = batch.is_whole && !was_cut;
  }

  void finish(Batch<T, L>& batch, int index, int thread) override {
    is_made_[index] = true;
    batch.is_finished[index] = objectives_[thread]->give_costs(batch.members[index]);
  }

  std::span<const int> untold() const override { return lacking_; }

  void complete(Batch<T, L>& batch, const Step<T, L>& step) override {
    if (!step.evaluator.has_objective()) share_costs(batch, step);
    if (batch.is_whole && cache_.is_on()) cache_.admit_batch(size_of(batch.members));
  }

  void reload() override { cache_.reload(); }
  bool is_idle() const override { return cache_.is_idle(); }

 private:
  /// A share is far more than any task has needed, so only the very last one is cut short.
  int size_of_wave(int first, int tasks, std::int64_t left) const {
    if (first == 0) return 1;
    return static_cast<int>(
        std::clamp<std::int64_t>(left / (4 * most_of_a_task_ + 1), 1, tasks - first));
  }

  /// Returns whether a task wanted more than its share.
  bool run_wave(int first, int count, Task task, const Step<T, L>& step) {
    calls_.assign(count, {.allowed = (step.allowed - made_) / count});
    step.for_each(count, [&](int index, int thread) {
      RunContext context = *ContextScope::current();
      context.objective = objectives_[thread].get();
      context.peers = nullptr;
      const ContextScope scope(&context);
      objectives_[thread]->begin_task(step.evaluator, calls_[index]);
      task(first + index, thread);
      objectives_[thread]->end_task();
    });
    bool was_cut = false;
    for (const TaskCalls& calls : calls_) {
      for (const auto [evaluation, cost] : calls.improvements) step.note(made_ + evaluation, cost);
      cache_.fresh().add_all(calls.learnt);
      made_ += calls.made;
      most_of_a_task_ = std::max(most_of_a_task_, calls.made);
      was_cut = was_cut || calls.wanted_more;
    }
    return was_cut;
  }

  /// Told costs come later, but those members count as finished now.
  void evaluate_the_rest(Batch<T, L>& batch, const Step<T, L>& step) {
    find_lacking(batch, step);
    step.for_each(size_of(lacking_), [&](int index, int thread) {
      step.evaluator.evaluate(batch.members[lacking_[index]], thread);
      batch.is_finished[lacking_[index]] = true;
    });
    lacking_.erase_if([&](int index) { return !batch.is_finished[index]; });
    for (const auto [index, original] : copies_)
      batch.is_finished[index] = batch.is_finished[original];
    made_ += size_of(lacking_);
    if (step.evaluator.has_objective()) share_costs(batch, step);
  }

  void find_lacking(Batch<T, L>& batch, const Step<T, L>& step) {
    lacking_.clear();
    copies_.clear();
    waiting_.clear();
    for (int index = 0; index < size_of(batch.members); ++index) {
      if (!is_made_[index] || batch.is_finished[index]) continue;
      const TourKey key = cache_.is_on() ? key_of(batch.members[index]) : TourKey();
      if (const std::span<const double> costs = cache_.find(key); !costs.empty()) {
        ThreadObjective<T, L>::assign(costs, batch.members[index], step.evaluator);
        batch.is_finished[index] = true;
      } else if (const std::span<const double> original = waiting_.find(key); !original.empty()) {
        copies_.push_back({index, static_cast<int>(original[0])});
      } else if (made_ + size_of(lacking_) < step.allowed) {
        lacking_.push_back(index);
        const double place = index;
        if (cache_.is_on()) waiting_.add(key, {&place, 1});
      } else {
        return;
      }
    }
  }

  /// Passes the costs of those that lacked one to the cache, and to their copies.
  void share_costs(Batch<T, L>& batch, const Step<T, L>& step) {
    std::int64_t evaluation = made_ - size_of(lacking_);
    CostList costs;
    for (const int index : lacking_) {
      const Member& member = batch.members[index];
      step.note(++evaluation, member.cost);
      if (!cache_.is_on()) continue;
      costs.assign(1, member.cost);
      costs.insert(costs.end(), member.costs.begin(), member.costs.end());
      cache_.fresh().add(key_of(member), costs);
    }
    for (const auto [index, original] : copies_) {
      batch.members[index].costs = batch.members[original].costs;
      step.evaluator.assign(batch.members[index], batch.members[original].cost);
    }
  }

  static TourKey key_of(const Member& member) { return TourKey::of(view(member.tour)); }

  struct Copy {
    int index, original;
  };

  CostCache cache_;
  std::vector<std::unique_ptr<ThreadObjective<T, L>>> objectives_;
  std::vector<TaskCalls> calls_;
  /// The evaluations of the batch so far.
  std::int64_t made_ = 0;
  std::int64_t most_of_a_task_ = 0;
  Buffer<bool> is_made_;
  Buffer<int> lacking_;
  Buffer<Copy> copies_;
  /// For each tour that lacks a cost, the first member that has it.
  std::vector<double> waiting_values_;
  CostTable waiting_{waiting_values_};
};

template <class T, class L>
[[gnu::cold]] Meter<T, L>* new_counting_meter(const Costs& costs, std::vector<double>& cache,
                                              int threads) {
  return new CountingMeter<T, L>(costs, cache, threads);
}

}  // namespace subtour::detail
