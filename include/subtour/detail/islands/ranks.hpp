#pragma once

#include <string>
#include <utility>
#include <vector>

#include "subtour/engine/network.hpp"

namespace subtour::detail {

/// The processes of a run: those of a network or, without one, this one alone.
class Ranks {
 public:
  explicit Ranks(Network* network) : network_(network) {}

  int own() const { return network_ != nullptr ? network_->rank() : 0; }
  int count() const { return network_ != nullptr ? network_->size() : 1; }
  bool leads() const { return own() == 0; }

  /// Sends `messages[r]` to rank r, and returns what each rank sent here.
  std::vector<std::string> exchange(std::vector<std::string> messages) const {
    return count() > 1 ? network_->exchange(std::move(messages)) : std::move(messages);
  }

  /// Every rank's message, on every rank.
  std::vector<std::string> gather(const std::string& message) const {
    return exchange(std::vector<std::string>(count(), message));
  }

  std::string broadcast(std::string message, int from = 0) const {
    return count() > 1 ? network_->broadcast(message, from) : std::move(message);
  }

  /// Rank 0's answer, on every rank.
  bool agreed(bool answer) const {
    return count() > 1 ? !broadcast(answer ? "y" : "").empty() : answer;
  }

 private:
  Network* network_;
};

}  // namespace subtour::detail
