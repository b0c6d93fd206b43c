#pragma once

#include <algorithm>
#include <cstdint>

#include <optional>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "subtour/detail/engine/archipelago.hpp"
#include "subtour/detail/engine/observers.hpp"
#include "subtour/detail/engine/settings.hpp"

namespace subtour::detail {

/// What an algorithm holds for the whole run, whatever its stages.
struct RunPolicies {
  Observers observers;
  Islands islands;
  bool observes_matings = false;
  /// The preset's name, and what was set after it. A checkpoint must match this, so a preset may
  /// be retuned without disowning old checkpoints.
  Settings settings;

  bool is_plain_preset() const {
    return settings.contains("preset") && settings.size() == (settings.contains("islands") ? 2 : 1);
  }
};

inline int thread_count(std::optional<int> wanted) {
  if (wanted != 0) return wanted.value_or(1);
  return std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, limits::threads);
}

/// Takes the islands from meeting to meeting, and there looks at stops, observers and the
/// checkpoint. A single population meets after every generation.
template <class T, class L>
class Run {
  using Member = Individual<T, L>;

 public:
  [[gnu::cold]] Run(Shared<T, L> shared, RunPolicies policies, int threads)
      : workers_(threads),
        shared_(std::move(shared)),
        policies_(std::move(policies)),
        network_(options().network != nullptr ? *options().network : alone_),
        islands_(shared_, policies_.islands, network_) {}

  [[gnu::cold]] Result<L, T> execute() {
    for (const auto& route : options().initial)
      shared_.initial.push_back(shared_.member_from(shared_.translation.to_cycle(route)));
    islands_.observe_matings(policies_.observes_matings);
    open_checkpoint_file();
    Survey<L> all;
    std::optional<Stop> stop;
    while (!stop) {
      const std::int64_t until =
          std::min(header_.meeting, options().generations.value_or(header_.meeting));
      islands_.advance(until, slice, workers_);
      all = islands_.survey(until);
      if (!all.any_due) stop = meet(all);
      if (!stop && all.interrupted) stop = all.requested ? Stop::requested : Stop::time_limit;
      if (!stop && !all.any_due) part();
      if (checkpoints() && (stop || agreed(clock().elapsed() >= next_save_))) save();
    }
    Member best = best_of(all);
    check_permutation(best.tour, "a tour that the operators made");
    return {std::move(best.tour),      best.length,      all.generation, *stop,
            clock().elapsed().count(), checkpoint_error_};
  }

 private:
  /// How long islands may go without hearing of a stop or a failure on another rank.
  static constexpr Seconds slice{0.5};

  const Options& options() const { return shared_.options; }
  const RunClock& clock() const { return shared_.clock; }
  bool checkpoints() const { return !options().checkpoint.empty(); }
  bool leads() const { return network_.rank() == 0; }

  /// Rank 0's answer, on every rank.
  bool agreed(bool answer) {
    return network_.size() == 1 ? answer : !network_.broadcast(answer ? "y" : "").empty();
  }

  std::optional<Stop> meet(const Survey<L>& all) {
    const bool told_to_stop = observe(all);
    if (all.any_at_target) return Stop::target;
    if (all.all_ended) return all.ending;
    if (options().generations && all.generation >= *options().generations) return Stop::generations;
    return told_to_stop ? std::optional(Stop::requested) : std::nullopt;
  }

  void part() {
    const bool migrates = policies_.islands.count > 1;
    if (migrates && header_.meeting > 0) islands_.migrate();
    header_.meeting += migrates ? policies_.islands.interval : 1;
  }

  /// Only rank 0 calls the observer.
  bool observe(const Survey<L>& all) {
    if (!agreed(!policies_.observers.empty())) return false;
    // A stage may end, or reach the target, without a further generation.
    if (std::pair(all.generation, all.best_length) ==
        std::pair(seen_.generation, seen_.best_length))
      return false;
    if (std::pair(all.best_length, all.best_island) !=
        std::pair(seen_.best_length, seen_.best_island)) {
      const Member& best = islands_.best(all);
      route_ = shared_.translation.to_route(to_cities(best.tour));
      route_length_ = shared_.translation.route_length ? shared_.translation.route_length(route_)
                                                       : static_cast<double>(best.length);
    }
    seen_ = all;
    const double mean = route_length_ + (all.mean_length - static_cast<double>(all.best_length)) /
                                            shared_.translation.scale;
    const Statistics statistics{
        all.generation, all.stage, route_length_, mean, clock().elapsed().count(), route_};
    return agreed(leads() && policies_.observers.show(statistics));
  }

  /// A run that was stopped before it made any tour still returns one.
  [[gnu::cold]] Member best_of(const Survey<L>& all) {
    Member best{{}, unfinished<L>};
    if (all.best_island >= 0) best = islands_.best(all);
    for (const Member& given : shared_.initial) {
      if (given.length < best.length) best = given;
    }
    if (best.length != unfinished<L>) return best;
    std::vector<City> in_order(shared_.cities);
    view(in_order).set_identity();
    return shared_.member_from(in_order);
  }

  [[gnu::cold]] std::string describe_settings() const {
    std::string line = text("seed=", options().seed);
    if (options().population) line += text(" population=", *options().population);
    if (!options().label.empty()) line += text(" label=", options().label);
    return line += policies_.settings.describe();
  }

  [[gnu::cold]] void open_checkpoint_file() {
    if (!checkpoints()) return islands_.start();
    const auto& path = options().checkpoint;
    header_ = {shared_.translation.fingerprint(), shared_.cities, describe_settings(), 0,
               policies_.islands.count};
    if (options().resume) {
      Checkpoint checkpoint = open_checkpoint(
          network_.broadcast(leads() ? read_checkpoint_file(path) : ""), header_, path);
      header_.meeting = checkpoint.header.meeting;
      islands_.restore(checkpoint);
    }
    if (leads()) check_writable(path);
    islands_.start();
    next_save_ = clock().elapsed() + options().checkpoint_interval;
    // So that a run killed in its first seconds can be resumed too.
    std::error_code ignored;
    if (agreed(leads() && !std::filesystem::exists(path, ignored))) save();
  }

  [[gnu::cold]] void save() {
    const std::vector<std::string> records = islands_.gather_records();
    checkpoint_error_.clear();
    try {
      if (leads()) write_file(options().checkpoint, checkpoint_bytes(header_, records));
    } catch (const WriteError& error) {
      checkpoint_error_ = error.what();
    }
    next_save_ = clock().elapsed() + options().checkpoint_interval;
  }

  Workers workers_;
  Shared<T, L> shared_;
  RunPolicies policies_;
  NoNetwork alone_;
  Network& network_;
  Archipelago<T, L> islands_;
  CheckpointHeader header_;
  Seconds next_save_{};
  std::string checkpoint_error_;
  Survey<L> seen_;
  std::vector<City> route_;
  double route_length_ = 0;
};

}  // namespace subtour::detail
