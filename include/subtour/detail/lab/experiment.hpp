#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "subtour/core/machine.hpp"
#include "subtour/detail/core/workers.hpp"
#include "subtour/detail/host/cpu_clock.hpp"
#include "subtour/detail/lab/journal.hpp"
#include "subtour/detail/lab/race.hpp"
#include "subtour/engine/result.hpp"
#include "subtour/lab/compare_options.hpp"

namespace subtour::detail {

/// A variant on a problem, with the types of both hidden.
struct Pairing {
  /// It has no runs yet.
  lab::Row row;
  Options options;
  /// All that the runs depend on besides their options, for the journal.
  std::string settings;
  /// A hash of the algorithm's parameters, which journals of release 1.1 lack.
  std::uint64_t parameters;
  /// Adds the run's moments, and says why it ended.
  std::function<Stop(const Options&, std::vector<lab::Moment>&)> run;
};

inline std::uint64_t hash_of_text(std::string_view words) {
  std::uint64_t hash = words.size();
  for (const char c : words) hash = hash_in(hash, static_cast<unsigned char>(c));
  return hash;
}

inline int threads_to_compare(const Options& options) {
  return options.threads.value_or(0) > 0 ? *options.threads : available_cores();
}

/// The cost at or below which a run stops, if there is one.
inline std::optional<double> stopping_cost(const Options& options) {
  std::optional<double> cost = options.lower_bound;
  if (cost) *cost += options.gap.value_or(0) / 100 * std::abs(*cost);
  return options.target && (!cost || *options.target > *cost) ? options.target : cost;
}

/// Makes the runs of a comparison on several threads, and keeps them.
class Experiment {
 public:
  /// `pairings` are problem by problem, with `variants` for each.
  Experiment(std::vector<Pairing> pairings, int variants, const lab::CompareOptions& options)
      : pairings_(std::move(pairings)),
        variants_(variants),
        options_(options),
        total_(std::int64_t{options.runs} * size_of(pairings_)) {
    if (!options.journal.empty()) journal_.emplace(options.journal);
    for (Pairing& pairing : pairings_) pairing.row.stopping_cost = stopping_cost(pairing.options);
  }

  lab::Report run() {
    lab::Report report;
    if (options_.race) {
      for (const int variant : race()) report.survivors.push_back(pairings_[variant].row.variant);
    } else {
      run_the_grid();
    }
    report.baseline = !options_.baseline.empty() ? options_.baseline
                      : options_.race            ? report.survivors[0]
                                                 : pairings_[0].row.variant;
    for (Pairing& pairing : pairings_) {
      std::erase_if(pairing.row.runs, [](const lab::Run& run) { return run.moments.empty(); });
      if (!pairing.row.runs.empty()) report.rows.push_back(std::move(pairing.row));
    }
    test_against(report.baseline, report.rows);
    if (has_failed_) fail_with(lab::RunError(failure_, cause_, std::move(report)));
    return report;
  }

 private:
  /// Seed by seed, so that a comparison that is stopped has about as many runs in each row.
  void run_the_grid() {
    for (Pairing& pairing : pairings_) {
      while (size_of(pairing.row.runs) < options_.runs) add_run(pairing);
    }
    const int count = size_of(pairings_);
    workers_.for_each(count * options_.runs, [&](int task, int /*thread*/) {
      Pairing& pairing = pairings_[task % count];
      attempt(pairing, pairing.row.runs[task / count]);
    });
  }

  /// Returns the variants that are left.
  std::vector<int> race() {
    const int problems = size_of(pairings_) / variants_;
    const double budget = *options_.race * static_cast<double>(total_);
    total_ = std::max<std::int64_t>(static_cast<std::int64_t>(budget), variants_);
    Race race(variants_, budget);
    for (int block = 0; block < problems * options_.runs && race.goes_on(); ++block) {
      Pairing* const own = &pairings_[static_cast<std::size_t>(block % problems) * variants_];
      std::vector<const lab::Row*> rows;
      for (const int variant : race.alive()) {
        add_run(own[variant]);
        rows.push_back(&own[variant].row);
      }
      workers_.for_each(size_of(rows), [&](int place, int /*thread*/) {
        Pairing& pairing = own[race.alive()[place]];
        attempt(pairing, pairing.row.runs.back());
      });
      if (has_failed_ || is_stopped()) break;
      race.judge(rows);
    }
    return race.alive();
  }

  /// With the next seed. It is finished already if the journal has it.
  void add_run(Pairing& pairing) {
    pairing.row.runs.push_back({options_.options.seed + pairing.row.runs.size()});
    if (journal_) recall(pairing, pairing.row.runs.back());
  }

  static std::uint64_t key_of(const Pairing& pairing) {
    return hash_in(hash_of_text(pairing.row.problem), hash_of_text(pairing.row.variant));
  }

  /// Journals hold this hash, so what goes into it must never change.
  static std::uint64_t settings_but_parameters(const Pairing& pairing) {
    const Options& own = pairing.options;
    std::string all = text(pairing.settings, ';', own.label);
    const auto include = [&](const auto& value) { all += value ? text(';', *value) : ";"; };
    for (const auto& count : {own.population, own.generations, own.evaluations, own.stall})
      include(count);
    for (const auto& real : {own.target, own.lower_bound, own.gap})
      all += real ? text(';', std::bit_cast<std::uint64_t>(*real)) : ";";
    if (own.time_limit) all += text(';', std::bit_cast<std::uint64_t>(own.time_limit->count()));
    for (const auto& tour : own.initial) {
      for (const City city : tour) all += text(',', city);
    }
    return hash_of_text(all);
  }

  static std::uint64_t settings_of(const Pairing& pairing) {
    return hash_in(settings_but_parameters(pairing), pairing.parameters);
  }

  void recall(const Pairing& pairing, lab::Run& run) {
    const Journal::Entry* entry = journal_->find(key_of(pairing), run.seed);
    if (entry == nullptr) return;
    if (entry->settings != settings_of(pairing) &&
        entry->settings != settings_but_parameters(pairing)) {
      refuse(options_.journal.string(), ": its runs of \"", pairing.row.variant, "\" on \"",
             pairing.row.problem, "\" were made with other settings or distances");
    }
    run = entry->run;
    ++finished_;
  }

  bool is_stopped() const { return options_.options.stop != nullptr && *options_.options.stop; }

  void attempt(const Pairing& pairing, lab::Run& run) {
    if (!run.moments.empty() || has_failed_ || is_stopped()) return;
    const auto fail = [&](const char* why) {
      if (has_failed_.exchange(true)) return;
      cause_ = std::current_exception();
      failure_ = text('"', pairing.row.variant, "\" on \"", pairing.row.problem,
                      "\" with the seed ", run.seed, ": ", why);
    };
    const auto work = [&] {
      catching<std::exception>([&] { make(pairing, run); },
                               [&](const std::exception& error) { fail(error.what()); });
    };
    catching_all(work, [&] { fail("an unknown exception"); });
  }

  void make(const Pairing& pairing, lab::Run& run) {
    Options own = pairing.options;
    own.seed = run.seed;
    own.threads = 1;
    std::vector<lab::Moment> moments;
    const double start = thread_seconds();
    if (pairing.run(own, moments) == Stop::requested && is_stopped()) return;
    run.cpu_seconds = thread_seconds() - start;
    run.moments = std::move(moments);
    const std::lock_guard lock(mutex_);
    if (journal_) journal_->add(key_of(pairing), {settings_of(pairing), run});
    ++finished_;
    if (options_.progress) options_.progress(finished_, total_);
  }

  std::vector<Pairing> pairings_;
  int variants_;
  const lab::CompareOptions& options_;
  std::int64_t total_;
  Workers workers_{threads_to_compare(options_.options)};
  std::optional<Journal> journal_;
  std::mutex mutex_;
  std::int64_t finished_ = 0;
  std::atomic<bool> has_failed_{false};
  std::string failure_;
  std::exception_ptr cause_;
};

}  // namespace subtour::detail
