#pragma once

#include <atomic>

namespace subtour::detail {

/// Leaves work that has no partial result, such as half a neighbour list. Only the engine raises
/// a signal, and it catches this.
struct Interrupted {};

/// Whether a run is to stop. Once raised, it stays raised.
class StopSignal {
 public:
  /// Looks at the causes.
  bool poll() const {
    if (raised()) return true;
    if (!is_due_(*this)) return false;
    raised_.store(true, std::memory_order_relaxed);
    return true;
  }

  /// Whether any poll has said yes, so that some work may have been cut short.
  bool raised() const { return raised_.load(std::memory_order_relaxed); }

 protected:
  explicit StopSignal(bool (*is_due)(const StopSignal&)) : is_due_(is_due) {}

 private:
  bool (*is_due_)(const StopSignal&);
  mutable std::atomic<bool> raised_{false};
};

/// What a run tells its operators, by way of their generator.
struct RunContext {
  const StopSignal* signal = nullptr;
  /// Neighbour lists that the run keeps for its problem, in case that keeps none itself.
  const void* problem = nullptr;
  const void* problem_type = nullptr;
  const void* neighbour_cache = nullptr;
};

template <class T>
inline constexpr char type_marker = 0;

inline void leave_if_stopped(const StopSignal* signal) {
  if (signal != nullptr && signal->poll()) throw Interrupted{};
}

}  // namespace subtour::detail
