#pragma once

#include <atomic>

namespace subtour::detail {

/// Whether work is to stop. Once raised, it stays raised. Operators see a `Deadline` only as this,
/// which spares them <chrono>.
class StopSignal {
 public:
  /// Looks at the causes.
  bool poll() const {
    if (!raised() && is_due()) raise();
    return raised();
  }

  /// Whether any poll has said yes, so that some work may have been cut short.
  bool raised() const { return raised_.load(std::memory_order_relaxed); }
  void raise() const { raised_.store(true, std::memory_order_relaxed); }

 protected:
  ~StopSignal() = default;

 private:
  virtual bool is_due() const = 0;

  mutable std::atomic<bool> raised_{false};
};

/// Work without a signal is never stopped.
inline bool must_stop(const StopSignal* signal) { return signal != nullptr && signal->poll(); }

}  // namespace subtour::detail
