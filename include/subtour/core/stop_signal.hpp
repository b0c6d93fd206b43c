#pragma once

#include <atomic>
#include <chrono>
#include <optional>

namespace subtour::detail {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

/// Leaves work that has no partial result, such as half a neighbour list. Only the engine raises
/// a signal, and it catches this.
struct Interrupted {};

/// A run's clock and the caller's request to stop. Once raised, it stays raised.
class StopSignal {
 public:
  StopSignal(Clock::time_point start, std::optional<Seconds> time_limit,
             const std::atomic<bool>* request)
      : start_(start), time_limit_(time_limit), request_(request) {}

  /// Looks at the clock and the request.
  bool poll() const {
    if (raised()) return true;
    if (!requested() && !(time_limit_ && elapsed() >= *time_limit_)) return false;
    raised_.store(true, std::memory_order_relaxed);
    return true;
  }

  /// Whether any poll has said yes, so that some work may have been cut short.
  bool raised() const { return raised_.load(std::memory_order_relaxed); }
  bool requested() const {
    return request_ != nullptr && request_->load(std::memory_order_relaxed);
  }
  Seconds elapsed() const { return Clock::now() - start_; }

 private:
  Clock::time_point start_;
  std::optional<Seconds> time_limit_;
  const std::atomic<bool>* request_;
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
