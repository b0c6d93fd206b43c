#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "subtour/core/machine.hpp"
#include "subtour/detail/core/workers.hpp"
#include "subtour/detail/host/cpu_clock.hpp"
#include "subtour/detail/lab/journal.hpp"
#include "subtour/detail/lab/rank_test.hpp"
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

/// The costs of some rows as they are ranked. How far a run overshot its stop says nothing of its
/// variant, and neither does the rounding of a sum, so such costs are tied.
inline std::vector<Sample> costs_to_rank(const std::vector<const lab::Row*>& rows,
                                         std::optional<double> stop) {
  std::vector<Sample> samples;
  std::vector<double*> all;
  for (const lab::Row* row : rows) samples.push_back(row->costs());
  for (Sample& sample : samples) {
    for (double& cost : sample) all.push_back(&(cost = std::max(cost, stop.value_or(cost))));
  }
  std::sort(all.begin(), all.end(), [](const double* a, const double* b) { return *a < *b; });
  for (std::size_t index = 1; index < all.size(); ++index) {
    const double lower = *all[index - 1];
    const bool are_whole = lower == std::floor(lower) && *all[index] == std::floor(*all[index]);
    if (!are_whole && !is_shorter(lower, *all[index])) *all[index] = lower;
  }
  return samples;
}

/// By the names of the problems.
using StoppingCosts = std::map<std::string, std::optional<double>>;

/// Gives each row but the baseline's its test against the baseline on the same problem.
inline void test_against(const std::string& baseline, const StoppingCosts& stops,
                         std::vector<lab::Row>& rows) {
  std::vector<lab::Row*> tested;
  Sample p_values;
  for (const lab::Row& base : rows) {
    if (base.variant != baseline) continue;
    for (lab::Row& row : rows) {
      if (row.problem != base.problem || &row == &base) continue;
      const std::vector<Sample> costs = costs_to_rank({&row, &base}, stops.at(row.problem));
      const RankTest test(costs[0], costs[1]);
      row.effect_size = test.chance_of_less();
      p_values.push_back(test.p_value());
      tested.push_back(&row);
    }
  }
  p_values = corrected_by_holm(p_values);
  for (std::size_t index = 0; index < tested.size(); ++index)
    tested[index]->p_value = p_values[index];
}

/// Makes the runs of a comparison on several threads, and keeps them.
class Experiment {
 public:
  /// Takes the runs that the journal has.
  Experiment(std::vector<Pairing> pairings, const lab::CompareOptions& options)
      : pairings_(std::move(pairings)), options_(options) {
    if (!options.journal.empty()) journal_.emplace(options.journal);
    for (Pairing& pairing : pairings_) {
      pairing.row.runs.resize(options.runs);
      for (int index = 0; index < options.runs; ++index) {
        pairing.row.runs[index].seed = options.options.seed + index;
        if (journal_) recall(pairing, pairing.row.runs[index]);
      }
    }
  }

  /// Seed by seed, so that a comparison that is stopped has about as many runs in each row.
  lab::Report run(const std::string& baseline) {
    const int count = size_of(pairings_);
    Workers(threads_to_compare(options_.options))
        .for_each(count * options_.runs, [&](int task, int /*thread*/) {
          Pairing& pairing = pairings_[task % count];
          attempt(pairing, pairing.row.runs[task / count]);
        });
    lab::Report report;
    StoppingCosts stops;
    for (Pairing& pairing : pairings_) {
      stops[pairing.row.problem] = stopping_cost(pairing.options);
      std::erase_if(pairing.row.runs, [](const lab::Run& run) { return run.moments.empty(); });
      if (!pairing.row.runs.empty()) report.rows.push_back(std::move(pairing.row));
    }
    test_against(baseline, stops, report.rows);
    if (has_failed_) fail_with(lab::RunError(failure_, cause_, std::move(report)));
    return report;
  }

 private:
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
    if (options_.progress)
      options_.progress(finished_, std::int64_t{options_.runs} * size_of(pairings_));
  }

  std::vector<Pairing> pairings_;
  const lab::CompareOptions& options_;
  std::optional<Journal> journal_;
  std::mutex mutex_;
  std::int64_t finished_ = 0;
  std::atomic<bool> has_failed_{false};
  std::string failure_;
  std::exception_ptr cause_;
};

}  // namespace subtour::detail
