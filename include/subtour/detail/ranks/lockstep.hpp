#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "subtour/detail/ranks/ranks.hpp"
#include "subtour/detail/run/parcels.hpp"
#include "subtour/detail/run/run_loop.hpp"

namespace subtour::detail {

/// Ranks that all run the same population, so that an operator can divide its work among them. A
/// stop can find them at different places. So they only ever meet in `exchange`, where each says
/// whether it is stopping, and once one has said so they meet no more.
class Lockstep final : Peers {
 public:
  Lockstep(const Run& run, const Ranks& ranks) : run_(run), ranks_(ranks) {}

  /// A stop may leave the ranks with different tours, and the best of those is the result on all.
  [[gnu::cold]] Outcome run(Plugin* plugin) {
    Parcels parcels(run_, false);
    const auto agreed = [this](std::optional<Stop> own) {
      exchange(0, {}, own);
      return stop_;
    };
    Outcome outcome = run_population(
        run_, plugin, {.is_observed = ranks_.leads(), .peers = this, .time = &time_}, agreed);
    settle_best(outcome, run_);
    std::string bytes;
    put_number(bytes, outcome.generations);
    put_number(bytes, outcome.evaluations);
    parcels.put(bytes, outcome.best);
    ranks_.broadcast(bytes, rank_with_least(outcome.best.length.as<double>()));
    ByteReader reader(bytes);
    outcome.generations = reader.number();
    outcome.evaluations = reader.number();
    outcome.best = parcels.read(reader);
    return outcome;
  }

 private:
  int own() const override { return ranks_.own(); }
  int count() const override { return ranks_.count(); }

  std::vector<std::string> gather(std::uint64_t topic, const std::string& message) override {
    return exchange(topic, message, {});
  }

  [[gnu::cold]] std::vector<std::string> exchange(std::uint64_t topic, const std::string& message,
                                                  std::optional<Stop> own_stop) {
    if (stop_) return {};
    std::string bytes;
    put_stop(bytes, own_stop ? own_stop : interruption(run_.clock));
    put_real(bytes, run_.clock.elapsed().count());
    put_number(bytes, topic);
    std::vector<std::string> messages;
    int rank = 0;
    for (const std::string& parcel : ranks_.gather(bytes + message)) {
      ByteReader reader(parcel);
      if (const auto stop = read_stop(reader); !stop_) stop_ = stop;
      if (const Seconds time(reader.real()); rank == 0) time_ = time;
      if (reader.bits() == topic && rank != own())
        messages.emplace_back(reader.take(reader.size()));
      ++rank;
    }
    if (stop_) run_.clock.raise();
    return messages;
  }

  int rank_with_least(double value) const {
    std::string bytes;
    put_real(bytes, value);
    const std::vector<std::string> all = ranks_.gather(bytes);
    int least = 0;
    for (int rank = 1; rank < size_of(all); ++rank) {
      if (ByteReader(all[rank]).real() < ByteReader(all[least]).real()) least = rank;
    }
    return least;
  }

  const Run& run_;
  const Ranks& ranks_;
  // These two are the same on every rank.
  std::optional<Stop> stop_;
  Seconds time_{};
};

}  // namespace subtour::detail
