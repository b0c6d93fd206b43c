#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/host/exceptions.hpp"

namespace subtour::detail {

/// Threads that share numbered tasks with their caller. They start at the first call that has
/// more than one task, and spin briefly between calls, which come microseconds apart.
class Workers final : public Threads {
 public:
  explicit Workers(int count) : count_(count) {}
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  [[gnu::cold, gnu::noinline]] ~Workers() {
    {
      const std::lock_guard lock(mutex_);
      closing_ = true;
    }
    wake_.notify_all();
    for (std::thread& thread : threads_) {
      if (thread.joinable()) thread.join();
    }
  }

  int available() const override { return is_sharing_ ? 1 : count_; }

  /// Calls `task(index, thread)` for each index below `tasks`, with no signal to stop them.
  void for_each(int tasks, Task task) {
    const RunContext context{.threads = this};
    const ContextScope scope(&context);
    in_parallel(tasks, task);
  }

  /// The remaining tasks are skipped once the caller's run is to stop, or after an exception, which
  /// is thrown here.
  [[gnu::noinline]] void share_out(int tasks, Task task) override {
    if (threads_.empty()) start_threads();
    tasks_ = tasks;
    task_ = task;
    context_ = ContextScope::current();
    is_sharing_ = true;
    unfinished_.store(tasks, std::memory_order_relaxed);
    {
      const std::lock_guard lock(mutex_);
      unclaimed_.store(tasks, std::memory_order_release);
    }
    wake_.notify_all();
    work(0);
    await(done_, [&] { return unfinished_.load(std::memory_order_acquire) == 0; });
    is_sharing_ = false;
    if (failed_.exchange(false)) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  /// If the system has no more threads to give, those that did start do the work.
  [[gnu::cold]] void start_threads() {
    std::vector<std::thread>(count_).swap(threads_);
    const auto start = [this] {
      for (int thread = 1; thread < count_; ++thread)
        threads_[thread] = std::thread([this, thread] { serve(thread); });
    };
    catching<std::system_error>(start, [](const std::system_error& /*error*/) {});
  }

  void serve(int thread) {
    while (!closing_) {
      await(wake_, [&] { return unclaimed_.load(std::memory_order_relaxed) > 0 || closing_; });
      work(thread);
    }
  }

  template <class Ready>
  void await(std::condition_variable& condition, const Ready& ready) {
    for (int spins = 0; spins < 2000; ++spins) {
      if (ready()) return;
      std::this_thread::yield();
    }
    std::unique_lock lock(mutex_);
    condition.wait(lock, ready);
  }

  /// A claimed task keeps its caller waiting, so `task_` is safe to read after a claim.
  [[gnu::noinline]] void work(int thread) {
    int finished = 0;
    for (int left = unclaimed_.load(std::memory_order_relaxed); left > 0;) {
      if (!unclaimed_.compare_exchange_weak(left, left - 1, std::memory_order_acquire)) continue;
      attempt(tasks_ - left, thread);
      ++finished;
      --left;
    }
    if (finished > 0 && unfinished_.fetch_sub(finished, std::memory_order_acq_rel) == finished &&
        thread != 0) {
      const std::lock_guard lock(mutex_);
      done_.notify_one();
    }
  }

  void attempt(int index, int thread) {
    const ContextScope scope(context_);
    if (failed_.load(std::memory_order_relaxed) || must_stop(current_signal())) return;
    const auto note_failure = [this] {
      if (!failed_.exchange(true)) failure_ = std::current_exception();
    };
    catching_all([&] { task_(index, thread); }, note_failure);
  }

  alignas(64) std::atomic<int> unclaimed_{0};
  alignas(64) std::atomic<int> unfinished_{0};
  std::mutex mutex_;
  std::condition_variable wake_;
  std::condition_variable done_;
  alignas(64) Task task_;
  int tasks_ = 0;
  const RunContext* context_ = nullptr;
  std::vector<std::thread> threads_;
  std::exception_ptr failure_;
  int count_;
  bool is_sharing_ = false;
  std::atomic<bool> failed_{false};
  std::atomic<bool> closing_{false};
};

}  // namespace subtour::detail
