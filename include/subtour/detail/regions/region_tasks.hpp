#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "subtour/core/random.hpp"
#include "subtour/detail/core/deadline.hpp"
#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/regions/change.hpp"

namespace subtour::detail {

/// The gains of the tasks up to the first that is not finished. Threads may share it.
class LeadingGains {
 public:
  explicit LeadingGains(int tasks) : gains_(tasks, unknown) {}

  double sum() const { return sum_; }

  void note(int task, double gain) {
    const std::lock_guard lock(mutex_);
    gains_[task] = gain;
    for (; count_ < size_of(gains_) && gains_[count_] != unknown; ++count_)
      sum_ = sum_ + gains_[count_];
  }

 private:
  static constexpr double unknown = -1;

  std::mutex mutex_;
  Buffer<double> gains_;
  int count_ = 0;
  std::atomic<double> sum_ = 0;
};

/// Shares the regions of a pass among the ranks and threads of the present run, and its time among
/// the regions.
class RegionTasks {
 public:
  RegionTasks(std::span<const City> tour, std::uint64_t seed, std::optional<Seconds> time_limit)
      : time_limit_(time_limit), topic_(seed) {
    if (const RunContext* run = ContextScope::current()) peers_ = run->peers;
    // A rank whose tour differs, as after penalties that a clock cut short, must not be heard.
    for (int position = 0; peers_ != nullptr && position < size_of(tour); ++position)
      topic_ = (topic_ + static_cast<std::uint64_t>(tour[position])) * golden_gamma;
  }

  /// The change that `solve(index, thread, allowance)` finds for each region, on whichever rank.
  /// The changes end with the first that brings the sum of their expected gains up to `enough`.
  /// Regions after it are not begun once that is known, and are dropped if they were.
  template <class Solve>
  [[gnu::cold]] std::vector<Change> share_out(int count, const Solve& solve, double enough) const {
    const int ranks = peers_ != nullptr ? peers_->count() : 1;
    const int rank = peers_ != nullptr ? peers_->own() : 0;
    const int own_count = (count - rank + ranks - 1) / ranks;
    const int threads = available_threads();
    std::vector<Change> changes(count);
    LeadingGains own_gains(own_count);
    in_parallel(own_count, [&](int task, int thread) {
      if (own_gains.sum() >= enough) return;
      const int turns_left = (own_count - task + threads - 1) / threads;
      Change& change = changes[rank + task * ranks];
      change = solve(rank + task * ranks, thread,
                     Allowance{part_of_time(turns_left), std::max(threads / own_count, 1)});
      own_gains.note(task, change.expected_gain);
    });
    if (peers_ != nullptr) exchange(changes);
    double sum = 0;
    for (Change& change : changes) {
      if (sum >= enough) change = {};
      sum += change.expected_gain;
    }
    return changes;
  }

 private:
  std::optional<Seconds> part_of_time(int parts) const {
    if (!time_limit_) return {};
    return std::max<Seconds>(*time_limit_ - (Clock::now() - start_), {}) / parts;
  }

  [[gnu::cold]] void exchange(std::vector<Change>& changes) const {
    std::string bytes;
    for (int index = 0; index < size_of(changes); ++index) {
      if (changes[index].removed.empty()) continue;
      put_number(bytes, index);
      changes[index].put(bytes);
    }
    for (const std::string& message : peers_->gather(topic_ | 1, bytes)) {
      for (ByteReader reader(message); !reader.at_end();) {
        const int index = reader.small_number(size_of(changes) - 1);
        changes[index] = Change::read(reader);
      }
    }
  }

  Clock::time_point start_ = Clock::now();
  std::optional<Seconds> time_limit_;
  Peers* peers_ = nullptr;
  std::uint64_t topic_;
};

}  // namespace subtour::detail
