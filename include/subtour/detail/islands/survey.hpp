#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>

#include "subtour/detail/islands/island_group.hpp"

namespace subtour::detail {

/// The state of all islands, the same on every rank.
class Survey {
 public:
  Survey() = default;

  /// All ranks take it together. `until` is the generation that the islands are to reach.
  [[gnu::cold]] Survey(std::span<AnyEvolver* const> islands, std::int64_t until, const Run& run,
                       const Ranks& ranks) {
    std::string own;
    put_stop(own, run.clock.raised() ? detail::interruption(run.clock) : std::nullopt);
    for (const AnyEvolver* island : islands) describe(*island, until, own);
    progress.best.source.is_length = run.spec.costs.are_lengths();
    int number = 0;
    for (const std::string& message : ranks.gather(own)) {
      ByteReader reader(message);
      const auto cause = read_stop(reader);
      if (cause && interruption != Stop::requested) interruption = cause;
      while (!reader.at_end()) include(reader, number++);
    }
    progress.mean_length /= std::max(populated, 1);
  }

  /// Why the islands are done, if they are: one has met a goal, or each has stopped.
  std::optional<Stop> stop() const {
    return ending_ && (!any_goes_on_ || is_goal(*ending_)) ? ending_ : std::nullopt;
  }

  /// A rank's time limit or request.
  std::optional<Stop> interruption;
  bool any_due = false;
  Progress progress;
  /// The islands that have a population.
  int populated = 0;
  int best_island = -1;

 private:
  [[gnu::cold]] static void describe(const AnyEvolver& island, std::int64_t until,
                                     std::string& bytes) {
    const Progress now = island.progress();
    put_stop(bytes, island.stop());
    put_number(bytes, is_due(island, until));
    put_number(bytes, now.generation);
    put_number(bytes, now.evaluations);
    put_number(bytes, now.stage);
    put_number(bytes, island.size() > 0);
    put_real(bytes, now.mean_length);
    put_number(bytes, now.has_best);
    if (!now.has_best) return;
    put_number(bytes, now.best.length.whole);
    put_real(bytes, now.best.length.real);
    put_real(bytes, now.best.cost);
  }

  [[gnu::cold]] void include(ByteReader& reader, int number) {
    const std::optional<Stop> stop = read_stop(reader);
    any_goes_on_ |= !stop;
    if (stop && (!ending_ || precedence(*stop) >= precedence(*ending_))) ending_ = stop;
    any_due |= reader.bits() != 0;
    progress.generation = std::max(progress.generation, reader.number());
    progress.evaluations += reader.number();
    progress.stage = std::max(progress.stage, reader.small_number());
    populated += reader.small_number();
    progress.mean_length += reader.real();
    if (reader.bits() == 0) return;
    auto own = progress.best;
    own.length.whole = static_cast<std::int64_t>(reader.bits());
    own.length.real = reader.real();
    own.cost = reader.real();
    if (progress.has_best && !is_better(own, progress.best)) return;
    progress.has_best = true;
    progress.best = own;
    best_island = number;
  }

  bool any_goes_on_ = false;
  std::optional<Stop> ending_;
};

}  // namespace subtour::detail
