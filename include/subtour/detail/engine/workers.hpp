#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "subtour/detail/engine/owned_list.hpp"

namespace subtour::detail {

/// Threads that share numbered tasks with their caller. They start at the first call that has
/// more than one task, and spin briefly between calls, which come microseconds apart.
class Workers {
 public:
  explicit Workers(int count) : count_(count) {}
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  ~Workers() {
    {
      const std::lock_guard lock(mutex_);
      closing_ = true;
    }
    wake_.notify_all();
    for (std::thread* thread : threads_) thread->join();
  }

  int count() const { return count_; }

  /// Calls `task(index, worker)` for each index below `tasks`. After an exception the remaining
  /// tasks are skipped, and it is thrown here.
  template <class Task>
  void for_each(int tasks, const Task& task) {
    run(tasks, &task, [](const void* erased, int index, int worker) {
      (*static_cast<const Task*>(erased))(index, worker);
    });
  }

 private:
  using Call = void (*)(const void*, int, int);

  void run(int tasks, const void* task, Call call) {
    if (count_ == 1 || tasks <= 1) {
      for (int index = 0; index < tasks; ++index) call(task, index, 0);
      return;
    }
    start_threads();
    task_ = task;
    call_ = call;
    tasks_ = tasks;
    unfinished_.store(tasks, std::memory_order_relaxed);
    {
      const std::lock_guard lock(mutex_);
      unclaimed_.store(tasks, std::memory_order_release);
    }
    wake_.notify_all();
    work(0);
    await(done_, [&] { return unfinished_.load(std::memory_order_acquire) == 0; });
    if (failed_.exchange(false)) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

  /// If the system has no more threads to give, those that did start do the work.
  void start_threads() {
    if (std::exchange(started_, true)) return;
    try {
      for (int worker = 1; worker < count_; ++worker)
        threads_.add([this, worker] { serve(worker); });
    } catch (const std::system_error&) {
      return;
    }
  }

  void serve(int worker) {
    while (!closing_) {
      await(wake_, [&] { return unclaimed_.load(std::memory_order_relaxed) > 0 || closing_; });
      work(worker);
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

  /// A claimed task keeps its call alive, so the call's fields are safe to read after a claim.
  void work(int worker) {
    int finished = 0;
    for (int left = unclaimed_.load(std::memory_order_relaxed); left > 0;) {
      if (!unclaimed_.compare_exchange_weak(left, left - 1, std::memory_order_acquire)) continue;
      attempt(tasks_ - left, worker);
      ++finished;
      --left;
    }
    if (finished > 0 && unfinished_.fetch_sub(finished, std::memory_order_acq_rel) == finished &&
        worker != 0) {
      const std::lock_guard lock(mutex_);
      done_.notify_one();
    }
  }

  void attempt(int index, int worker) {
    if (failed_.load(std::memory_order_relaxed)) return;
    try {
      call_(task_, index, worker);
    } catch (...) {
      if (!failed_.exchange(true)) failure_ = std::current_exception();
    }
  }

  alignas(64) std::atomic<int> unclaimed_{0};
  alignas(64) std::atomic<int> unfinished_{0};
  std::mutex mutex_;
  std::condition_variable wake_;
  std::condition_variable done_;
  alignas(64) const void* task_ = nullptr;
  Call call_ = nullptr;
  OwnedList<std::thread> threads_;
  std::exception_ptr failure_;
  int tasks_ = 0;
  int count_;
  bool started_ = false;
  std::atomic<bool> failed_{false};
  std::atomic<bool> closing_{false};
};

}  // namespace subtour::detail
