#pragma once

#include "subtour/detail/core/stop_signal.hpp"

namespace subtour::detail {

/// What a run offers to the operators that it calls, however deeply they are nested.
struct RunContext {
  const StopSignal* signal = nullptr;
  /// Neighbour lists that the run keeps for its problem, in case that keeps none itself.
  const void* problem = nullptr;
  const void* problem_type = nullptr;
  const void* neighbour_cache = nullptr;
};

/// Its address identifies a type.
template <class T>
inline constexpr char type_marker = 0;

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

}  // namespace subtour::detail
