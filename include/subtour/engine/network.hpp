#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <exception>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/core/error.hpp"
#include "subtour/detail/islands/run_islands.hpp"
#include "subtour/detail/ranks/lockstep.hpp"
#include "subtour/detail/ranks/network_ranks.hpp"

namespace subtour {

namespace detail {

struct Access;

/// For a run without islands. An objective or an observer of matings must be called only once for
/// each tour, so with those the population is one island on rank 0.
template <class Policy = Islands>
[[gnu::cold]] Outcome run_on_ranks(const Run& run, const Ranks& ranks, Plugin* plugin) {
  if (run.spec.costs.are_lengths() && run.spec.mating_observers.empty())
    return Lockstep(run, ranks).run(plugin);
  return IslandRun(run, Policy{.interval = 1}, ranks).run(plugin);
}

}  // namespace detail

/// Processes that share one run, each with a rank from 0. `mpi::World` is one; another transport
/// needs only the three virtual functions.
class Network {
 public:
  /// A template, so that only a program that makes a network compiles the code for ranks.
  template <class Self = Network>
  Network() : ranks_(new detail::NetworkRanks<Self>(*this)), run_(detail::run_on_ranks<>) {}
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;
  virtual ~Network() = default;

  /// This process's number, from 0.
  virtual int rank() const = 0;
  /// The number of processes.
  virtual int size() const = 0;

  /// Whether this process may have several threads. If not, a run on this network has one.
  virtual bool allows_threads() const { return true; }

  /// Runs `work` on every rank. If it throws on one, it throws on all: there the exception itself,
  /// elsewhere one of the library's with the same message.
  template <class Work>
  auto together(const Work& work) {
    if (together_) return work();
    together_ = true;
    failure_known_ = false;
    const auto finished_work = [&] {
      if constexpr (std::is_void_v<decltype(work())>) {
        work();
        finish();
      } else {
        auto result = work();
        finish();
        return result;
      }
    };
    return detail::catching_all(finished_work,
                                [this]() -> decltype(finished_work()) { share_failure(); });
  }

  /// Sends `messages[r]` to rank r, and returns what each rank sent here. All ranks call it.
  [[gnu::cold]] std::vector<std::string> exchange(std::vector<std::string> messages) {
    if (std::cmp_not_equal(messages.size(), size()))
      detail::refuse("an exchange needs one message for each rank");
    for (std::string& message : messages) message += all_well;
    messages = transfer(std::move(messages));
    for (std::string& message : messages) {
      const char state = message.back();
      message.pop_back();
      if (state == all_well) continue;
      failure_known_ = true;
      if (state == bad_input) detail::fail_with(InputError(message));
      detail::fail_with(Error(message));
    }
    return messages;
  }

  /// The message of the rank `from`, on every rank. A long one goes in pieces, since the sender
  /// needs a copy for each rank.
  [[gnu::cold]] std::string broadcast(const std::string& message, int from = 0) {
    const std::size_t piece = std::max<std::size_t>((std::size_t{1} << 20) / size(), 1 << 14);
    std::string whole;
    for (bool has_more = true; has_more;) {
      const std::string own = rank() == from ? message.substr(whole.size(), piece) : "";
      const std::string part = std::move(exchange(std::vector<std::string>(size(), own))[from]);
      whole += part;
      has_more = part.size() == piece;
    }
    return whole;
  }

 private:
  friend detail::Access;

  /// As `exchange`. It is the only collective operation, so a rank that fails can say so in
  /// whichever one the others have reached.
  virtual std::vector<std::string> transfer(std::vector<std::string> messages) = 0;

  // The last byte of a message.
  static constexpr char all_well = '.';
  static constexpr char bad_input = 'i';
  static constexpr char other_failure = 'f';

  void finish() {
    exchange(std::vector<std::string>(size()));
    together_ = false;
  }

  /// Tells the other ranks of the current exception, and throws it again.
  [[noreturn, gnu::cold]] void share_failure() {
    together_ = false;
    const std::exception_ptr failure = std::current_exception();
    if (!failure_known_) transfer(std::vector<std::string>(size(), describe(failure)));
    std::rethrow_exception(failure);
  }

  static std::string describe(const std::exception_ptr& failure) {
    const auto of_input = [&] {
      return detail::catching<InputError>(
          [&]() -> std::string { std::rethrow_exception(failure); },
          [](const InputError& error) { return detail::text(error.what(), bad_input); });
    };
    const auto of_known = [&] {
      return detail::catching<std::exception>(of_input, [](const std::exception& error) {
        return detail::text(error.what(), other_failure);
      });
    };
    return detail::catching_all(of_known, [] {
      return detail::text("an unknown exception on another rank", other_failure);
    });
  }

  std::unique_ptr<const detail::Ranks> ranks_;
  detail::Outcome (*run_)(const detail::Run&, const detail::Ranks&, detail::Plugin*);
  bool together_ = false;
  bool failure_known_ = false;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
