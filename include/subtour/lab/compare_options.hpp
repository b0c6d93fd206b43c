#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <exception>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "subtour/engine/options.hpp"
#include "subtour/lab/report.hpp"

namespace subtour::lab {

/// What belongs to one problem of a comparison. Later releases add members only at the end.
struct ProblemOptions {
  /// The optimum. Gaps are measured from it, and a run ends at it.
  std::optional<double> optimum{};
  /// The cost at which a run counts as a success, though it goes on. The default is the target of
  /// the runs' options, or else the reference or the optimum.
  std::optional<double> target{};
  /// Tours that join each run's first population.
  std::vector<std::vector<City>> initial{};
  /// A cost that may be beaten, such as the best known. Gaps are measured from it, in place of the
  /// optimum, and no run ends at it.
  std::optional<double> reference{};
};

/// What belongs to a whole comparison. Later releases add members only at the end.
struct CompareOptions {
  /// Of each variant on each problem.
  int runs = 10;
  /// The options of each run, such as its budget. The runs have the seeds from `seed` up. Each has
  /// one thread, and `threads` says how many work at once; the default is all cores. After `stop`
  /// the report has the runs that were finished.
  Options options{};
  /// The name of the variant that the others are tested against. The default is the first.
  std::string baseline{};
  /// A file in which each finished run is kept. The runs that it has already are not made again.
  std::filesystem::path journal{};
  /// Called after each run, on any thread but never on two at once.
  std::function<void(std::int64_t finished, std::int64_t total)> progress{};
  /// Makes the comparison a race, which drops losers early. This is the share of all the runs that
  /// it may use, such as 0.25. Its default baseline is the winner.
  std::optional<double> race{};
};

/// Says which run of a comparison has failed, and why. No run begins after that.
class RunError : public Error {
 public:
  /// For the library.
  RunError(const std::string& message, std::exception_ptr cause, Report finished)
      : Error(message),
        cause_(std::move(cause)),
        finished_(std::make_shared<Report>(std::move(finished))) {}

  /// What the run threw.
  std::exception_ptr cause() const { return cause_; }
  /// The runs that were finished.
  const Report& finished() const { return *finished_; }

 private:
  std::exception_ptr cause_;
  std::shared_ptr<const Report> finished_;
};

}  // namespace subtour::lab

#include "subtour/detail/host/end.inc"
