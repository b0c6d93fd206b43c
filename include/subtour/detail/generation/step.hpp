#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "subtour/detail/generation/evaluator.hpp"

namespace subtour::detail {

/// What the crossover, the mutation and the local search have learnt.
using Memories = std::array<std::vector<double>*, 3>;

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

  static constexpr int selection_task = -1;
  static constexpr int replacement_task = -2;

  /// Random numbers depend on the task and never on the thread that takes it.
  Rng stream(int task) const { return Rng(hash_in(key, static_cast<std::uint64_t>(task))); }
  int threads() const { return context.threads->available(); }
  int affordable(int wanted) const { return wanted < allowed ? wanted : static_cast<int>(allowed); }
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

  void finish(int index, int thread, const Step<T, L>& step) {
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
};

}  // namespace subtour::detail
