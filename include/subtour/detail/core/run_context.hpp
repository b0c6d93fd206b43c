#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "subtour/detail/core/function_ref.hpp"
#include "subtour/detail/core/stop_signal.hpp"

namespace subtour::detail {

using Task = FunctionRef<void(int index, int thread)>;

/// A run's threads, as the code below the engine sees them.
class Threads {
 public:
  /// Those that a call made now would use. A task that calls has only its own.
  virtual int available() const = 0;
  /// Under the caller's context.
  virtual void share_out(int tasks, Task task) = 0;

 protected:
  ~Threads() = default;
};

/// Processes that all make the very same call, and so can divide its work.
class Peers {
 public:
  virtual int own() const = 0;
  virtual int count() const = 0;
  /// The messages of the others that are at the same place, which `topic` identifies.
  virtual std::vector<std::string> gather(std::uint64_t topic, const std::string& message) = 0;

 protected:
  ~Peers() = default;
};

/// The objective of a run, as a search may call it. Each call is an evaluation.
class CountedObjective {
 public:
  enum class Verdict : std::uint8_t { better, no_better, out_of_budget };

  /// Makes a tour the one to beat, and returns whether the budget allowed that. `type` is its
  /// `type_marker`.
  virtual bool begin_at(const void* tour, const void* type) = 0;
  /// For that tour as it is now. A better one becomes the one to beat.
  virtual Verdict judge() = 0;
  /// Of the one to beat.
  virtual double cost() const = 0;

 protected:
  ~CountedObjective() = default;
};

/// Its address identifies a type.
template <class T>
inline constexpr char type_marker = 0;

/// What a run offers to the operators that it calls, however deeply they are nested.
struct RunContext {
  const StopSignal* signal = nullptr;

  const void* problem = nullptr;
  const void* problem_type = nullptr;
  /// Neighbour lists that the run keeps for its problem, in case that keeps none itself.
  const void* neighbour_cache = nullptr;
  /// For an operator that divides its work.
  Threads* threads = nullptr;
  Peers* peers = nullptr;
  /// In the operators' units: a tour that is no longer meets the run's target.
  std::optional<double> target_length{};
  /// The generations that the present stage has made.
  std::int64_t stage_age = 0;
  bool has_objective = false;
  /// Null unless the type of one of the run's operators shows that it calls the objective.
  CountedObjective* objective = nullptr;

  /// An operator may also be called for a problem of its caller's making.
  template <class P>
  bool is_about(const P& own) const {
    return problem == address_of(own) && problem_type == &type_marker<P>;
  }
};

/// Makes a context this thread's while the engine calls an operator. It is not passed as an
/// argument, because an operator could keep an argument past the run, or fail to pass it on.
class ContextScope {
 public:
  explicit ContextScope(const RunContext* context) : outer_(current_) { current_ = context; }
  ContextScope(const ContextScope&) = delete;
  ContextScope& operator=(const ContextScope&) = delete;
  ~ContextScope() { current_ = outer_; }

  /// Null outside a run.
  static const RunContext* current() { return current_; }

 private:
  static inline thread_local const RunContext* current_ = nullptr;
  const RunContext* outer_;
};

/// The signal of the run that this thread works for, or null.
inline const StopSignal* current_signal() {
  const RunContext* context = ContextScope::current();
  return context != nullptr ? context->signal : nullptr;
}

inline int available_threads() {
  const RunContext* context = ContextScope::current();
  return context != nullptr && context->threads != nullptr ? context->threads->available() : 1;
}

/// Calls `task(index, thread)` for each index below `tasks`, on the threads of this thread's run.
/// Returns false if the run is to stop, and some may then have been skipped.
inline bool in_parallel(int tasks, Task task) {
  const StopSignal* signal = current_signal();
  if (tasks > 1 && available_threads() > 1) {
    ContextScope::current()->threads->share_out(tasks, task);
  } else {
    for (int index = 0; index < tasks && !must_stop(signal); ++index) task(index, 0);
  }
  return signal == nullptr || !signal->raised();
}

}  // namespace subtour::detail
