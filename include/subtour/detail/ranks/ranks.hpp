#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/detail/core/function_ref.hpp"

namespace subtour::detail {

/// The processes of a run, which all make the same calls here. This class is one process alone; a
/// `Network` brings the code for several.
class Ranks {
 public:
  using Take = FunctionRef<void(std::string_view piece)>;

  virtual ~Ranks() = default;

  virtual int own() const { return 0; }
  virtual int count() const { return 1; }
  /// If `work` throws on one rank, it throws on all.
  virtual void together(FunctionRef<void()> work) const { work(); }
  /// Sends `messages[r]` to rank r, and replaces it by what that rank sent here.
  virtual void exchange(std::vector<std::string>& /*messages*/) const {}
  /// Replaces `message` by that of the rank `from`.
  virtual void broadcast(std::string& /*message*/, int /*from*/) const {}
  virtual std::uint64_t sum(std::uint64_t own) const { return own; }

  /// On the rank `from`, `give(send)` calls `send` with one piece after another, and each rank that
  /// has a `take` gets them. So no rank needs room for more than a piece.
  virtual void stream(int /*from*/, FunctionRef<void(Take send)> give, Take take) const {
    give(take);
  }

  bool leads() const { return own() == 0; }

  /// Every rank's message, on every rank.
  std::vector<std::string> gather(const std::string& message) const {
    std::vector<std::string> messages(count(), message);
    exchange(messages);
    return messages;
  }

  /// Rank 0's answer, on every rank.
  bool agreed(bool answer) const { return sum(leads() && answer ? 1 : 0) > 0; }
};

}  // namespace subtour::detail
