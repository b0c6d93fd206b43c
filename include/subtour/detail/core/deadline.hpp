#pragma once

#include <atomic>
#include <chrono>
#include <optional>

#include "subtour/core/error.hpp"
#include "subtour/detail/core/stop_signal.hpp"

namespace subtour::detail {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

/// A signal that is raised some time after a start, on request, or with an outer signal.
class Deadline final : public StopSignal {
 public:
  Deadline(std::optional<Seconds> limit, const std::atomic<bool>* request,
           Clock::time_point start = Clock::now(), const StopSignal* outer = nullptr)
      : limit_(limit), request_(request), start_(start), outer_(outer) {
    if (limit) checked_seconds(limit->count(), "the time limit");
  }

  Seconds elapsed() const { return Clock::now() - start_; }
  bool is_requested() const {
    return request_ != nullptr && request_->load(std::memory_order_relaxed);
  }
  bool has_limit() const { return limit_.has_value(); }

 private:
  [[gnu::noinline]] bool is_due() const override {
    return is_requested() || must_stop(outer_) || (limit_ && elapsed() >= *limit_);
  }

  std::optional<Seconds> limit_;
  const std::atomic<bool>* request_;
  Clock::time_point start_;
  const StopSignal* outer_;
};

}  // namespace subtour::detail
