#pragma once

#include <exception>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/core/error.hpp"

namespace subtour {

/// Processes that share one run, each with a rank from 0. `mpi::World` is one; another transport
/// needs only the three virtual functions.
class Network {
 public:
  Network() = default;
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;
  virtual ~Network() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;

  /// Runs `work` on every rank. If it throws on one, it throws on all: there the exception itself,
  /// elsewhere one of the library's with the same message.
  template <class Work>
  auto together(const Work& work) {
    if (together_) return work();
    together_ = true;
    failure_known_ = false;
    try {
      if constexpr (std::is_void_v<decltype(work())>) {
        work();
        finish();
      } else {
        auto result = work();
        finish();
        return result;
      }
    } catch (...) {
      together_ = false;
      if (!failure_known_) transfer(std::vector<std::string>(size(), describe_failure()));
      throw;
    }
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
      if (state == bad_input) throw InputError(message);
      throw Error(message);
    }
    return messages;
  }

  /// The message of the rank `from`, on every rank.
  [[gnu::cold]] std::string broadcast(const std::string& message, int from = 0) {
    return std::move(
        exchange(std::vector<std::string>(size(), rank() == from ? message : std::string()))[from]);
  }

 private:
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

  static std::string describe_failure() {
    try {
      throw;
    } catch (const InputError& error) {
      return detail::text(error.what(), bad_input);
    } catch (const std::exception& error) {
      return detail::text(error.what(), other_failure);
    } catch (...) {
      return detail::text("an unknown exception on another rank", other_failure);
    }
  }

  bool together_ = false;
  bool failure_known_ = false;
};

}  // namespace subtour
