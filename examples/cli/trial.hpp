#pragma once

#include <cstdint>
#include <ctime>
#include <utility>
#include <vector>

#include "solver.hpp"

namespace cli {

/// One run on the calling thread, measured.
struct Trial {
  double length = 0;
  std::int64_t generations = 0;
  double cpu_seconds = 0;
  bool interrupted = false;
  /// The generation and length of each better tour, and of the end.
  std::vector<std::pair<double, double>> convergence;
};

inline double thread_cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

inline Trial run_trial(const Solver& solver, const subtour::Instance& instance,
                       subtour::Options options) {
  Trial trial;
  options.threads = 1;
  const double start = thread_cpu_seconds();
  const auto result = solver(instance, std::move(options), [&](const subtour::Statistics& now) {
    if (trial.convergence.empty() || now.best_length < trial.convergence.back().second) {
      trial.convergence.emplace_back(static_cast<double>(now.generation), now.best_length);
    }
  });
  trial.cpu_seconds = thread_cpu_seconds() - start;
  trial.length = result.length;
  trial.generations = result.generations;
  trial.interrupted = result.stop == subtour::Stop::requested;
  trial.convergence.emplace_back(static_cast<double>(result.generations), result.length);
  return trial;
}

}  // namespace cli
