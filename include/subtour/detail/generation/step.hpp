#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "subtour/detail/generation/evaluator.hpp"

namespace subtour::detail {

/// What the crossover, the mutation and the local search have learnt.
using Memories = std::array<std::vector<double>*, 3>;

template <class T, class L>
struct Batch;

/// Evaluates batches in which a member is not just one evaluation, because a search calls the
/// objective or a cache spares it. See counting_meter.hpp.
template <class T, class L>
class Meter {
 public:
  virtual ~Meter() = default;
  /// Runs the tasks, and ends the batch within the budget.
  virtual void make(Batch<T, L>& batch, int tasks, Task task, const Step<T, L>& step) = 0;
  /// From a task, for a member whose tour is ready.
  virtual void finish(Batch<T, L>& batch, int index, int thread) = 0;
  /// The members of the last batch whose costs must be told.
  virtual std::span<const int> untold() const = 0;
  /// Once the last batch has all its costs.
  virtual void complete(Batch<T, L>& batch, const Step<T, L>& step) = 0;
  /// After the cache has been changed from outside.
  virtual void reload() = 0;
  /// Whether the cache has long had every tour.
  virtual bool is_idle() const = 0;
};

/// What the making of one batch may use.
template <class T, class L>
struct Step {
  const Binding<T, L>& problem;
  const RunContext& context;
  const Evaluator<T, L>& evaluator;
  /// Each is a `MatingObserver`.
  std::span<const std::unique_ptr<Operator>> observers;
  Memories memories;
  /// The best member that this population has had.
  const Individual<T, L>& best;
  /// The generations so far.
  std::int64_t number;
  /// The evaluations that are left.
  std::int64_t allowed;
  std::uint64_t key;
  /// Null unless one is needed.
  Meter<T, L>* meter;
  /// The evaluations so far.
  std::int64_t evaluations;
  /// Null if no one wants them.
  Buffer<Improvement>* improvements;

  static constexpr int selection_task = -1;
  static constexpr int replacement_task = -2;

  /// Random numbers depend on the task and never on the thread that takes it.
  Rng stream(int task) const { return Rng(hash_in(key, static_cast<std::uint64_t>(task))); }
  int threads() const { return context.threads->available(); }
  int affordable(int wanted) const {
    return wanted < allowed || meter != nullptr ? wanted : static_cast<int>(allowed);
  }
  bool was_stopped() const { return context.signal != nullptr && context.signal->raised(); }

  /// Shares tasks among the threads. If `can_stop`, a stop skips those that remain.
  [[gnu::noinline]] void for_each(int tasks, Task task, bool can_stop = true) const {
    RunContext own = context;
    if (!can_stop) own.signal = nullptr;
    // Peers must make their calls in one order.
    if (tasks > 1) own.peers = nullptr;
    const ContextScope scope(&own);
    in_parallel(tasks, task);
  }

  /// `evaluation` counts within the batch, from 1.
  void note(std::int64_t evaluation, double cost) const {
    if (improvements != nullptr && (improvements->empty() || cost < improvements->back().cost))
      improvements->push_back({evaluations + evaluation, cost});
  }

  void show_mating(const T& a, const T& b, std::span<const Individual<T, L>> children) const {
    for (const auto& observer : observers)
      static_cast<MatingObserver<T, L>&>(*observer).see(a, b, children);
  }
};

/// The tours that are made in one go: a first population, or a generation's offspring.
template <class T, class L>
struct Batch {
  /// After `end`, those that were finished.
  Members<T, L> members{};
  std::int64_t evaluations = 0;
  /// False if the batch was cut short.
  bool is_whole = false;
  Buffer<bool> is_finished{};

  void begin(int size) {
    members.resize(size);
    is_finished.assign(size, false);
  }

  /// Each task calls `finish` for the members that it makes.
  void make(int tasks, const Step<T, L>& step, Task task) {
    if (step.meter != nullptr) return step.meter->make(*this, tasks, task, step);
    step.for_each(tasks, task);
    end(step);
  }

  void finish(int index, int thread, const Step<T, L>& step) {
    if (step.meter != nullptr) return step.meter->finish(*this, index, thread);
    step.evaluator.evaluate(members[index], thread);
    is_finished[index] = true;
  }

  [[gnu::noinline]] void end(const Step<T, L>& step) {
    int count = 0;
    for (int index = 0; index < size_of(is_finished); ++index) {
      if (!is_finished[index]) continue;
      if (count != index) std::swap(members[count], members[index]);
      ++count;
    }
    is_whole = count == size_of(is_finished) && !step.was_stopped();
    evaluations = count;
    members.resize(count);
  }

  /// The members whose costs must be told.
  std::vector<Individual<T, L>*> untold(const Meter<T, L>* meter) {
    std::vector<Individual<T, L>*> lacking(meter != nullptr ? meter->untold().size()
                                                            : members.size());
    for (int index = 0; index < size_of(lacking); ++index)
      lacking[index] = &members[meter != nullptr ? meter->untold()[index] : index];
    return lacking;
  }

  /// Once all members have their costs, which may have been told since the batch was made.
  [[gnu::noinline]] void complete(const Step<T, L>& step) {
    if (step.meter != nullptr) return step.meter->complete(*this, step);
    // A generation of edits has noted its own.
    if (step.improvements == nullptr || evaluations != size_of(members)) return;
    for (int index = 0; index < size_of(members); ++index)
      step.note(index + 1, members[index].cost);
  }
};

}  // namespace subtour::detail
